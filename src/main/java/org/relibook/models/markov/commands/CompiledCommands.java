package org.relibook.models.markov.commands;

/** A model's commands, compiled. */
public interface CompiledCommands {
    /** Adds the transitions from the state at {@code offset}, or throws an {@link ArithmeticException}. */
    void fire(long[] packed, int offset, TransitionBuffer into);
}
