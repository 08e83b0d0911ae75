package org.relibook.numerics.transients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.MatrixBuilder;
import org.relibook.numerics.sparse.Subchain;

/** These tests try the implicit method on chains that cycle, where its steps damp what the chain does not. */
class CyclingChainTest {
    private static final double ACCURACY = 1e-6;
    private static final int[] FIRST = {0};

    private static Effort effort() {
        return new Effort(ACCURACY, 1L << 30, Crew.ALONE, (phase, count) -> {});
    }

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static double[] each(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }

    private static Subchain ring(int stages, IntToDoubleFunction rate) {
        MatrixBuilder rates = new MatrixBuilder();
        for (int stage = 0; stage < stages; stage++) {
            rates.add((stage + 1) % stages, rate.applyAsDouble(stage));
            rates.endRow();
        }
        return Subchain.whole(rates.build());
    }

    /** Adds a part that is switched on and off by itself; state s of the chain becomes 2s and 2s + 1. */
    private static Subchain beside(Subchain chain, double on, double off) {
        MatrixBuilder rates = new MatrixBuilder();
        for (int state = 0; state < 2 * chain.size(); state++) {
            for (int entry = chain.rates.starts[state / 2]; entry < chain.rates.starts[state / 2 + 1]; entry++) {
                rates.add(2 * chain.rates.columns[entry] + state % 2, chain.rates.value(entry));
            }
            rates.add(state ^ 1, state % 2 == 0 ? on : off);
            rates.endRow();
        }
        return Subchain.whole(rates.build());
    }

    private static Complex root(int harmonic, int stages) {
        return new Complex(0, 2 * Math.PI * harmonic / stages).exp();
    }

    /** The chance of each stage of a ring of rate 1: the Poisson terms, each from the last, folded round it. */
    private static double[] poissonRound(int stages, double time) {
        double[] chances = new double[stages];
        long mode = (long) time;
        double term = 1;
        for (long count = mode; term > 1e-30; term *= time / (double) ++count) {
            chances[(int) (count % stages)] += term;
        }
        term = (double) mode / time;
        for (long count = mode - 1; count >= 0 && term > 1e-30; term *= (double) count-- / time) {
            chances[(int) (count % stages)] += term;
        }
        double total = Arrays.stream(chances).sum();
        return each(stages, stage -> chances[stage] / total);
    }

    private static BoundedValues implicitly(Subchain chain, double[] values, double time, double maxLegs) {
        return new ShiftInvert(TransientProblem.ofValues(chain, values, new double[values.length], FIRST))
                .at(time, maxLegs, effort())
                .orElseThrow();
    }

    private static void assertFound(BoundedValues found, double truth) {
        assertThat(found.values()[0]).isCloseTo(truth, within(found.errors()[0]));
        assertThat(found.relativeError()).isLessThanOrEqualTo(ACCURACY);
    }

    @Property(seed = "11", tries = 15, shrinking = ShrinkingMode.OFF)
    void aRingKeepsItsPhase(@ForAll long seed) {
        Random random = new Random(seed);
        int stages = (int) between(random, 100, 3000);
        double time = stages * between(random, stages / 30.0, stages / 2.0);
        int arc = stages / 4 + random.nextInt(stages / 2);
        Subchain chain = beside(ring(stages, stage -> 1), between(random, 1e-4, 1e-2), between(random, 1, 1e6));
        double[] values = each(chain.size(), state -> state / 2 < arc ? 1 : 0);
        double[] chances = poissonRound(stages, time);
        double truth =
                IntStream.range(0, arc).mapToDouble(stage -> chances[stage]).sum();

        assertFound(implicitly(chain, values, time, 1000), truth);
        BoundedValues unaided = implicitly(chain, values, time, 0);
        assertThat(unaided.values()[0]).isCloseTo(truth, within(unaided.errors()[0]));
    }

    @Property(seed = "12", tries = 6, shrinking = ShrinkingMode.OFF)
    void soDoesItsDistribution(@ForAll long seed) {
        Random random = new Random(seed);
        int stages = (int) between(random, 200, 2000);
        double time = stages * between(random, stages / 30.0, stages / 4.0);

        BoundedValues found = new ShiftInvert(TransientProblem.ofDistribution(
                        ring(stages, stage -> 1), each(stages, stage -> stage == 0 ? 1 : 0)))
                .at(time, 1000, effort())
                .orElseThrow();

        double[] truth = poissonRound(stages, time);
        for (int stage = 0; stage < stages; stage++) {
            assertThat(found.values()[stage]).isCloseTo(truth[stage], within(found.errors()[stage]));
        }
        assertThat(found.relativeError()).isLessThanOrEqualTo(ACCURACY);
    }

