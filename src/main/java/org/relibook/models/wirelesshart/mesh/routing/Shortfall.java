package org.relibook.models.wirelesshart.mesh.routing;

/**
 * A shortfall says how far routes are from serving every device. Each component counts before the next.
 *
 * @param excess the sum, over the devices below the target, of the logarithm of their loss over the loss allowed
 * @param strain counts those devices too, but one that only just misses as less than one that is far off
 */
public record Shortfall(int unrouted, int belowTarget, double excess, double strain) {
    static final Shortfall NONE = new Shortfall(0, 0, 0, 0);

    /** A smaller gain in the excess, which is a thousandth of one device's loss, is not worth a search. */
    private static final double LEAST_GAIN = 1e-3;

    Shortfall plus(int sign, Shortfall other) {
        return other.unrouted == 0 && other.belowTarget == 0
                ? this
                : new Shortfall(
                        unrouted + sign * other.unrouted,
                        belowTarget + sign * other.belowTarget,
                        excess + sign * other.excess,
                        strain + sign * other.strain);
    }

    public boolean isLessThan(Shortfall other) {
        if (unrouted != other.unrouted) {
            return unrouted < other.unrouted;
        }
        return belowTarget != other.belowTarget ? belowTarget < other.belowTarget : excess < other.excess - LEAST_GAIN;
    }
}
