package org.relibook.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.function.DoubleUnaryOperator;
import org.relibook.testing.Solved;

/** This class checks the figures of the examples that are built around a study. */
public final class StudyFigures {
    private StudyFigures() {}

    /** Second method: plain loops over the designs, with the binomial sums written out. */
    public static void cheapestSpares(Solved solved) {
        double sensorFails = -Math.expm1(-8760 / 80_000.0);
        double least = Double.POSITIVE_INFINITY;
        for (int sensors = 2; sensors <= 9; sensors++) {
            double sensing = 1
                    - Math.pow(sensorFails, sensors)
                    - sensors * (1 - sensorFails) * Math.pow(sensorFails, sensors - 1);
            for (int radios = 1; radios <= 9; radios++) {
                for (int gateways = 1; gateways <= 5; gateways++) {
                    if (sensing * anyOf(radios, 50_000) * anyOf(gateways, 300_000) >= 0.999) {
                        least = Math.min(least, 250 * sensors + 120 * radios + 900 * gateways);
                    }
                }
            }
        }
        assertThat(solved.number("cheapest.best", "measure")).isEqualTo(least);
        assertThat(solved.number("chosen.values", "cost")).isEqualTo(least);
        assertThat(solved.column("signoff.requirements", "holds")).containsOnly(true);
    }

    private static double anyOf(int parts, double life) {
        return 1 - Math.pow(-Math.expm1(-8760 / life), parts);
    }

    /** Closed form: the mean life is (3 wear + 1 / mttr) / (2 wear²), which falls as the wear rises. */
    public static void uncertainLife(Solved solved) {
        DoubleUnaryOperator years = wear -> (3 * wear + 1 / 24.0) / (2 * wear * wear) / 8760;
        assertRelative(solved.number("doubt.summary", "p05"), years.applyAsDouble(6e-4), 0.03);
        assertRelative(solved.number("doubt.summary", "p50"), years.applyAsDouble(2e-4), 0.01);
        assertRelative(solved.number("doubt.summary", "p95"), years.applyAsDouble(2e-4 / 3), 0.03);
        assertThat(solved.column("levers.inputs", "input")).containsExactly("wear", "mttr");
        assertRelative(solved.number("repairs.goal", "value"), 1 / (20 * 8760 * 2 * 6e-4 * 6e-4 - 3 * 6e-4), 1e-6);
    }
}
