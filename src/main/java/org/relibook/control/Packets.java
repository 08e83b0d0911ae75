package org.relibook.control;

import java.util.Arrays;
import org.relibook.sampling.Draws;

/** One period's packet of a channel, in each of a block of runs. */
abstract class Packets {
    final double[] delayMs = new double[Block.RUNS];
    /** The drops in a row, up to this period. */
    final int[] drops = new int[Block.RUNS];
    /** 1 if the packet arrived, or else 0: a factor in place of a branch that cannot be predicted. */
    final double[] arrived = new double[Block.RUNS];

    final Draws draws = new Draws();

    /** The state before any packet is sent. */
    void start() {
        Arrays.fill(delayMs, 0);
        Arrays.fill(drops, 0);
        Arrays.fill(arrived, 1);
    }

    /** Sends the packet of {@code period}, which counts from 1. */
    abstract void send(int period);
}
