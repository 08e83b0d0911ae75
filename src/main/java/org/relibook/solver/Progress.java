package org.relibook.solver;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;

/**
 * A running job uses this interface to report its progress, and to ask for memory and threads. Once the job should end,
 * the calls that report throw.
 */
public interface Progress {
    /** This one serves work that nobody watches or stops. */
    Progress NONE = () -> {};

    /** Lets the job be stopped here. Call it at least every tenth of a second. */
    void checkpoint();

    /** Reports how far a phase has come. {@code total} is 0 if it is not known. */
    default void report(String phase, long done, long total) {
        checkpoint();
    }

    /**
     * Says that the job needs so many bytes from now on. It may wait for other jobs to end, or end this one, to be started
     * again when there is room.
     */
    default void hold(long bytes) {}

    /** Returns {@code general}, or the tighter limit that applies in its place if this is a guest's job. */
    default Limit limit(Limit general) {
        Limits bound = Limits.bound();
        return bound == null ? general : bound.applicable(general);
    }

    /** Returns the budget for a numerical method that reports here. */
    default Effort effort(double accuracy) {
        return new Effort(accuracy, Limit.MEMORY_BYTES.value(), crew(), (phase, count) -> report(phase, count, 0));
    }

    /** Offers an estimate, with the tables of the final result. It is asked for at once, or not at all. */
    default void partial(Supplier<Result> soFar) {
        checkpoint();
    }

    /** Does the tasks numbered from 0 to {@code count}, on this thread and any that are idle, and waits for all. */
    default void spread(int count, IntConsumer task) {
        IntStream.range(0, count).forEach(task);
    }

    /** Returns a team of borrowed threads, for tasks that are too short for {@link #spread}. */
    default Crew crew() {
        return Crew.ALONE;
    }

    /** Returns what an earlier job of the same {@link Job#group} made for an equal key, or else calls {@code make}. */
    default <T> T shared(Class<T> type, Object key, Supplier<T> make) {
        return make.get();
    }
}
