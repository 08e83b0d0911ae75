package org.relibook.sampling;

/**
 * This class inverts a distribution function by Halley's method on the logarithm of the smaller tail, and bisects
 * whenever a step would leave the bracket. It is meant for the logarithm of a gamma variable and the log odds of a beta
 * variable. Their tails are log-concave, so few steps are needed, and an absolute error in them is a relative error in
 * the variable itself.
 */
final class QuantileSearch {
    /** From a shape this large, {@link #nearlyNormal} is good to about eleven digits, and needs no search. */
    static final double LARGE_SHAPE = 1e6;

    /** The exponential of this is lost in rounding beside 1. */
    static final double LOG_NEGLIGIBLE = -40;

    /** Halley's method cubes the error, so a step this short leaves about 1e-13. */
    private static final double LAST_STEP = 5e-5;

    /** Bisection alone narrows any bracket to rounding in fewer steps. */
    private static final int MAX_STEPS = 100;

    /** A point gives the chance of the tail that is sought, the density, and the slope of the density's logarithm. */
    record Point(double tail, double density, double slope) {}

    /** A law gives its point at any place. */
    interface Law {
        Point at(double place);
    }

    private QuantileSearch() {}

    /** The quantile must lie between {@code least} and {@code greatest}. The law gives the smaller of the tails. */
    static double solve(Law law, Tails tails, double least, double greatest, double guess) {
        double wanted = Math.min(tails.below(), tails.above());
        double low = least;
        double high = greatest;
        double place = Math.max(low, Math.min(high, guess));
        for (int count = 0; count < MAX_STEPS; count++) {
            Point point = law.at(place);
            double rise = (tails.isLower() ? point.density() : -point.density()) / point.tail();
            double newton = -Math.log(point.tail() / wanted) / rise;
            double bend = newton * (point.slope() - rise) / 2;
            double next = place + newton / (1 + Math.max(-0.5, bend));
            if (Math.abs(newton) * (1 + Math.abs(point.slope()) + Math.abs(rise)) < LAST_STEP) {
                return next;
            }
            if ((point.tail() < wanted) == tails.isLower()) {
                low = place;
            } else {
                high = place;
            }
            place = next > low && next < high ? next : (low + high) / 2;
        }
        return place;
    }

    /**
     * Gives Cornish and Fisher's expansion for the logarithm of the ratio of two gamma variables, each over its shape less
     * a half. The shapes are from 1. An infinite {@code b} leaves the first variable alone.
     */
    static double nearlyNormal(double a, double b, Tails tails) {
        double first = 1 / (a - 0.5);
        double second = 1 / (b - 0.5);
        double variance = first + second;
        double sd = Math.sqrt(variance);
        double skewness = (second - first) / sd;
        double kurtosis = 2 * (variance - 3 * first * (second / variance));
        double z = tails.normalQuantile();
        return sd
                * (z
                        + skewness * (z * z - 1) / 6
                        + kurtosis * z * (z * z - 3) / 24
                        - skewness * skewness * z * (2 * z * z - 5) / 36);
    }
}
