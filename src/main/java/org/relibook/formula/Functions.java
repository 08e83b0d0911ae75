package org.relibook.formula;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.objecthunter.exp4j.function.Function;
import net.objecthunter.exp4j.operator.Operator;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** What a formula can call: exp4j's own functions, and those that reliability needs. */
final class Functions {
    static final List<Function> ADDED = List.of(
            function("ln", 1, x -> Math.log(x[0])),
            function("min", 2, x -> Math.min(x[0], x[1])),
            function("max", 2, x -> Math.max(x[0], x[1])),
            function("gamma", 1, x -> Gamma.value(x[0])),
            function("normal", 1, x -> Erfc.value(-x[0] / Math.sqrt(2)) / 2),
            function("choose", 2, x -> choose(x[0], x[1])),
            function("at_least", 3, x -> atLeast(x[0], x[1], x[2])));

    static final List<String> NAMES = Stream.concat(
                    ADDED.stream().map(Function::getName),
                    Stream.of(
                            "abs acos asin atan cbrt ceil cos cosh cot exp expm1 floor log log10 log1p log2 pow signum sin sinh sqrt tan tanh"
                                    .split(" ")))
            .toList();

    /** The library's own throw on a divisor of 0, where a hazard at time 0 should be infinite. */
    static final List<Operator> DIVISIONS =
            List.of(division("/", (top, bottom) -> top / bottom), division("%", (top, bottom) -> top % bottom));

    private Functions() {}

    static int arguments(String name) {
        return ADDED.stream()
                .filter(function -> function.getName().equals(name))
                .mapToInt(Function::getNumArguments)
                .findFirst()
                .orElse(name.equals("pow") ? 2 : 1);
    }

    private static Function function(String name, int arguments, ToDoubleFunction<double[]> value) {
        return new Function(name, arguments) {
            @Override
            public double apply(double... x) {
                return value.applyAsDouble(x);
            }
        };
    }

    private static Operator division(String sign, DoubleBinaryOperator value) {
        return new Operator(sign, 2, true, Operator.PRECEDENCE_DIVISION) {
            @Override
            public double apply(double... x) {
                return value.applyAsDouble(x[0], x[1]);
            }
        };
    }

    private static boolean areCounts(double n, double k) {
        return n >= 0 && n <= 1e9 && n % 1 == 0 && k % 1 == 0;
    }

    private static double choose(double n, double k) {
        if (!areCounts(n, k)) {
            return Double.NaN;
        }
        double ways = k < 0 || k > n ? 0 : 1;
        for (int taken = 1; taken <= Math.min(k, n - k) && Double.isFinite(ways); taken++) {
            ways = Math.rint(ways * (n - taken + 1) / taken);
        }
        return ways;
    }

    /** The chance that k or more of n work, each with the chance p. */
    private static double atLeast(double k, double n, double p) {
        if (!areCounts(n, k) || !(p >= 0 && p <= 1)) {
            return Double.NaN;
        }
        return k <= 0 ? 1 : k > n ? 0 : RegularizedBeta.value(p, k, n - k + 1);
    }
}
