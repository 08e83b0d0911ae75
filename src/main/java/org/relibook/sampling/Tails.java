package org.relibook.sampling;

import org.apache.commons.numbers.gamma.InverseErfc;

/**
 * This record holds the chances of a value below and above a quantile. They add up to 1, but only the smaller is exact,
 * so both are kept.
 */
record Tails(double below, double above) {
    private static final double ROOT_TWO = Math.sqrt(2);

    static Tails of(double share) {
        return new Tails(share, 1 - share);
    }

    Tails mirrored() {
        return new Tails(/* below= */ above, /* above= */ below);
    }

    boolean isLower() {
        return below <= above;
    }

    double logBelow() {
        return isLower() ? Math.log(below) : Math.log1p(-above);
    }

    double logAbove() {
        return mirrored().logBelow();
    }

    /** The quantile of the standard normal law. */
    double normalQuantile() {
        return ROOT_TWO * (isLower() ? -InverseErfc.value(2 * below) : InverseErfc.value(2 * above));
    }
}
