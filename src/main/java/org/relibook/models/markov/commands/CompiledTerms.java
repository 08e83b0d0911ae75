package org.relibook.models.markov.commands;

/** A fixed list of local terms, evaluated by their index. */
interface CompiledTerms {
    /** Throws an {@link ArithmeticException} or a {@link ProblemException} where the value is undefined. */
    double value(int term, int[] state);
}
