package org.relibook.run.study;

import org.relibook.solver.Result;

/** A study runner carries out one method at one point of a study's cases and sweep. It is used once. */
interface StudyRunner {
    /**
     * A size is what a study will need, known before anything is solved.
     *
     * @param exact whether {@code solves} is the very number, and not an allowance for a search
     * @param rows the length of its longest table, as far as that is known
     * @param bytes the memory that it holds, if that is much
     */
    record Size(double solves, boolean exact, double rows, double bytes) {}

    /** @throws ProblemException if the study is bound to fail */
    Size size();

    /** @throws ProblemException if there is no answer */
    Result run(MeasureSolver solver);
}
