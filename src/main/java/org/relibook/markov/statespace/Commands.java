package org.relibook.markov.statespace;

/** A model's commands, compiled. */
interface Commands {
    /** Adds the transitions from the state at {@code offset}, or throws an {@link ArithmeticException}. */
    void fire(long[] packed, int offset, Transitions into);
}
