package org.relibook.notebook.layout;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.sampling.RandomVariable;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Value;

/** A quantity's size is what it keeps when it changes its form: its mean, and the ends between which it mostly lies. */
record QuantitySize(double low, double mean, double high) {
    /** A fixed number is spread by this share of itself on each side. */
    private static final double FIRST_SPREAD = 0.2;

    /** The quartiles of a normal law are this many standard deviations apart. */
    private static final double QUARTILE_DISTANCE = 1.349;

    /** Reads a number, a law, a list of numbers, or a group that has such a list or a `min` and a `max`. */
    static Optional<QuantitySize> of(@Nullable Value written) {
        if (written == null) {
            return Optional.empty();
        }
        return Checked.of(() -> ofLaw(RandomVariableReader.read(Input.check(written, RandomVariableReader.SHAPE, ""))))
                .optional()
                .or(() -> ofNumbers(numbersIn(written)))
                .filter(size -> Double.isFinite(size.high - size.low));
    }

    private static QuantitySize ofLaw(RandomVariable law) {
        boolean hasEnds = Double.isFinite(law.greatest()) && !(law instanceof RandomVariable.Beta);
        if (hasEnds) {
            return between(law.least(), law.mean(), law.greatest());
        }
        // The last digits of these laws' means come only from the rounding of their parameters.
        boolean givenByMean = law instanceof RandomVariable.Normal || law instanceof RandomVariable.Exponential;
        double mean = givenByMean ? law.mean() : Decimals.round(law.mean(), 3);
        // For a uniform law, the distance between the quartiles is just that from the mean to an end.
        double reach = Decimals.round(law.quantile(0.75) - law.quantile(0.25), 2);
        return around(mean, Math.min(reach, Math.min(mean - law.least(), law.greatest() - mean)));
    }

    /** A law that is half filled in, or wrong, still tells its size. */
    private static Stream<Value> numbersIn(Value written) {
        if (written instanceof Value.Mapping group) {
            return group.entries().stream()
                    .filter(entry -> RandomVariableReader.NAMED.names().contains(entry.key())
                            || List.of("min", "max", "samples", "mean", "median")
                                    .contains(entry.key()))
                    .flatMap(entry -> numbersIn(entry.value()));
        }
        return written instanceof Value.Items items ? items.values().stream() : Stream.of(written);
    }

    private static Optional<QuantitySize> ofNumbers(Stream<Value> values) {
        DoubleSummaryStatistics numbers = values.filter(Value.Scalar.class::isInstance)
                .flatMap(value -> Stream.ofNullable(((Value.Scalar) value).value()))
                .mapToDouble(value -> value instanceof Double number ? number : Double.NaN)
                .summaryStatistics();
        return numbers.getCount() == 0 || !Double.isFinite(numbers.getSum())
                ? Optional.empty()
                : Optional.of(between(numbers.getMin(), numbers.getAverage(), numbers.getMax()));
    }

    private static QuantitySize between(double low, double mean, double high) {
        if (low == high) {
            // A quantity of 0 is most often a time or a distance, which cannot be less.
            return low == 0 ? new QuantitySize(0, 0, 1) : around(low, Decimals.round(FIRST_SPREAD * Math.abs(low), 2));
        }
        return new QuantitySize(low, Math.max(low, Math.min(high, Decimals.round(mean, 6))), high);
    }

    private static QuantitySize around(double mean, double reach) {
        return new QuantitySize(Decimals.round(mean - reach, 12), mean, Decimals.round(mean + reach, 12));
    }

    double deviation() {
        return Decimals.round((high - low) / 2 / QUARTILE_DISTANCE, 2);
    }

    /** Writes the parameters with which a law has about this size, unless it cannot have it. */
    Optional<String> parametersOf(String law) {
        // A law of positive values takes the magnitude of a quantity that is not.
        double size = mean > 0 ? mean : Math.max(Math.abs(mean), high);
        double variation = Math.max(1e-3, Math.min(2, deviation() / size));
        double square = variation * variation;
        return Optional.ofNullable(
                switch (law) {
                    case "exponential" -> Decimals.exact(size);
                    case "uniform" -> list(low, high);
                    case "triangular", "choice" -> list(low, mean, high);
                    case "loguniform" -> list(low > 0 ? low : Decimals.round(size / 10, 6), Math.max(high, size));
                    case "normal" -> "{mean: " + Decimals.exact(mean) + ", sd: " + Decimals.exact(deviation()) + "}";
                    case "gamma" -> shapeAndScale(Decimals.round(1 / square, 2), size, true);
                    // This power is the usual approximation of Weibull's shape from the coefficient of variation.
                    case "weibull" -> shapeAndScale(Decimals.round(Math.pow(variation, -1.086), 2), size, false);
                    case "lognormal" ->
                        "{median: " + rounded(size / Math.sqrt(1 + square), 4) + ", sigma: "
                                + rounded(Math.sqrt(Math.log1p(square)), 2) + "}";
                    case "beta" -> mean > 0 && mean < 1 ? beta(Math.max(2, (1 - mean) / (mean * square) - 1)) : null;
                    default -> null;
                });
    }

    private static String shapeAndScale(double shape, double size, boolean gamma) {
        double meanAtScale1 = gamma ? shape : new RandomVariable.Weibull(shape, 1).mean();
        return "{shape: " + Decimals.exact(shape) + ", scale: " + rounded(size / meanAtScale1, 4) + "}";
    }

    private String beta(double sum) {
        return "{a: " + rounded(mean * sum, 4) + ", b: " + rounded((1 - mean) * sum, 4) + "}";
    }

    private static String rounded(double number, int digits) {
        return Decimals.exact(Decimals.round(number, digits));
    }

    static String list(double... numbers) {
        return Arrays.stream(numbers).mapToObj(Decimals::exact).collect(Collectors.joining(", ", "[", "]"));
    }
}
