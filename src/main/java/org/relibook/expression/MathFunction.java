package org.relibook.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * This record is a function of single values that an expression can call, and it holds the list of them all.
 *
 * @param usage how to call it, for messages
 */
record MathFunction(String name, int minArguments, int maxArguments, String usage, ToDoubleFunction<double[]> body) {

    static final List<MathFunction> ALL = List.of(
            unary("exp", Math::exp),
            unary("ln", Math::log),
            new MathFunction(
                    "log", 1, 2, "`log(x)` or `log(x, base)`", x -> x.length == 1 ? Math.log(x[0]) : log(x[0], x[1])),
            unary("sqrt", Math::sqrt),
            new MathFunction("at_least", 3, 3, "`at_least(k, n, p)`", x -> atLeast(x[0], x[1], x[2])),
            new MathFunction("choose", 2, 2, "`choose(n, k)`", x -> choose(x[0], x[1])),
            unary("gamma", Gamma::value),
            unary("normal", x -> Erfc.value(-x / Math.sqrt(2)) / 2),
            new MathFunction("pow", 2, 2, "`pow(x, exponent)`", x -> Math.pow(x[0], x[1])),
            unary("abs", Math::abs),
            unary("floor", Math::floor),
            unary("ceil", Math::ceil),
            unary("signum", x -> x > 0 ? 1 : x < 0 ? -1 : 0),
            unary("expm1", Math::expm1),
            unary("log1p", Math::log1p),
            unary("log2", x -> Math.log(x) / Math.log(2)),
            unary("log10", Math::log10),
            unary("cbrt", Math::cbrt),
            unary("sin", Math::sin),
            unary("cos", Math::cos),
            unary("tan", Math::tan),
            unary("cot", MathFunction::cot),
            unary("asin", Math::asin),
            unary("acos", Math::acos),
            unary("atan", Math::atan),
            unary("sinh", Math::sinh),
            unary("cosh", Math::cosh),
            unary("tanh", Math::tanh));

    /** These words cannot name a value. */
    static final List<String> NAMES = withAggregates(List.of("min", "max"));

    static final List<String> CALLABLE = withAggregates(Aggregate.NAMES);

    /** The aggregates stand early, since a message lists only the first names. */
    private static List<String> withAggregates(List<String> aggregates) {
        List<String> names =
                new ArrayList<>(ALL.stream().map(MathFunction::name).toList());
        names.addAll(names.indexOf("at_least"), aggregates);
        return List.copyOf(names);
    }

    static Optional<MathFunction> named(String name) {
        return ALL.stream().filter(function -> function.name().equals(name)).findFirst();
    }

    /** Returns how many of the first arguments must be whole numbers. */
    int wholeArguments() {
        return name.equals("at_least") || name.equals("choose") ? 2 : 0;
    }

    private static MathFunction unary(String name, DoubleUnaryOperator body) {
        return new MathFunction(name, 1, 1, "`" + name + "(x)`", x -> body.applyAsDouble(x[0]));
    }

    private static double cot(double x) {
        if (x == 0) {
            throw new ArithmeticException("cot(0) has no value");
        }
        return 1 / Math.tan(x);
    }

    /** Exact at a whole power of the base, where the quotient alone would put log(1000, 10) just under 3. */
    private static double log(double x, double base) {
        if (!(base > 0) || base == 1) {
            return Double.NaN;
        }
        double quotient = Math.log(x) / Math.log(base);
        double whole = Math.rint(quotient);
        return Math.abs(quotient - whole) < 1e-12 && Math.pow(base, whole) == x ? whole : quotient;
    }

    private static boolean areCounts(double n, double k) {
        return n >= 0 && n <= 1e9 && n % 1 == 0 && k % 1 == 0;
    }

    /** By C(n, t) = C(n, t − 1) · (n − t + 1) / t, with two roundings a step and at most 514 steps. */
    private static double choose(double n, double k) {
        if (!areCounts(n, k)) {
            return Double.NaN;
        }
        double ways = k < 0 || k > n ? 0 : 1;
        for (int taken = 1; taken <= Math.min(k, n - k) && Double.isFinite(ways); taken++) {
            // Multiplying first keeps small results exact, but can overflow where the result does not.
            double product = ways * (n - taken + 1);
            ways = Double.isFinite(product) ? Math.rint(product / taken) : ways / taken * (n - taken + 1);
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
