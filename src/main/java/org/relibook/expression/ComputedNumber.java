package org.relibook.expression;

import org.relibook.expression.ExpressionNode.Operator;
import org.relibook.numerics.RoundedNumber;

/**
 * A computed number is the value of an expression or of a name, with an estimate of its rounding error.
 *
 * <p>The error is kept in two parts. That of the operators decides whether a difference cancels to 0. That which has
 * passed through a function or a remainder does not, since the last digit of 1 - exp(-x) is worth more than a 0. A
 * comparison counts both, so that abs(1.1 - 1) is at most 0.1.
 */
public final class ComputedNumber {
    private final RoundedNumber rounded;
    private final double functionError;

    private ComputedNumber(RoundedNumber rounded, double functionError) {
        this.rounded = rounded;
        this.functionError = Double.isFinite(functionError) ? Math.max(0, functionError) : 0;
    }

    /** Takes a double for the decimal number that is nearest to it. */
    public static ComputedNumber written(double value) {
        return new ComputedNumber(RoundedNumber.written(value), 0);
    }

    static ComputedNumber exact(double value) {
        return ofFunction(value, 0);
    }

    static ComputedNumber ofFunction(double value, double error) {
        return new ComputedNumber(RoundedNumber.exact(value), error);
    }

    /** Returns NaN if there is no value. */
    public double value() {
        return rounded.value();
    }

    double error() {
        return rounded.error() + functionError;
    }

    ComputedNumber negated() {
        return new ComputedNumber(rounded.negated(), functionError);
    }

    /** Adding 0 turns -0 into 0. */
    ComputedNumber withoutNegativeZero() {
        return new ComputedNumber(new RoundedNumber(value() + 0.0, rounded.error()), functionError);
    }

    ComputedNumber combined(Operator operator, ComputedNumber other) {
        RoundedNumber result = operator.apply(rounded, other.rounded);
        double carried = switch (operator) {
            case ADD, SUBTRACT -> functionError + other.functionError;
            case REMAINDER -> error() + Math.floor(Math.abs(value() / other.value())) * other.error();
            case MULTIPLY, DIVIDE, POWER ->
                operator.apply(withWholeError(), other.withWholeError()).error() - result.error();
        };
        return new ComputedNumber(result, carried);
    }

    /** The difference is taken both ways round, so that the order of the sides cannot matter. */
    boolean agreesWith(ComputedNumber other) {
        RoundedNumber left = withWholeError();
        RoundedNumber right = other.withWholeError();
        return left.value() == right.value()
                || (left.minus(right).value() == 0 && right.minus(left).value() == 0);
    }

    private RoundedNumber withWholeError() {
        return new RoundedNumber(value(), error());
    }
}
