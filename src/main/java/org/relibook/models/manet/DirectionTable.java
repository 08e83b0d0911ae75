package org.relibook.models.manet;

import java.util.Arrays;

/**
 * This class turns many angles and lengths into vectors, accurate to rounding. It looks up a nearby angle in a table, and
 * rotates that by the small remainder.
 */
final class DirectionTable {
    private static final int STEPS = 512;
    private static final double STEP_RADIANS = 2 * Math.PI / STEPS;
    /** Adding it rounds a number to a whole one, and leaves that in the last bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final double[] COSINES = new double[STEPS];

    static {
        Arrays.setAll(COSINES, step -> step % (STEPS / 2) == STEPS / 4 ? 0 : StrictMath.cos(step * STEP_RADIANS));
    }

    private final double[] steps;
    private final double[] lengths;
    private final double[] cosines;
    private final double[] sines;

    DirectionTable(int capacity) {
        steps = new double[capacity];
        lengths = new double[capacity];
        cosines = new double[capacity];
        sines = new double[capacity];
    }

    void set(int index, double degrees, double length) {
        steps[index] = degrees * (STEPS / 360.0);
        lengths[index] = length;
    }

    /** Writes the first {@code count} vectors to those {@code places} of {@code x} and {@code y}. Short loops are vectorised. */
    void write(int count, int[] places, double[] x, double[] y) {
        for (int index = 0; index < count; index++) {
            sines[index] = (steps[index] - (steps[index] + ROUNDER - ROUNDER)) * STEP_RADIANS;
        }
        for (int index = 0; index < count; index++) {
            double square = sines[index] * sines[index];
            cosines[index] = lengths[index] * (1 - square * (1.0 / 2 - square * (1.0 / 24)));
        }
        for (int index = 0; index < count; index++) {
            double square = sines[index] * sines[index];
            sines[index] *= lengths[index] * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
        }
        for (int index = 0; index < count; index++) {
            int step = (int) Double.doubleToRawLongBits(steps[index] + ROUNDER);
            double along = COSINES[step & (STEPS - 1)];
            double across = COSINES[(step - STEPS / 4) & (STEPS - 1)];
            double cosine = cosines[index];
            double sine = sines[index];
            x[places[index]] = along * cosine - across * sine;
            y[places[index]] = across * cosine + along * sine;
        }
    }
}
