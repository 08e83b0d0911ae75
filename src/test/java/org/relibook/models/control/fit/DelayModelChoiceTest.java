package org.relibook.models.control.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.models.control.fit.Logs.fit;
import static org.relibook.models.control.fit.Logs.log;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.models.control.PlainLoop;
import org.relibook.testing.Solved;

/** These tests check whether a log gets a walk or independent delays. */
class DelayModelChoiceTest {
    private static String logOf(double[] delays) {
        return log("seq,delay_ms", delays.length, row -> row + "," + delays[row - 1]);
    }

    /** Lognormal above 20 ms, with that correlation of each logarithm with the last. */
    private static double[] skewed(int count, double correlation, long seed) {
        Random random = new Random(seed);
        return DoubleStream.iterate(
                        0,
                        last -> correlation * last + Math.sqrt(1 - correlation * correlation) * random.nextGaussian())
                .limit(count)
                .map(normal -> Math.min(450 + normal, 20 + 10 * Math.exp(normal)))
                .toArray();
    }

    /** The first-order loop of {@link Logs}, with each command delayed as one of the log's packets was. */
    private static double reliability(double[] delays) {
        PlainLoop.Link none = new PlainLoop.Link(0, 0, 0, 0);
        PlainLoop loop = new PlainLoop(
                new double[] {0.5},
                new double[] {0.5},
                0.5,
                new double[] {3, 2, 0, 1, 1},
                Double.POSITIVE_INFINITY,
                List.of(new PlainLoop.Step(1, 30, Double.POSITIVE_INFINITY, 10, Double.POSITIVE_INFINITY)),
                none,
                none);
        Random random = new Random(1);
        return IntStream.range(0, 40_000)
                .map(run -> loop.passes(loop.outputs(k -> 0, k -> delays[random.nextInt(delays.length)])) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"200", "20000"})
    void aLoopIsAsReliableOnTheFitAsOnTheLoggedDelays(int count) {
        double[] delays = skewed(count, 0, 2);
        delays[7] = 440;
        Solved solved = Solved.of(Logs.notebook(logOf(delays), "")
                + Solved.cell("yaml solve a", "scenario: s\nruns: 40000\nset: {actuator_channel: $r.channel.fitted}")
                + Solved.cell("yaml solve b", "scenario: s\nset: {actuator_channel: $r.channel.walk}"));

        assertThat(solved.column("r.choice", "delays")).containsExactly("independent");
        assertThat(solved.number("a.reliability", "reliability"))
                .isCloseTo(reliability(delays), within(0.006))
                .isGreaterThan(solved.number("b.reliability", "reliability") + 0.3);
        assertThat(solved.table("r.channel").text(0, 0)).hasSizeLessThan(8000);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 300", "3, 100", "3, 2000", "12, 300", "25, 2000"})
    void aWalkIsNearlyAlwaysRecognised(double step, int count) {
        long walks = IntStream.range(0, 20)
                .filter(seed -> {
                    PlainLoop.Walk walk = new PlainLoop.Walk(new PlainLoop.Link(10, 60, step, 0.1, 0));
                    Random random = new Random(seed);
                    return fit(log("seq,delay_ms", count, row -> row + "," + walk.next(true, random)), "")
                            .column("r.choice", "delays")
                            .contains("walk");
                })
                .count();

        assertThat(walks).isGreaterThanOrEqualTo(18);
    }

    @ParameterizedTest
    @CsvSource({"0.6", "0.9"})
    void skewedDelaysThatDependOnTheLastGetAWarningAndNoWalk(double correlation) {
        Solved solved = fit(logOf(skewed(3000, correlation, 3)), "");

        assertThat(solved.column("r.choice", "delays")).containsExactly("independent");
        // The rank correlation of two normal variables (Pearson, 1907).
        assertThat(solved.number("r.choice", "correlation"))
                .isCloseTo(6 / Math.PI * Math.asin(correlation / 2), within(0.04));
        assertThat(solved.warnings()).singleElement().asString().contains("neither channel suits");
    }

    @Test
    void aChangeOfRouteIsNoWalk() {
        Random random = new Random(4);
        Solved solved =
                fit(log("seq,delay_ms", 200, row -> row + "," + ((row < 100 ? 20 : 80) + random.nextGaussian())), "");

        assertThat(solved.column("r.choice", "delays")).containsExactly("independent");
    }

    @Test
    void theHistogramSetsBothChannelsBesideTheLog() {
        double[] delays = skewed(5000, 0, 5);
        Solved solved = fit(logOf(delays), "");
        double[] from = solved.numbers("r.histogram", "from_ms");
        double[] to = solved.numbers("r.histogram", "to_ms");
        double[] counted = IntStream.range(0, from.length)
                .mapToDouble(bin -> (double) Arrays.stream(delays)
                                .filter(delay -> delay >= from[bin] && delay < to[bin])
                                .count()
                        / delays.length)
                .toArray();
        double[] walk = solved.numbers("r.histogram", "rejected");

        assertThat(solved.numbers("r.histogram", "measured")).containsExactly(counted);
        assertThat(solved.numbers("r.histogram", "fitted")).containsExactly(counted, within(0.004));
        assertThat(Arrays.stream(walk).sum()).isCloseTo(1, within(1e-9));
        assertThat(walk[2]).isPositive().isCloseTo(walk[10], within(1e-12));
    }

    @Test
    void aFitReplacesTheWalkThatAScenarioHas() {
        Solved solved = Solved.of(Logs.notebook(log("seq,delay_ms", 40, row -> row + "," + Logs.delay(row)), "")
                + Solved.cell("yaml scenario heat", PlainLoop.HEAT_EXCHANGER.yaml())
                + Solved.cell("yaml solve a", "scenario: heat\nruns: 100\nset: {actuator_channel: $r.channel.fitted}"));

        assertThat(solved.column("a.traces", "actuator_delay_ms"))
                .filteredOn(delay -> delay != null)
                .isNotEmpty()
                .allMatch(delay -> List.of(20., 21., 22., 23., 24., 25., 26., 27., 28., 29., 30.)
                        .contains(delay));
    }
}
