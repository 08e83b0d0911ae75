package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import org.relibook.solver.Target;

/**
 * A score says how well some devices are served. The lower is the better, and each component counts before the next.
 *
 * @param below the devices that miss the target
 * @param excess the sum, over those, of the logarithm of their loss over the loss allowed
 * @param loss the sum of the losses of the others, which is least where they have the most margin
 */
record Score(int below, double excess, double loss) {
    static final Comparator<Score> BEST_FIRST = Comparator.comparingInt(Score::below)
            .thenComparingDouble(Score::excess)
            .thenComparingDouble(Score::loss);

    /** A repeater that mends no device is worth having only if it takes about a third off a loss. */
    private static final double WORTHWHILE = Math.log(1.5);

    static Score of(int[] devices, IntToDoubleFunction lossOf, Target allowed) {
        int below = 0;
        double excess = 0;
        double others = 0;
        for (int device : devices) {
            double loss = lossOf.applyAsDouble(device);
            if (allowed.isMissedBy(loss)) {
                below++;
                excess += Math.log(loss / allowed.bound());
            } else {
                others += loss;
            }
        }
        return new Score(below, excess, others);
    }

    boolean isBetterThan(Score other) {
        return BEST_FIRST.compare(this, other) < 0;
    }

    /** Leaves the margin out, since the choice of routes does not strive for it. */
    boolean missesLessThan(Score other) {
        return below != other.below ? below < other.below : excess < other.excess - 1e-6;
    }

    boolean isWorthMoreThan(Score other) {
        return below != other.below ? below < other.below : excess < other.excess - WORTHWHILE;
    }
}
