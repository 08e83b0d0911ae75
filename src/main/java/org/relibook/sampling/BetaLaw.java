package org.relibook.sampling;

import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** This class gives the tails and the quantiles of the beta law, with a small relative error however near 0 they are. */
final class BetaLaw {
    /**
     * The library's distribution function rounds 1 - x, and so loses digits when b is far above a. From this ratio on,
     * -ln(1 - x) follows a gamma law to about ten digits, and that is used in its place.
     */
    private static final double LOPSIDED = 1e5;

    private BetaLaw() {}

    static double above(double a, double b, double x) {
        if (x <= 0 || x >= 1) {
            return x <= 0 ? 1 : 0;
        }
        return isLopsided(a, b)
                ? RegularizedGamma.Q.value(a, -Math.log1p(-x) * gammaRate(a, b))
                : RegularizedBeta.complement(x, a, b);
    }

    static double quantile(double a, double b, Tails tails) {
        if (isLopsided(a, b)) {
            return -Math.expm1(-GammaLaw.quantile(a, tails) / gammaRate(a, b));
        }
        if (isLopsided(b, a)) {
            return Math.exp(-GammaLaw.quantile(b, tails.mirrored()) / gammaRate(b, a));
        }
        double logOdds = logOdds(a, b, tails);
        double lesser = Math.exp(-Math.abs(logOdds));
        return logOdds < 0 ? lesser / (1 + lesser) : 1 - lesser / (1 + lesser);
    }

    private static boolean isLopsided(double small, double large) {
        return large > LOPSIDED * Math.max(1, small);
    }

    private static double gammaRate(double small, double large) {
        return large + (small - 1) / 2;
    }

    private static double logOdds(double a, double b, Tails tails) {
        if (Math.min(a, b) >= QuantileSearch.LARGE_SHAPE) {
            return nearlyNormal(a, b, tails);
        }
        // The first terms of the series about 0 and about 1 bound the log odds, and near those ends they are exact.
        double logBeta = LogBeta.value(a, b);
        double least = (tails.logBelow() + Math.log(a) + logBeta) / a;
        double greatest = -(tails.logAbove() + Math.log(b) + logBeta) / b;
        double far = Math.log1p(a + b) - QuantileSearch.LOG_NEGLIGIBLE;
        if (least < -far || greatest > far) {
            return least < -far ? least : greatest;
        }
        double guess = Math.min(a, b) >= 1 ? nearlyNormal(a, b, tails) : a <= b ? least : greatest;
        // Above a half the law is mirrored, so that the library is always given the smaller of x and 1 - x.
        QuantileSearch.Law law = place -> place <= 0
                ? point(a, b, logBeta, place, tails.isLower(), 1)
                : point(b, a, logBeta, -place, !tails.isLower(), -1);
        return QuantileSearch.solve(law, tails, least, greatest, guess);
    }

    private static double nearlyNormal(double a, double b, Tails tails) {
        return Math.log((a - 0.5) / (b - 0.5)) + QuantileSearch.nearlyNormal(a, b, tails);
    }

    private static QuantileSearch.Point point(
            double a, double b, double logBeta, double logOdds, boolean lower, int direction) {
        double odds = Math.exp(logOdds);
        double x = odds / (1 + odds);
        return new QuantileSearch.Point(
                lower ? RegularizedBeta.value(x, a, b) : RegularizedBeta.complement(x, a, b),
                Math.exp(a * logOdds - (a + b) * Math.log1p(odds) - logBeta),
                direction * (a - (a + b) * x));
    }
}
