package org.relibook.numerics.stats;

/** This record is a count of successes, with Wilson's 95% interval for their chance. */
public record Proportion(long successes, long trials) {
    private static final double SQUARED = Sample.NORMAL_QUANTILE * Sample.NORMAL_QUANTILE;

    public double value() {
        return (double) successes / (double) trials;
    }

    private double centre() {
        return ((double) successes + SQUARED / 2) / ((double) trials + SQUARED);
    }

    public double halfWidth() {
        return Sample.NORMAL_QUANTILE
                * Math.sqrt(value() * (double) (trials - successes) + SQUARED / 4)
                / ((double) trials + SQUARED);
    }

    public double low() {
        return successes == 0 ? 0 : centre() - halfWidth();
    }

    public double high() {
        return successes == trials ? 1 : centre() + halfWidth();
    }
}
