package org.relibook.models.markov.commands;

/** A model's commands, compiled. */
public interface Commands {
    /** Adds the transitions from the state at {@code offset}, or throws an {@link ArithmeticException}. */
    void fire(long[] packed, int offset, Transitions into);
}
