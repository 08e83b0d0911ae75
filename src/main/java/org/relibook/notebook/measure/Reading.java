package org.relibook.notebook.measure;

import org.jspecify.annotations.Nullable;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Interval;
import org.relibook.solver.Column;

/**
 * A reading is the value of a measure.
 *
 * @param value a Double, which may be infinite but is never NaN, a Boolean or a text
 * @param number the value as a number, with its rounding error. A flag is 1 or 0, and a text is NaN.
 * @param interval where the true number lies, given the results' own errors and intervals
 * @param column the column whose unit the value has, if there is one
 */
public record Reading(
        Object value,
        ComputedNumber number,
        Interval interval,
        @Nullable Column column) {
    public double asDouble() {
        return number.value();
    }

    public String unit() {
        return column == null ? "" : column.unit();
    }
}
