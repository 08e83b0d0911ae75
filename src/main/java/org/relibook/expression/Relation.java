package org.relibook.expression;

/** A relation is one of the six operators that compare two numbers. */
public enum Relation {
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    EQUAL,
    UNEQUAL;

    /**
     * Returns 1 if the relation holds, 0 if it does not, and NaN if either side has no value. Sides that agree to within
     * their rounding count as equal.
     */
    public double compare(ComputedNumber left, ComputedNumber right) {
        if (Double.isNaN(left.value()) || Double.isNaN(right.value())) {
            return Double.NaN;
        }
        int order = left.agreesWith(right) ? 0 : Double.compare(left.value(), right.value());
        boolean holds = switch (this) {
            case LESS -> order < 0;
            case AT_MOST -> order <= 0;
            case GREATER -> order > 0;
            case AT_LEAST -> order >= 0;
            case EQUAL -> order == 0;
            case UNEQUAL -> order != 0;
        };
        return holds ? 1 : 0;
    }

    /** Tells whether the relation holds for some values in these intervals, and fails for others. */
    public boolean isOpen(Interval left, Interval right) {
        if (left.isExact() && right.isExact()) {
            return false;
        }
        if (this == EQUAL || this == UNEQUAL) {
            return left.overlaps(right);
        }
        return compare(ComputedNumber.written(left.low()), ComputedNumber.written(right.high()))
                != compare(ComputedNumber.written(left.high()), ComputedNumber.written(right.low()));
    }
}
