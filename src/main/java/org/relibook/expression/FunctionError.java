package org.relibook.expression;

import java.util.List;

/** This class estimates the rounding error of a function's result, to first order, for use in comparisons. */
final class FunctionError {
    /** The special functions take many steps, and are allowed this many units in the last place, where others get 1. */
    private static final double SPECIAL_ULPS = 4;

    private FunctionError() {}

    static double of(MathFunction function, List<ComputedNumber> arguments, double result) {
        return switch (function.name()) {
            // These give whole numbers, and have no slope.
            case "floor", "ceil", "signum", "choose" -> 0;
            case "abs" -> arguments.get(0).error();
            case "gamma", "normal", "at_least" ->
                SPECIAL_ULPS * Math.ulp(result) + inherited(function, arguments, result);
            default -> Math.ulp(result) + inherited(function, arguments, result);
        };
    }

    /** Sums each argument's error times the function's slope, which is the steeper of two difference quotients. */
    private static double inherited(MathFunction function, List<ComputedNumber> arguments, double result) {
        double[] values = arguments.stream().mapToDouble(ComputedNumber::value).toArray();
        double sum = 0;
        for (int index = 0; index < values.length; index++) {
            double error = arguments.get(index).error();
            if (error > 0 && Double.isFinite(error)) {
                double step = Math.max(error, Math.ulp(values[index]));
                double change = Math.max(
                        change(function, values, index, step, result), change(function, values, index, -step, result));
                sum += change * (error / step);
            }
        }
        return sum;
    }

    /** A step that leaves the function's domain, or lands on a pole, counts as no change. */
    private static double change(MathFunction function, double[] values, int index, double step, double result) {
        double[] moved = values.clone();
        moved[index] += step;
        try {
            double change = Math.abs(function.body().applyAsDouble(moved) - result);
            return Double.isFinite(change) ? change : 0;
        } catch (ArithmeticException undefined) {
            return 0;
        }
    }
}
