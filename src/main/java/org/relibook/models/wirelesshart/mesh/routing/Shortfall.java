package org.relibook.models.wirelesshart.mesh.routing;

/**
 * A shortfall says how far routes are from serving every device. Each of the first four components counts before the next.
 *
 * @param pinched the devices that hang on one other device, though they have another link
 * @param excess the sum, over the devices below the target, of the logarithm of their loss over the loss allowed
 * @param strain weighs the others in one number, in which a device that only just misses counts less than one that is far off
 */
public record Shortfall(int unrouted, int belowTarget, int pinched, double excess, double strain) {
    static final Shortfall NONE = new Shortfall(0, 0, 0, 0, 0);

    /** A smaller gain in the excess, which is a thousandth of one device's loss, is not worth a search. */
    private static final double LEAST_GAIN = 1e-3;

    /** A device that only just misses the target adds this much less than 1 to the strain. */
    private static final double NEAR_MISS = 0.35;

    private static final double PINCH_STRAIN = 0.3;

    /** Gives one device's shortfall. {@code excess} counts only if it {@code misses}. */
    static Shortfall of(boolean unrouted, boolean misses, boolean pinched, double excess) {
        if (!unrouted && !misses && !pinched) {
            return NONE;
        }
        double strain = (misses ? 1 - NEAR_MISS / (1 + excess) : 0) + (pinched ? PINCH_STRAIN : 0);
        return new Shortfall(unrouted ? 1 : 0, misses ? 1 : 0, pinched ? 1 : 0, misses ? excess : 0, strain);
    }

    Shortfall plus(int sign, Shortfall other) {
        return other.unrouted == 0 && other.isSound()
                ? this
                : new Shortfall(
                        unrouted + sign * other.unrouted,
                        belowTarget + sign * other.belowTarget,
                        pinched + sign * other.pinched,
                        excess + sign * other.excess,
                        strain + sign * other.strain);
    }

    boolean isSound() {
        return belowTarget == 0 && pinched == 0;
    }

    boolean isLessThan(Shortfall other) {
        if (unrouted != other.unrouted) {
            return unrouted < other.unrouted;
        }
        if (belowTarget != other.belowTarget) {
            return belowTarget < other.belowTarget;
        }
        return pinched != other.pinched ? pinched < other.pinched : excess < other.excess - LEAST_GAIN;
    }
}
