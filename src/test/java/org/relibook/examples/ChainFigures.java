package org.relibook.examples;

import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.relibook.testing.Solved;

/** This class checks the figures of the examples that are Markov chains, to the six digits that they promise. */
public final class ChainFigures {
    private static final double SIX_DIGITS = 1e-6;

    private ChainFigures() {}

    /**
     * This is the second method: the textbook sum over the jumps of a uniformised chain. The chain starts in state 0,
     * moves up or down by one, and can also leap to the last state, where it stays.
     */
    private static double[] distribution(
            int last, IntToDoubleFunction up, IntToDoubleFunction down, double leap, double time) {
        double rate = 0.05;
        PoissonDistribution jumps = new PoissonDistribution(rate * time);
        double[] now = new double[last + 1];
        double[] sum = new double[last + 1];
        now[0] = 1;
        for (int jump = 0; jump < 2 * rate * time + 100; jump++) {
            double weight = jumps.probability(jump);
            double[] next = now.clone();
            for (int state = 0; state <= last; state++) {
                sum[state] += weight * now[state];
            }
            for (int state = 0; state < last; state++) {
                move(next, state, state + 1, now[state] * up.applyAsDouble(state) / rate);
                move(next, state, Math.max(0, state - 1), now[state] * down.applyAsDouble(state) / rate);
                move(next, state, last, now[state] * leap / rate);
            }
            now = next;
        }
        return sum;
    }

    private static void move(double[] chances, int from, int to, double chance) {
        chances[from] -= chance;
        chances[to] += chance;
    }

    private static double[] failedDisks(int spares, double hours) {
        return distribution(spares + 1, failed -> (8 + spares - failed) * 0.03 / 8760, failed -> 1.0 / 24, 0, hours);
    }

    public static void kOutOfN(Solved solved) {
        double[] loss = solved.numbers("sizing.results", "value");
        // Closed form: with no spare, the first failure of eight disks in ten years loses the data.
        assertRelative(loss[0], -Math.expm1(-8 * 0.03 * 10), SIX_DIGITS);
        // Second method.
        assertRelative(
                loss,
                IntStream.rangeClosed(0, 6)
                        .mapToDouble(spares -> failedDisks(spares, 87_600)[spares + 1])
                        .toArray(),
                SIX_DIGITS);
        assertRelative(solved.numbers("after_a_year.states", "probability"), failedDisks(2, 8760), SIX_DIGITS);
    }

    public static void repairablePair(Solved solved) {
        // Closed forms, of which the notebook states the first.
        double fail = 1.0 / 5000;
        double repair = 1.0 / 24;
        double ratio = fail / repair;
        double[] figures = solved.numbers("figures.results", "value");
        double meanTime = (3 * fail + repair) / (2 * fail * fail);
        assertRelative(figures[0], meanTime, SIX_DIGITS);
        assertRelative(figures[1], 2 * ratio * ratio / (1 + 2 * ratio + 2 * ratio * ratio), SIX_DIGITS);
        assertRelative(figures[3], meanTime, SIX_DIGITS);
        // The survival of the pair is a sum of two exponentials, whose rates are the roots of a quadratic.
        double fast = (3 * fail + repair + Math.sqrt(Math.pow(3 * fail + repair, 2) - 8 * fail * fail)) / 2;
        double slow = 2 * fail * fail / fast;
        double[] times = solved.numbers("life.results", "T");
        assertRelative(
                solved.numbers("life.results", "value"),
                IntStream.range(0, 80)
                        .mapToDouble(row -> row % 2 == 0
                                ? 1
                                        - (fast * Math.exp(-slow * times[row]) - slow * Math.exp(-fast * times[row]))
                                                / (fast - slow)
                                : -Math.expm1(-fail * times[row]))
                        .toArray(),
                SIX_DIGITS);
        // Recorded value, for the repairs in a year.
        assertRelative(figures[2], 3.4776283, SIX_DIGITS);
    }

    /**
     * With k generators ready, the mean time to darkness is m(k) = a(k) + b(k) m(k + 1), from the first step's equations,
     * and with all ready there is no repair.
     */
    private static double meanHours(int standby, double coverage) {
        double a = 0;
        double b = 0;
        for (int ready = 0; ready <= standby; ready++) {
            double repair = ready < standby ? 0.01 : 0;
            double leaving = 0.001 + repair - 0.001 * coverage * b;
            a = (1 + 0.001 * coverage * a) / leaving;
            b = repair / leaving;
        }
        return a;
    }

    public static void standbyCoverage(Solved solved) {
        // Closed form, by a recurrence.
        assertRelative(
                solved.numbers("spares.results", "value"),
                IntStream.range(0, 10)
                        .mapToDouble(row -> meanHours(row % 5, row < 5 ? 0.95 : 1))
                        .toArray(),
                SIX_DIGITS);
        // Second method, in which a state counts the generators that have failed.
        double[] dark = Arrays.stream(solved.numbers("solved.results", "T"))
                .map(time -> distribution(3, failed -> 0.001 * 0.95, failed -> 0.01, 0.001 * 0.05, time)[3])
                .toArray();
        assertRelative(solved.numbers("solved.results", "value"), dark, SIX_DIGITS);
        Figures.assertSampled(solved, "sampled.results", "value", dark);
    }
}
