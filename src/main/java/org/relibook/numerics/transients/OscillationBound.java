package org.relibook.numerics.transients;

import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.Subchain;

/**
 * This record is a bound, from a chain's rates alone, on how fast an oscillation can be and still last until a {@code
 * horizon}. Every jump takes a random time, which blurs a cycle's phase; nothing faster than {@code frequency} (in
 * radians a unit of time) outlives that blur.
 */
record OscillationBound(double horizon, double frequency) {
    /** What has decayed by this power of e is gone. */
    static final double FULL_DECAY = 40;

    /** Any Krylov space follows an oscillation of so few radians, so a tighter bound would gain nothing. */
    private static final double HARMLESS_TURN = 64;

    private static final double TIGHTENING = 2;
    private static final int MAX_SWEEPS = 12;

    static OscillationBound of(Subchain chain, double horizon, Effort budget) {
        double decay = FULL_DECAY / horizon;
        // Gershgorin's disc of the fastest state holds every eigenvalue.
        double frequency = Math.max(Math.sqrt(2 * chain.maxExitRate() * decay), HARMLESS_TURN / horizon);
        while (frequency / TIGHTENING * horizon > HARMLESS_TURN
                && rulesOut(chain, decay, frequency / TIGHTENING, budget)) {
            frequency /= TIGHTENING;
        }
        return new OscillationBound(horizon, frequency);
    }

    /** The least rate at which an oscillation of that frequency decays. */
    double decay(double oscillation) {
        return FULL_DECAY / horizon * (oscillation / frequency) * (oscillation / frequency);
    }

    /**
     * A visit to a state of total rate q scales an oscillation z by q / |z + q|. If a few steps shrink it from every
     * state, it cannot last. The sweeps work on the gain less 1, which is tiny in a fast state.
     */
    private static boolean rulesOut(Subchain chain, double decay, double frequency, Effort budget) {
        double[] moduli = new double[chain.size()];
        double[] losses = new double[chain.size()];
        for (int state = 0; state < moduli.length; state++) {
            double exit = chain.exit[state];
            moduli[state] = Math.sqrt((exit - decay) * (exit - decay) + frequency * frequency);
            losses[state] =
                    chain.leak[state] + (frequency * frequency + decay * (decay - 2 * exit)) / (moduli[state] + exit);
        }
        double[] gains = new double[moduli.length];
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            boolean shrinks = true;
            for (int state = gains.length - 1; state >= 0; state--) {
                gains[state] = (chain.rates.rowTimes(state, gains) - losses[state]) / moduli[state];
                shrinks &= gains[state] <= 0;
            }
            budget.spent(chain.rates.entries(), "Sweeps done", sweep);
            if (shrinks) {
                return true;
            }
        }
        return false;
    }
}
