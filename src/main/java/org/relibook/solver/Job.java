package org.relibook.solver;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/** A job is the prepared work of solving one point. It gives the same result whenever and wherever it runs. */
public interface Job {

    /** An upper bound on the rows of its longest table, so that a job that is too large is refused before it starts. */
    double rows();

    /** Roughly the bytes that its tables need while they are made. A job that needs much more says so with {@link Progress#hold}. */
    default long bytes() {
        return (long) (rows() * 96);
    }

    /** The scenario's field that does most to make it large. */
    String sizeField();

    /** The same information in fewer rows, for when the full tables would pass the limit. */
    default Job condensed() {
        return this;
    }

    /** Jobs of one run and one group are done one after another, so that they can use {@link Progress#shared}. */
    default OptionalInt group() {
        return OptionalInt.empty();
    }

    /** The result's warnings, as far as they are known without solving. */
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
