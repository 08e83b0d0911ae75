package org.relibook.sampling;

import java.util.Collections;
import java.util.List;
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

    /** The chance of a value above {@code x}, which is from 0. */
    double above(double x);

    /** For one thread. */
    DoubleSupplier sampler(RandomStream random);

    /** Values that are known to be above {@code floor}, which some must be. */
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
    record Choice(List<Double> values) implements RandomVariable {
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
    record Weighted(List<Double> values, List<Double> weights) implements RandomVariable {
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
            return Math.exp(-x / mean);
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
            return Math.exp(-Math.pow(x / scale, shape));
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
            return RegularizedGamma.Q.value(shape, x / scale);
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
            return Erfc.value(Math.log(x / median) / (sigma * Math.sqrt(2))) / 2;
        }

        @Override
        public DoubleSupplier sampler(RandomStream random) {
            ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
            return () -> median * Math.exp(sigma * normal.sample());
        }
    }
}
