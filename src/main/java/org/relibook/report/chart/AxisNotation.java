package org.relibook.report.chart;

import java.math.BigDecimal;
import java.util.List;
import org.relibook.notebook.yaml.Yaml;

/** This class gives the numbers along an axis one notation, by the rule that the page has for its own ticks. */
final class AxisNotation {
    private static final double LEAST_IN_FULL = 1e-4;
    private static final double MOST_IN_FULL = 1e7;

    private AxisNotation() {}

    /** If only some of the numbers have an exponent, then all get one, or none if they are short without. */
    static List<String> uniform(List<String> numbers) {
        if (!numbers.stream().allMatch(Yaml.DECIMAL.asMatchPredicate())) {
            return numbers;
        }
        List<String> others =
                numbers.stream().filter(number -> !number.equals("0")).toList();
        if (others.stream().map(number -> number.contains("e")).distinct().count() < 2) {
            return numbers;
        }
        boolean inFull = others.stream()
                .mapToDouble(number -> Math.abs(Double.parseDouble(number)))
                .allMatch(size -> size >= LEAST_IN_FULL && size < MOST_IN_FULL);
        return numbers.stream()
                .map(number -> new BigDecimal(number).stripTrailingZeros())
                .map(exact -> inFull ? exact.toPlainString() : withExponent(exact))
                .toList();
    }

    /** An exponent of 0 is left off. */
    static String withExponent(BigDecimal exact) {
        int exponent = exact.precision() - exact.scale() - 1;
        return exact.scaleByPowerOfTen(-exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
    }
}
