package org.relibook.models.markov.syntax;

import org.relibook.solver.Decimals;

/**
 * This class implements PRISM's built-in functions, for both the interpreter and compiled code. Faults are
 * ArithmeticExceptions.
 */
public final class BuiltInFunctions {
    private BuiltInFunctions() {}

    static int integer(double value) {
        if (Double.isNaN(value)) {
            throw new ArithmeticException("this is not a number (NaN), so it has no integer value; look for 0/0");
        }
        if (value < Integer.MIN_VALUE || value > Integer.MAX_VALUE) {
            throw new ArithmeticException("integer overflow: " + Decimals.exact(value)
                    + " is beyond ±2147483647; work in real numbers, as in `1000.0`");
        }
        return (int) value;
    }

    public static int floor(double value) {
        return integer(Math.floor(value));
    }

    public static int ceil(double value) {
        return integer(Math.ceil(value));
    }

    /** A half goes up. */
    public static int round(double value) {
        return integer(Math.abs(value) < 1e15 ? (double) Math.round(value) : value);
    }

    public static int pow(int base, int exponent) {
        if (exponent < 0) {
            throw new ArithmeticException("an integer has no power of " + exponent
                    + " among the integers; make the base real, as in `" + base + ".0`");
        }
        return integer(Math.pow(base, exponent));
    }

    /** Never negative. */
    public static int mod(int value, int divisor) {
        if (divisor <= 0) {
            throw new ArithmeticException("`mod` by " + divisor + "; the divisor must be above 0");
        }
        return Math.floorMod(value, divisor);
    }

    public static double log(double value, double base) {
        return Math.log(value) / Math.log(base);
    }
}
