package org.relibook.sampling;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A random variable is the probability distribution of a quantity, with a way to sample it. */
public sealed interface RandomVariable {
    default double least() {
        return 0;
    }

    default double greatest() {
        return Double.POSITIVE_INFINITY;
    }

    double mean();

    /** The chance of a value above {@code x}. */
    double above(double x);

    /** The least value that has at least this share at or below it. The share is strictly between 0 and 1. */
    double quantile(double share);

    /** For one thread. */
    DoubleSupplier sampler(RandomStream random);

    /** Values that are known to be above {@code floor}, which is from 0, and which some must be. */
    default DoubleSupplier samplerAbove(double floor, RandomStream random) {
        double left = above(floor);
        // The value above which lies a random share of what is left, by bisection.
        return () -> {
            double wanted = left * (1 - random.nextDouble());
            double low = floor;
            double high = Math.min(greatest(), floor + mean());
            while (above(high) > wanted) {
                low = high;
                high = Math.min(greatest(), 2 * high);
            }
            while (high - low > 1e-12 * high) {
                double middle = (low + high) / 2;
                if (above(middle) > wanted) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            return high;
        };
    }

    /** Each of the values equally often; a fixed quantity has one. */
    final class Choice implements RandomVariable {
        private final List<Double> values;
        private final DiscreteQuantiles quantiles;

        public Choice(List<Double> values) {
            this.values = List.copyOf(values);
            quantiles = new DiscreteQuantiles(this.values, Collections.nCopies(values.size(), 1.0));
        }

        /** They are in the order given. */
        public List<Double> values() {
            return values;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Choice choice && values.equals(choice.values);
        }

        @Override
        public int hashCode() {
            return values.hashCode();
        }

        @Override
        public double least() {
            return Collections.min(values);
        }

        @Override
        public double greatest() {
            return Collections.max(values);
        }

        @Override
        public double mean() {
            return values.stream().mapToDouble(value -> value).average().orElseThrow();
        }

        @Override
        public double above(double x) {
            return (double) values.stream().filter(value -> value > x).count() / values.size();
        }

        @Override
        public double quantile(double share) {
            return quantiles.at(share);
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            double[] all = values.stream().mapToDouble(value -> value).toArray();
            return () -> all[(int) (random.nextDouble() * all.length)];
        }

        @Override
        public DoubleSupplier samplerAbove(double floor, RandomStream random) {
            return new Choice(values.stream().filter(value -> value > floor).toList()).sampler(random);
        }
    }

    /** Each of the values in proportion to its weight, which is above 0. */
    final class Weighted implements RandomVariable {
        private final List<Double> values;
        private final List<Double> weights;
        private final DiscreteQuantiles quantiles;

        public Weighted(List<Double> values, List<Double> weights) {
            this.values = List.copyOf(values);
            this.weights = List.copyOf(weights);
            quantiles = new DiscreteQuantiles(this.values, this.weights);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Weighted weighted
                    && values.equals(weighted.values)
                    && weights.equals(weighted.weights);
        }

        @Override
        public int hashCode() {
            return Objects.hash(values, weights);
        }

        @Override
        public double least() {
            return Collections.min(values);
        }

        @Override
        public double greatest() {
            return Collections.max(values);
        }

        @Override
        public double mean() {
            return average(value -> value);
        }

        @Override
        public double above(double x) {
            return average(value -> value > x ? 1 : 0);
        }

        @Override
        public double quantile(double share) {
            return quantiles.at(share);
        }

        private double average(DoubleUnaryOperator function) {
            return IntStream.range(0, values.size())
                            .mapToDouble(index -> weights.get(index) * function.applyAsDouble(values.get(index)))
                            .sum()
                    / weights.stream().mapToDouble(weight -> weight).sum();
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            double[] all = values.stream().mapToDouble(value -> value).toArray();
            SharedStateDiscreteSampler places = GuideTableDiscreteSampler.of(
                    random, weights.stream().mapToDouble(weight -> weight).toArray());
            return () -> all[places.sample()];
        }
    }

    record Exponential(double mean) implements RandomVariable {
        @Override
        public double above(double x) {
            return Math.exp(-Math.max(0, x) / mean);
        }

        @Override
        public double quantile(double share) {
            return -mean * Math.log1p(-share);
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            ZigguratSampler.Exponential standard = ZigguratSampler.Exponential.of(random);
            return () -> mean * standard.sample();
        }
    }

    record Uniform(double least, double greatest) implements RandomVariable {
        @Override
        public double mean() {
            return (least + greatest) / 2;
        }

        @Override
        public double above(double x) {
            return Math.max(0, Math.min(1, (greatest - x) / (greatest - least)));
        }

        @Override
        public double quantile(double share) {
            double width = greatest - least;
            return share <= 0.5 ? least + width * share : greatest - width * (1 - share);
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            double width = greatest - least;
            return () -> least + width * random.nextDouble();
        }
    }

    record Triangular(double least, double mode, double greatest) implements RandomVariable {
        @Override
        public double mean() {
            return (least + mode + greatest) / 3;
        }

        @Override
        public double above(double x) {
            if (x <= least || x >= greatest) {
                return x <= least ? 1 : 0;
            }
            return x < mode
                    ? 1 - (x - least) * (x - least) / ((greatest - least) * (mode - least))
                    : (greatest - x) * (greatest - x) / ((greatest - least) * (greatest - mode));
        }

        @Override
        public double quantile(double share) {
            double width = greatest - least;
            double rising = (mode - least) / width;
            double falling = (greatest - mode) / width;
            return share <= 0.5
                    ? least + width * fromEnd(share, rising, falling)
                    : greatest - width * fromEnd(1 - share, falling, rising);
        }

        /** Gives the part of the width, from one end, that holds this share. It subtracts no nearly equal numbers. */
        private static double fromEnd(double share, double nearSide, double farSide) {
            return share <= nearSide
                    ? Math.sqrt(share) * Math.sqrt(nearSide)
                    : (nearSide + share * farSide) / (1 + Math.sqrt((1 - share) * farSide));
        }

        /** A weighted sum of the lesser and the greater of two uniform numbers (Stein and Keblis, 2009): no root, no branch. */
        @Override
        public DoubleSupplier sampler(RandomStream random) {
            double lesser = (greatest - mode) * 0x1p-31;
            double greater = (mode - least) * 0x1p-31;
            return () -> {
                long bits = random.nextLong();
                int one = (int) (bits >>> 33);
                int other = (int) bits >>> 1;
                return least + lesser * Math.min(one, other) + greater * Math.max(one, other);
            };
        }
    }

    record Weibull(double shape, double scale) implements RandomVariable {
        @Override
        public double mean() {
            return scale * Gamma.value(1 + 1 / shape);
        }

        @Override
        public double above(double x) {
            return Math.exp(-Math.pow(Math.max(0, x) / scale, shape));
        }

        @Override
        public double quantile(double share) {
            return scale * Math.pow(-Math.log1p(-share), 1 / shape);
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            ZigguratSampler.Exponential standard = ZigguratSampler.Exponential.of(random);
            return () -> scale * Math.pow(standard.sample(), 1 / shape);
        }
    }

    record GammaVariable(double shape, double scale) implements RandomVariable {
        @Override
        public double mean() {
            return shape * scale;
        }

        @Override
        public double above(double x) {
            return RegularizedGamma.Q.value(shape, Math.max(0, x) / scale);
        }

        @Override
        public double quantile(double share) {
            return scale * GammaLaw.quantile(shape, Tails.of(share));
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, scale)::sample;
        }
    }

