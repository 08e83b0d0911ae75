package org.relibook.sampling;

import java.util.Arrays;
import org.apache.commons.rng.sampling.ArraySampler;
import org.hipparchus.random.SobolSequenceGenerator;

/**
 * A Sobol design spreads the samples of an uncertainty study evenly over its inputs, for the two matrices that {@link
 * SobolIndices} needs. A seed scrambles it, so that each sample on its own is uniform and every average is unbiased. It is
 * most even when the count of samples is a power of two. It is for one thread.
 *
 * <p>Some of the sequence's later dimensions nearly repeat each other for hundreds of samples, which would credit one
 * input with another's effect. So only its first dimensions are used. Inputs beyond those go into further groups, each of
 * which takes the same points in a random order of its own (Owen's Latin supercube sampling).
 */
public final class SobolDesign {
    /** This is half of the dimensions that the generator offers, since an input has a column in both matrices. */
    public static final int MAX_INPUTS = 10_600;

    private static final int GROUP_INPUTS = 7;

    /** These are the binary digits that the generator gives. */
    private static final int DIGITS = 52;

    /**
     * Points are shuffled in blocks, first this many and then as many as came before. At a power of two, every group has
     * therefore had the same even set of points.
     */
    private static final int FIRST_BLOCK = 16;

    private final int inputs;
    private final int groupInputs;
    private final SobolSequenceGenerator sequence;
    private final long[] columnKeys;
    private final long shuffleKey;

    /** For each group, these are the numbers of the current block's points, in the order in which it takes them. */
    private final int[][] orders;

    private int blockStart;
    private int taken;

    public SobolDesign(int inputs, long seed) {
        if (inputs < 1 || inputs > MAX_INPUTS) {
            throw new IllegalArgumentException("a design takes 1 to " + MAX_INPUTS + " inputs, not " + inputs);
        }
        this.inputs = inputs;
        groupInputs = Math.min(inputs, GROUP_INPUTS);
        sequence = new SobolSequenceGenerator(2 * groupInputs);
        // The runs of a simulation with the same seed take the parts from 0 up.
        long scrambleKey = RandomStream.key(seed, -2);
        shuffleKey = RandomStream.key(seed, -3);
        columnKeys = new long[2 * inputs];
        Arrays.setAll(columnKeys, column -> RandomStream.key(scrambleKey, column));
        orders = new int[(inputs + groupInputs - 1) / groupInputs][0];
    }

    /** Gives the next sample's shares, strictly between 0 and 1: one for each input in matrix A, and then in matrix B. */
    public double[] next() {
        if (taken == blockStart + orders[0].length) {
            startBlock();
        }
        double[] shares = new double[2 * inputs];
        for (int group = 0; group < orders.length; group++) {
            double[] point = sequence.skipTo(orders[group][taken - blockStart]);
            int first = group * groupInputs;
            for (int input = first; input < Math.min(inputs, first + groupInputs); input++) {
                shares[input] = scrambled(point[input - first], columnKeys[input]);
                shares[inputs + input] = scrambled(point[groupInputs + input - first], columnKeys[inputs + input]);
            }
        }
        taken++;
        return shares;
    }

    /** The first group keeps the sequence's own order, which is fairly even at any count. */
    private void startBlock() {
        blockStart = taken;
        RandomStream random = new RandomStream();
        for (int group = 0; group < orders.length; group++) {
            orders[group] = new int[Math.max(FIRST_BLOCK, blockStart)];
            Arrays.setAll(orders[group], place -> blockStart + place);
            if (group > 0) {
                random.seek(RandomStream.key(shuffleKey, group), blockStart);
                ArraySampler.shuffle(random, orders[group]);
            }
        }
    }

    /** Applies Owen's scramble, which flips each binary digit or not by a hash of the digits before it. */
    private static double scrambled(double share, long key) {
        long digits = (long) (share * 0x1p52);
        // A leading 1 tells apart runs of digits that differ only in length.
        long marked = digits | (1L << DIGITS);
        for (int place = 0; place < DIGITS; place++) {
            digits ^= (RandomStream.key(key, marked >>> (place + 1)) >>> 63) << place;
        }
        return ((double) digits + 0.5) * 0x1p-52;
    }
}
