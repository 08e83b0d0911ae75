package org.relibook.models.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Prism.assertBounds;
import static org.relibook.testing.Prism.check;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

/** These tests check the engine against the exact answers of random chains. */
class RandomChainTest {
    @Property(seed = "12", tries = 400)
    void unboundedAndLongRunValuesAreWithinTheirBoundsOfTheExactOnes(
            @ForAll long seed, @ForAll boolean continuous, @ForAll @IntRange(max = 12) int spread) {
        RandomChain chain = new RandomChain(seed, continuous, spread);

        assertBounds(
                check(chain.text(), "P=? [ \"a\" U \"b\" ]\nP=? [ G !\"b\" ]\nR=? [ F \"b\" ]\nR=? [ S ]"),
                chain.until(chain.safe::get).doubleValue(),
                BigFraction.ONE.subtract(chain.until(state -> true)).doubleValue(),
                chain.rewardUntilTarget(),
                chain.longRunReward().doubleValue());
    }

    @Property(seed = "13", tries = 300)
    void stepBoundedValuesAreWithinTheirBoundsOfTheExactOnes(
            @ForAll long seed,
            @ForAll @IntRange(max = 6) int from,
            @ForAll @IntRange(max = 9) int length,
            @ForAll @IntRange(max = 9) int spread) {
        RandomChain chain = new RandomChain(seed, false, spread);
        BigFraction exact = chain.boundedUntil(from, from + length);

        Solved solved = check(
                chain.text(),
                "P=? [ \"a\" U[%d,%d] \"b\" ]\nP=? [ !\"a\" R[%1$d,%2$d] !\"b\" ]".formatted(from, from + length));

        assertBounds(
                solved, exact.doubleValue(), BigFraction.ONE.subtract(exact).doubleValue());
        assertThat(solved.numbers("r.results", "value")[0] == 1).isEqualTo(exact.equals(BigFraction.ONE));
    }

    @Property(seed = "14", tries = 120)
    void timeBoundedValuesAreWithinTheirBoundsHoweverStiffTheChain(
            @ForAll long seed,
            @ForAll @IntRange(max = 12) int spread,
            @ForAll @IntRange(min = -9, max = 3) int timePower) {
        RandomChain chain = new RandomChain(seed, true, spread);
        double time = 1.7 * Math.pow(10, timePower);

        assertBounds(check(chain.text(), "P=? [ \"a\" U<=" + time + " \"b\" ]"), chain.untilTime(time));
    }

    @Test
    void theSimulatorsIntervalsCoverTheEnginesValues() {
        String properties =
                "P=? [ X \"b\" ]\nP=? [ \"a\" U[1,3] \"b\" ]\nP=? [ G<=2 \"a\" ]\nP=? [ \"a\" W[2,4] \"b\" ]\nP=? [ \"b\" R<3 \"a\" ]\nR=? [ I=2 ]\nR=? [ C<=4 ]\nR{2}=? [ C<=3 ]";
        int uncertain = 0;
        int missed = 0;
        for (int seed = 0; seed < 60; seed++) {
            String model = new RandomChain(seed, seed % 2 == 0, 0).text() + "\nrewards [] s!=1 : 2; endrewards";
            double[] truths = check(model, properties).numbers("r.results", "value");
            Solved sampled = Prism.solve(model, properties, "analysis: simulate\nruns: 2000\nseed: " + seed);
            for (int row = 0; row < truths.length; row++) {
                double distance = Math.abs(sampled.numbers("r.results", "value")[row] - truths[row]);
                double bound = sampled.numbers("r.results", "error_bound")[row];
                assertThat(distance).as("seed %d, property %d", seed, row).isLessThanOrEqualTo(2.5 * bound + 1e-6);
                uncertain += distance > 1e-6 ? 1 : 0;
                missed += distance > bound + 1e-6 ? 1 : 0;
            }
        }
        assertThat(uncertain).isGreaterThan(250);
        assertThat((double) missed / uncertain).isBetween(0.01, 0.08);
    }
}
