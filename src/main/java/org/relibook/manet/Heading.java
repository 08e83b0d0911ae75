package org.relibook.manet;

import java.util.Arrays;

/** The cosine and sine of an angle, to rounding: from a table, turned by the small rest. */
final class Heading {
    private static final double RADIANS = Math.PI / 180;
    private static final int STEPS = 512;

    private static final double STEP = 360.0 / STEPS;
    private static final double[] COSINES = new double[STEPS];

    static {
        Arrays.setAll(COSINES, step -> step % (STEPS / 2) == STEPS / 4 ? 0 : StrictMath.cos(step * STEP * RADIANS));
    }

    double x;
    double y;

    void point(double degrees, double length) {
        double steps = Math.rint(degrees * (1 / STEP));
        double rest = (degrees - steps * STEP) * RADIANS;
        double square = rest * rest;
        double cosine = length * (1 - square * (1.0 / 2 - square * (1.0 / 24)));
        double sine = length * rest * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
        int index = (int) (long) steps;
        double along = COSINES[index & (STEPS - 1)];
        double across = COSINES[(index - STEPS / 4) & (STEPS - 1)];
        x = along * cosine - across * sine;
        y = across * cosine + along * sine;
    }
}
