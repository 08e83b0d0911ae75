package org.relibook.models.markov.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.solver.ProblemException;

/**
 * This class evaluates local terms: it interprets them at first, and compiles them once they have been used enough to
 * repay it.
 */
public final class TermEvaluator {
    private static final long INTERPRETED_CALLS = 50_000;

    private final Model model;
    private final Term[] terms;
    private @Nullable CompiledTerms compiled;
    private long calls;

    public TermEvaluator(Model model, List<Term> terms) {
        this.model = model;
        this.terms = terms.toArray(Term[]::new);
    }

    /** Compiles at once, if so many calls are to come. */
    public void expect(long coming) {
        calls = coming >= INTERPRETED_CALLS && calls < INTERPRETED_CALLS ? INTERPRETED_CALLS - 1 : calls;
    }

    public double value(int term, int[] state) {
        if (compiled == null) {
            if (++calls == INTERPRETED_CALLS) {
                compiled = TermCompiler.compile(terms).orElse(null);
            }
            return interpreted(term, state);
        }
        try {
            return compiled.value(term, state);
        } catch (ArithmeticException undefined) {
            // Only the interpreter knows where in the text it happened.
            return interpreted(term, state);
        }
    }

    private double interpreted(int term, int[] state) {
        try {
            return terms[term].evaluate(state);
        } catch (ProblemException undefined) {
            throw model.in(state, undefined);
        }
    }
}
