package org.relibook.models.markov.commands;

import java.util.Arrays;

/**
 * This class is a growing list of transitions, each a packed target with its weight and action. Compiled commands write
 * to it.
 */
public final class TransitionBuffer {
    /** Anything out of the ordinary. The interpreter then takes the state over, and says what is wrong. */
    static final class NeedsInterpreter extends ArithmeticException {
        private static final long serialVersionUID = 1;
    }

    private final int words;

    public long[] targets;
    public double[] weights = new double[64];

    /** Indices into the model's synchronisations. */
    public int[] actions = new int[64];

    public int size;

    /** For compiled commands: whether a party has one that is enabled, and the sum of one's probabilities. */
    boolean enabled;

    double total;

    public TransitionBuffer(int words) {
        this.words = words;
        targets = new long[weights.length * words];
    }

    /** A variable's value as its field of bits. */
    static long field(int value, int low, int high) {
        if (value < low || value > high) {
            throw new NeedsInterpreter();
        }
        return (long) value - low;
    }

    static double positive(double weight) {
        if (!(weight > 0 && weight < Double.POSITIVE_INFINITY)) {
            throw new NeedsInterpreter();
        }
        return weight;
    }

    void requireWhole() {
        if (!(Math.abs(total - 1) <= SuccessorGenerator.SUM_TOLERANCE)) {
            throw new NeedsInterpreter();
        }
    }

    /** With the first word of its target. */
    public void add(double weight, long word, int action) {
        int at = size;
        if (at == weights.length) {
            reserve(at + 1);
        }
        weights[at] = weight;
        actions[at] = action;
        targets[at * words] = word;
        size = at + 1;
    }

    /** Gives the last target a further word. */
    public void complete(long word, int index) {
        targets[(size - 1) * words + index] = word;
    }

    private void reserve(int needed) {
        if (needed > weights.length) {
            weights = Arrays.copyOf(weights, 2 * needed);
            actions = Arrays.copyOf(actions, 2 * needed);
            targets = Arrays.copyOf(targets, 2 * needed * words);
        }
    }

    /** Replaces two parties' moves from a state, which begin at {@code first} and {@code second}, by all their pairs. */
    void synchronise(int first, int second, long[] packed, int offset) {
        int end = size;
        if (end - second == 1) {
            for (int move = first; move < second; move++) {
                pair(move, second, move, packed, offset);
            }
            size = second;
        } else {
            cross(first, second, packed, offset);
        }
    }

    private void cross(int first, int second, long[] packed, int offset) {
        int end = size;
        long pairs = (long) (second - first) * (end - second);
        if (end + pairs > SuccessorGenerator.MAX_TRANSITIONS) {
            throw new NeedsInterpreter();
        }
        reserve(end + (int) pairs);
        int next = end;
        for (int one = first; one < second; one++) {
            for (int other = second; other < end; other++) {
                pair(one, other, next++, packed, offset);
            }
        }
        System.arraycopy(weights, end, weights, first, next - end);
        System.arraycopy(actions, end, actions, first, next - end);
        System.arraycopy(targets, end * words, targets, first * words, (next - end) * words);
        size = first + next - end;
    }

    /** Two parties never change the same variable. */
    private void pair(int one, int other, int into, long[] packed, int offset) {
        weights[into] = positive(weights[one] * weights[other]);
        actions[into] = actions[one];
        for (int word = 0; word < words; word++) {
            targets[into * words + word] =
                    targets[one * words + word] ^ targets[other * words + word] ^ packed[offset + word];
        }
    }

    /** A DTMC picks evenly among its enabled choices, each of whose probabilities sum to 1. */
    public void shareAmongChoices(int first) {
        double sum = 0;
        for (int move = first; move < size; move++) {
            sum += weights[move];
        }
        if (sum > 1.5) {
            double choices = Math.rint(sum);
            for (int move = first; move < size; move++) {
                weights[move] /= choices;
            }
        }
    }
}
