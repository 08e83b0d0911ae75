package org.relibook.sampling;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * This class gives the quantiles of the gamma law with a scale of 1. Hipparchus's inverse stops at an absolute error,
 * which leaves no right digit in a small quantile.
 */
final class GammaLaw {
    private GammaLaw() {}

    static double quantile(double shape, Tails tails) {
        if (shape >= QuantileSearch.LARGE_SHAPE) {
            return (shape - 0.5) * Math.exp(QuantileSearch.nearlyNormal(shape, Double.POSITIVE_INFINITY, tails));
        }
        // The first term of the series about 0 bounds the quantile's logarithm from below, and near 0 it is exact.
        double logFactorial = LogGamma.value(shape + 1);
        double least = (tails.logBelow() + logFactorial) / shape;
        if (least < QuantileSearch.LOG_NEGLIGIBLE) {
            return Math.exp(least);
        }
        // Chernoff's inequality bounds it from above.
        double rarity = -tails.logAbove();
        double greatest = Math.log(shape + Math.sqrt(2 * shape * rarity) + rarity);
        double guess = shape < 1
                ? least
                : Math.log(shape - 0.5) + QuantileSearch.nearlyNormal(shape, Double.POSITIVE_INFINITY, tails);
        QuantileSearch.Law logarithm = place -> {
            double x = Math.exp(place);
            return new QuantileSearch.Point(
                    tails.isLower() ? RegularizedGamma.P.value(shape, x) : RegularizedGamma.Q.value(shape, x),
                    shape * Math.exp(shape * place - x - logFactorial),
                    shape - x);
        };
        return Math.exp(QuantileSearch.solve(logarithm, tails, least, greatest, guess));
    }
}
