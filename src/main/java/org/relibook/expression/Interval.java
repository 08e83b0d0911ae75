package org.relibook.expression;

/** An interval is the range in which a value may truly lie, with both ends included. */
public record Interval(double low, double high) {
    static final Interval EVERYTHING = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Interval exactly(double value) {
        return new Interval(value, value);
    }

    /** Returns the least interval that holds all the values. A value of NaN leaves that side open, and so both. */
    static Interval around(double... values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return Double.isNaN(low) ? EVERYTHING : new Interval(low, high);
    }

    public boolean isExact() {
        return !(low < high);
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    public boolean overlaps(Interval other) {
        return low <= other.high && other.low <= high;
    }

    public Interval including(double value) {
        return new Interval(Math.min(low, value), Math.max(high, value));
    }
}
