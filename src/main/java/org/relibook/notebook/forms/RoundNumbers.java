package org.relibook.notebook.forms;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;

/** This class picks and writes the round numbers that a new study starts with. */
final class RoundNumbers {
    /** A step must be this much larger or smaller than the number, so that rounding errors do not count as one. */
    private static final double MIN_STEP = 1.02;

    private RoundNumbers() {}

    /** Returns the next number above or below a positive one that is 1, 2 or 5 times a power of ten. */
    static double step(double number, boolean above) {
        int power = (int) Math.floor(Math.log10(number));
        DoubleStream steps = IntStream.rangeClosed(power - 1, power + 1)
                .boxed()
                .flatMapToDouble(exponent ->
                        IntStream.of(1, 2, 5).mapToDouble(digit -> Double.parseDouble(digit + "e" + exponent)));
        return (above
                        ? steps.filter(step -> step > number * MIN_STEP).min()
                        : steps.filter(step -> step < number / MIN_STEP).max())
                .orElse(number);
    }

    /** Subtracts from 1 in decimal, so that the difference is as short to write as the number. */
    static double complement(double number) {
        return BigDecimal.ONE.subtract(BigDecimal.valueOf(number)).doubleValue();
    }

    /** Rounds to some significant digits, which just below 1 are those of the distance from 1. */
    static double round(double number, int digits) {
        return number > 0.9 && number < 1
                ? complement(Decimals.round(1 - number, digits))
                : Decimals.round(number, digits);
    }

    static String list(double... numbers) {
        return Arrays.stream(numbers).distinct().mapToObj(Decimals::exact).collect(Collectors.joining(", ", "[", "]"));
    }
}
