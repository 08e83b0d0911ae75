package org.relibook.models.markov.commands;

/**
 * This is the interface of the class that {@link TermCompiler} generates, which evaluates local terms by their index.
 */
interface CompiledTerms {
    /** Throws an {@link ArithmeticException} or a {@link ProblemException} where the value is undefined. */
    double value(int term, int[] state);
}