    /** A part that fails unseen, and is renewed each time that a clock of rate 1 has gone round. */
    private static Subchain proofTested(int stages, double failure) {
        MatrixBuilder rates = new MatrixBuilder();
        for (int state = 0; state < 2 * stages; state++) {
            rates.add(state / 2 == stages - 1 ? 0 : state + 2, 1);
            if (state % 2 == 0) {
                rates.add(state + 1, failure);
            }
            rates.endRow();
        }
        return Subchain.whole(rates.build());
    }

    /** The Fourier series of the tests' rate, each term convolved with surviving both the clock and failure since. */
    private static double downByFourier(int stages, double failure, double time) {
        double up = -Math.expm1(-stages * Math.log1p(failure)) / failure;
        for (int harmonic = 1; harmonic < stages; harmonic++) {
            Complex root = root(harmonic, stages);
            Complex mode = root.subtract(1);
            Complex survival = root.add(failure).pow(-stages).negate().add(1).divide(mode.add(failure));
            up += root.multiply(mode.multiply(time).exp()).multiply(survival).getReal();
        }
        return 1 - up / stages;
    }

    @Property(seed = "13", tries = 10, shrinking = ShrinkingMode.OFF)
    void aProofTestKeepsItsSawtooth(@ForAll long seed) {
        Random random = new Random(seed);
        int stages = (int) between(random, 50, 1000);
        double failure = between(random, 1e-3, 0.3) / stages;
        double time = stages * between(random, 5, stages);
        Subchain chain = beside(proofTested(stages, failure), between(random, 1e-4, 1e-2), between(random, 10, 1e6));

        assertFound(
                implicitly(chain, each(chain.size(), state -> state / 2 % 2), time, 1000),
                downByFourier(stages, failure, time));
    }

    /** A short life and a long repair in many stages, beside a part that never rests, against dense squaring. */
    @Property(seed = "14", tries = 12, shrinking = ShrinkingMode.OFF)
    void aRepairOfFixedLengthIsFollowedOverASweep(@ForAll long seed, @ForAll boolean cumulative) {
        Random random = new Random(seed);
        int stages = (int) between(random, 40, 130);
        double failure = between(random, 0.1, 10);
        double switching = between(random, 0.01, 1e4);
        Subchain chain = beside(ring(stages, stage -> stage == 0 ? failure : 1), switching, 2 * switching);
        double[] up = each(chain.size(), state -> state == 1 ? 1 : 0);
        double[] none = new double[chain.size()];
        Squaring squaring =
                new Squaring(chain, new UniformisedStep(chain, null, false), cumulative ? up : none, false, 1);
        ShiftInvert implicit = new ShiftInvert(
                TransientProblem.ofValues(chain, cumulative ? none : up, cumulative ? up : none, FIRST));

        for (int point = 0; point < 4; point++) {
            double time = stages * between(random, stages / 10.0, stages);
            double truth = squaring.after(cumulative ? none : up, time, false, effort())[0];
            assertFound(implicit.at(time, 1000, effort()).orElseThrow(), truth);
        }
    }

    @Test
    void anOscillationThatOneSpaceCannotFollowShowsInTheError() {
        int stages = 20_000;
        double time = 60.25 * stages;
        double[] chances = poissonRound(stages, time);
        double truth =
                IntStream.range(4900, 5200).mapToDouble(stage -> chances[stage]).sum();

        BoundedValues found = implicitly(
                ring(stages, stage -> 1), each(stages, stage -> stage >= 4900 && stage < 5200 ? 1 : 0), time, 0);

        assertThat(found.values()[0]).isCloseTo(truth, within(found.errors()[0]));
        assertThat(found.relativeError()).isGreaterThan(ACCURACY);
    }

    @Test
    void dampingAllowsARingsHarmonicsAndLittleMore() {
        double horizon = 1e6;
        // A harmonic of frequency w decays at about w² / 2.
        double lasting = Math.sqrt(2 * OscillationBound.FULL_DECAY / horizon);

        OscillationBound oscillationBound =
                OscillationBound.of(beside(ring(3000, stage -> 1), 1e-3, 1e8), horizon, effort());

        assertThat(oscillationBound.frequency()).isBetween(lasting, 3 * lasting);
    }
}
