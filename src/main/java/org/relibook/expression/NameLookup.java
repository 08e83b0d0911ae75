package org.relibook.expression;

import java.util.List;
import java.util.Optional;

/** A name lookup gives an expression the values of its names. A long expression may call it from another thread. */
@FunctionalInterface
public interface NameLookup {
    /** These are the rows of a table, over which an aggregate such as `max` goes. */
    interface Rows {
        int count();

        /** Returns the lookup in which each name of a column has its value in this row. */
        NameLookup at(int row);

        /** Returns what tells the row from the others: a Double or a text. */
        Object key(int row);
    }

    /** Returns the value, or NaN for none. An {@link ArithmeticException} also means none; any other ends the evaluation. */
    ComputedNumber valueOf(Name name);

    /** Returns the interval that sampling or a solver's error leaves around the value. */
    default Interval intervalOf(Name name) {
        return Interval.exactly(valueOf(name).value());
    }

    /** Tells whether `count` counts the name: it does unless that is empty or false. */
    default boolean isCounted(Name name) {
        return !Double.isNaN(valueOf(name).value());
    }

    /** Returns the rows of those of the names that are columns, or nothing if none is. */
    default Optional<Rows> rowsOf(List<Name> names) {
        return Optional.empty();
    }
}
