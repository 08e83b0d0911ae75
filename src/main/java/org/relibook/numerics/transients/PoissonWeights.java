package org.relibook.numerics.transients;

import java.util.Arrays;

/**
 * This class says how much each step of a uniformised chain counts towards a value at, or up to, some time. In
 * continuous time these are Poisson probabilities, found outwards from the mode as by Fox and Glynn (1988), but kept
 * down to 1e-300 so that tiny results keep their digits.
 */
final class PoissonWeights {
    private static final double MIN_WEIGHT = 1e-300;

    private final double mean;
    private final boolean discrete;
    private final boolean cumulative;

    /** Steps before this have no probability to speak of. The weights are only worked out once it is passed. */
    private final double firstRelevantStep;

    private long first;
    private double[] weights = new double[0];
    private double[] remainders = new double[0];

    /** If {@code cumulative}, a step's weight is the chance of getting past it. */
    PoissonWeights(double mean, boolean discrete, boolean cumulative) {
        this.mean = mean;
        this.discrete = discrete;
        this.cumulative = cumulative;
        firstRelevantStep = discrete ? mean : mean - 38 * Math.sqrt(mean) - 1;
    }

    /** About the last step that matters. */
    double steps() {
        return discrete ? mean : mean + 6 * Math.sqrt(mean) + 10;
    }

    double weight(long step) {
        if (step < firstRelevantStep || step < start()) {
            return cumulative ? 1 : 0;
        }
        return step - first < weights.length ? weights[(int) (step - first)] : 0;
    }

    /** The sum of the weights after this step. */
    double remainder(long step) {
        if (step < firstRelevantStep || step < start()) {
            return cumulative ? mean - (double) step - 1 : 1;
        }
        return step - first < weights.length ? remainders[(int) (step - first)] : 0;
    }

    private long start() {
        if (weights.length == 0) {
            first = (long) mean;
            weights = discrete ? new double[] {1} : poisson();
            if (cumulative) {
                weights = tails(weights);
            }
            remainders = tails(weights);
        }
        return first;
    }

    private double[] poisson() {
        double weight = 1;
        for (; first > 0 && weight > MIN_WEIGHT; first--) {
            weight *= (double) first / mean;
        }
        double[] terms = new double[256];
        int count = 0;
        for (long step = first; step <= mean || weight > MIN_WEIGHT; step++) {
            terms = count == terms.length ? Arrays.copyOf(terms, 2 * count) : terms;
            terms[count++] = weight;
            weight *= mean / (double) (step + 1);
        }
        // A stream's sum is compensated.
        double total = Arrays.stream(terms, 0, count).sum();
        double[] shares = new double[count];
        for (int index = 0; index < count; index++) {
            shares[index] = terms[index] / total;
        }
        return shares;
    }

    private static double[] tails(double[] terms) {
        double[] tails = new double[terms.length];
        for (int index = terms.length - 2; index >= 0; index--) {
            tails[index] = tails[index + 1] + terms[index + 1];
        }
        return tails;
    }
}