    record Lognormal(double median, double sigma) implements RandomVariable {
        @Override
        public double mean() {
            return median * Math.exp(sigma * sigma / 2);
        }

        @Override
        public double above(double x) {
            return Erfc.value(Math.log(Math.max(0, x) / median) / (sigma * Math.sqrt(2))) / 2;
        }

        @Override
        public double quantile(double share) {
            return median * Math.exp(sigma * Tails.of(share).normalQuantile());
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            return () -> median * Math.exp(sigma * normal.sample());
        }
    }

    record Normal(double mean, double sd) implements RandomVariable {
        @Override
        public double least() {
            return Double.NEGATIVE_INFINITY;
        }

        @Override
        public double above(double x) {
            return Erfc.value((x - mean) / (sd * Math.sqrt(2))) / 2;
        }

        @Override
        public double quantile(double share) {
            return mean + sd * Tails.of(share).normalQuantile();
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            return () -> mean + sd * normal.sample();
        }

        /** The bisection that serves the other laws needs a mean above 0. */
        @Override
        public DoubleSupplier samplerAbove(double floor, RandomStream random) {
            double left = above(floor);
            return () -> mean - sd * Tails.of(left * random.nextShare()).normalQuantile();
        }
    }

    record Beta(double a, double b) implements RandomVariable {
        @Override
        public double greatest() {
            return 1;
        }

        @Override
        public double mean() {
            return a / (a + b);
        }

        @Override
        public double above(double x) {
            return BetaLaw.above(a, b, x);
        }

        @Override
        public double quantile(double share) {
            return BetaLaw.quantile(a, b, Tails.of(share));
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            return () -> quantile(random.nextShare());
        }
    }

    /** The logarithm of this variable is uniform. Both ends are above 0. */
    record Loguniform(double least, double greatest) implements RandomVariable {
        @Override
        public double mean() {
            return (greatest - least) / logRatio(least);
        }

        @Override
        public double above(double x) {
            return logRatio(Math.max(least, Math.min(greatest, x))) / logRatio(least);
        }

        @Override
        public double quantile(double share) {
            return Math.max(least, Math.min(greatest, Math.exp(Math.log(least) + share * logRatio(least))));
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            return () -> quantile(random.nextShare());
        }

        /** Gives ln(greatest / x), with no overflow if they are far apart, and no lost digits if they are close. */
        private double logRatio(double x) {
            return greatest < 2 * x ? Math.log1p((greatest - x) / x) : Math.log(greatest) - Math.log(x);
        }
    }
}
