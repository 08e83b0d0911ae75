package org.relibook.models.markov.commands;

/** This is the interface of the class that {@link CommandCompiler} generates from a model's commands. */
public interface CompiledCommands {
    /** Adds the transitions from the state at {@code offset}, or throws an {@link ArithmeticException}. */
    void fire(long[] packed, int offset, TransitionBuffer into);
}
