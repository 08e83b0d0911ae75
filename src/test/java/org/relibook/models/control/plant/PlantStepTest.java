package org.relibook.models.control.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.solver.Progress;

/** These tests check the integration of a plant over one period. */
class PlantStepTest {
    private static double[] rising(String highestFirst) {
        List<String> terms = Arrays.asList(highestFirst.split(" "));
        Collections.reverse(terms);
        return terms.stream().mapToDouble(Double::parseDouble).toArray();
    }

    /** Classical Runge-Kutta on the controller's form, which shares nothing with the plant's own. */
    private static double[] integrated(double[] den, double[] start, double input, double time) {
        int order = start.length;
        UnaryOperator<double[]> slope = x -> {
            double[] change = Arrays.copyOfRange(x, 1, order + 1);
            change[order - 1] = input / den[order];
            for (int power = 0; power < order; power++) {
                change[order - 1] -= den[power] / den[order] * x[power];
            }
            return change;
        };
        int steps = 20_000;
        double h = time / steps;
        double[] x = start;
        for (int step = 0; step < steps; step++) {
            double[] a = slope.apply(x);
            double[] b = slope.apply(moved(x, a, h / 2));
            double[] c = slope.apply(moved(x, b, h / 2));
            double[] d = slope.apply(moved(x, c, h));
            x = moved(moved(moved(moved(x, a, h / 6), b, h / 3), c, h / 3), d, h / 6);
        }
        return x;
    }

    private static double[] moved(double[] x, double[] slope, double time) {
        double[] moved = x.clone();
        for (int index = 0; index < x.length; index++) {
            moved[index] += time * slope[index];
        }
        return moved;
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            distinct,             5,       30 13 1,        0.5
            repeated,             2 1,     1 3 3 1,        0.5
            complex,              -1 4,    1 0.4 4,        0.5
            repeated and complex, 1,       1 0 2 0 1,      0.7
            at zero,              1 1,     1 2 0 0,        0.5
            only zero,            3,       2 0,            0.1
            unstable,             1,       1 0 -4,         0.2
            fast beside slow,     1,       0.01 20.0005 1, 1
            in microseconds,      4e12,    1 1e6 4e12,     1e-6
            ringing,              900,     1 0.1 900,      1
            """)
    void aStepAgreesWithAnOdeSolver(String poles, String numerator, String denominator, double period) {
        double[] num = rising(numerator);
        double[] den = rising(denominator);
        PlantStep step = new PlantStep(new Plant(num, den, period), 0.95, Progress.NONE);
        Random random = new Random(2);
        double[][] states = new double[step.order()][1];
        double[] x = new double[step.order()];
        double held = 0;
        for (int k = 0; k < 6; k++) {
            double input = random.nextGaussian();
            double delay = k < 2 ? 0.95 * k : 0.95 * random.nextDouble();
            double[][] next = new double[step.order()][1];
            step.advance(states, new double[] {held}, new double[] {input - held}, new double[] {delay}, next);
            double[] after = integrated(den, integrated(den, x, held, delay * period), input, (1 - delay) * period);
            double truth = IntStream.range(0, num.length)
                    .mapToDouble(power -> num[power] * after[power])
                    .sum();

            assertThat(next[step.order() - 1][0]).isCloseTo(truth, within(1e-10 * (1 + Math.abs(truth))));
            states = next;
            x = after;
            held = input;
        }
    }

    @Test
    void aResponseTooLivelyToTabulateIsWorkedOutEachTime() {
        double frequency = 20_000;
        PlantStep step = new PlantStep(
                new Plant(new double[] {frequency * frequency}, new double[] {frequency * frequency, 0, 1}, 1),
                0.9,
                Progress.NONE);
        double[][] next = new double[2][1];

        step.advance(new double[2][1], new double[1], new double[] {1}, new double[] {0.321}, next);

        assertThat(next[1][0]).isCloseTo(1 - Math.cos(frequency * 0.679), within(1e-9));
    }
}
