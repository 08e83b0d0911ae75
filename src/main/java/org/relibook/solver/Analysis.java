package org.relibook.solver;

import java.util.List;

/** One question that can be asked of a scenario. */
public interface Analysis<S> {

    String name();

    String help();

    /** The fields that it adds to a solve cell. */
    Shape.Group options();

    List<TableShape> tables();

    /** The figures shown above the tables. */
    List<Headline> headlines();

    /** The same object every time. It is not drawn for a sweep. */
    default Illustration illustration() {
        return Illustration.NONE;
    }

    /** How good the numbers are, in a few words. */
    String accuracy();

    /**
     * Checks and sizes the work without doing it.
     *
     * @throws ProblemException if the options do not fit the scenario
     */
    Job prepare(S scenario, Input options);

    /** One that takes only its kind from the scenario, which may therefore use its result. */
    interface Standalone<S> extends Analysis<S> {
        Job prepare(Input options);

        @Override
        default Job prepare(S scenario, Input options) {
            return prepare(options);
        }
    }

    /**
     * The first row's value of a column; over a sweep, the range of those. With {@code namedBy}, each of the first few
     * rows is one, labelled by the first of those columns that has a value.
     */
    record Headline(String label, String table, String column, List<String> namedBy) {
        public Headline(String label, String table, String column) {
            this(label, table, column, List.of());
        }
    }
}
