package org.relibook.solver;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/** A job is the prepared work of solving one point. It gives the same result whenever and wherever it runs. */
public interface Job {

    /**
     * Returns an upper bound on the rows of its longest table, so that a job that is too large is refused before it
     * starts.
     */
    double rows();

    /**
     * Estimates the bytes that its tables need while they are made. A job that needs much more says so with {@link
     * Progress#hold}.
     */
    default long bytes() {
        return (long) (rows() * 96);
    }

    /** Names the scenario's field that does most to make the job large. */
    String sizeField();

    /** Returns a job that gives the same information in fewer rows, for when the full tables would pass the limit. */
    default Job condensed() {
        return this;
    }

    /**
     * Returns the job's group, if it has one. Jobs of one run and one group are done one after another, so that they
     * can use {@link Progress#shared}.
     */
    default OptionalInt group() {
        return OptionalInt.empty();
    }

    /** Returns the result's warnings, as far as they are known without solving. */
    default List<Warning> foreseen() {
        return List.of();
    }

    Result run(Progress progress);

    static Job of(double rows, String sizeField, Function<Progress, Result> work) {
        record SimpleJob(double rows, String sizeField, Function<Progress, Result> work) implements Job {
            @Override
            public Result run(Progress progress) {
                return work.apply(progress);
            }
        }
        return new SimpleJob(rows, sizeField, work);
    }
}
