package org.relibook.numerics.search;

/**
 * An axis is the set of values that one input of a search may take, with both ends included.
 *
 * @param logarithmic whether equal steps along it are equal factors, which needs both ends to have one sign
 */
public record Axis(double low, double high, Type type, boolean logarithmic) {
    private static final double LOGARITHMIC_FACTOR = 100;

    /** A type says which values between the ends count. */
    public enum Type {
        CONTINUOUS,
        WHOLE,
        /** The whole numbers only label some choices, so neighbours need not be alike. */
        UNORDERED
    }

    /** Makes an axis that is logarithmic if one end is at least 100 times the other. */
    public static Axis between(double low, double high, boolean whole) {
        // A typed factor of 100, as from 0.07 to 7, may come out a rounding error short.
        double factor = Math.max(high / low, low / high) * (1 + 1e-12);
        boolean oneSign = low > 0 || high < 0;
        return new Axis(low, high, whole ? Type.WHOLE : Type.CONTINUOUS, oneSign && factor >= LOGARITHMIC_FACTOR);
    }

    /** Makes an axis of the places in a list, counted from 0. */
    public static Axis ofPlaces(int count, boolean ordered) {
        return new Axis(0, count - 1, ordered ? Type.WHOLE : Type.UNORDERED, false);
    }

    public boolean isDiscrete() {
        return type != Type.CONTINUOUS;
    }

    /** Returns the number of values, which is infinite on a continuous axis that has any length. */
    public double count() {
        return isDiscrete() || low == high ? high - low + 1 : Double.POSITIVE_INFINITY;
    }

    /** Returns the value at a share of the way from 0 to 1, or the nearest that the axis has. */
    public double at(double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? low : high;
        }
        double value = logarithmic
                ? Math.copySign(Math.exp((1 - share) * logSize(low) + share * logSize(high)), low)
                : (1 - share) * low + share * high;
        return Math.max(low, Math.min(high, isDiscrete() ? Math.rint(value) : value)) + 0.0;
    }

    /** Returns the share of the way at which a value lies. */
    public double share(double value) {
        if (low == high) {
            return 0;
        }
        return logarithmic
                ? (logSize(value) - logSize(low)) / (logSize(high) - logSize(low))
                : Double.isFinite(high - low)
                        ? (value - low) / (high - low)
                        : (value / 2 - low / 2) / (high / 2 - low / 2);
    }

    private static double logSize(double value) {
        return Math.log(Math.abs(value));
    }
}
