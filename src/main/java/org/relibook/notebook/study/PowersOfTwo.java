package org.relibook.notebook.study;

import java.util.stream.DoubleStream;

/** This class lists the values that are worth trying for an input which its model takes down to a power of two. */
public final class PowersOfTwo {
    /** A first look goes up to this many times the present value. */
    private static final int FIRST_REACH = 32;

    private PowersOfTwo() {}

    /** Returns the greatest power of two that is not above a positive number. */
    static double floor(double number) {
        return Math.scalb(1.0, Math.getExponent(number));
    }

    static double[] between(double low, double high) {
        return DoubleStream.iterate(floor(low), power -> power <= high, power -> 2 * power)
                .filter(power -> power >= low)
                .toArray();
    }

    /**
     * Lists the values with which a new study or sweep starts. None is below the present one, since only solving
     * shows whether a model can cope with less, as with a shorter period.
     */
    public static double[] upFrom(double present, double most) {
        return between(floor(present), Math.min(most, FIRST_REACH * floor(present)));
    }
}
