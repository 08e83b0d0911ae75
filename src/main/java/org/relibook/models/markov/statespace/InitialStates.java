package org.relibook.models.markov.statespace;

import java.util.IdentityHashMap;
import java.util.function.Consumer;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;

/**
 * This class lists a model's initial states, passing over every assignment that its first variables already rule out.
 */
public final class InitialStates {
    private static final double UNKNOWN = -1;

    private final Model model;
    private final Progress progress;
    private final Consumer<int[]> found;
    private final IdentityHashMap<Term, Integer> lastVariable = new IdentityHashMap<>();
    private final int[] state;
    private long tried;
    private boolean any;

    private InitialStates(Model model, Progress progress, Consumer<int[]> found) {
        this.model = model;
        this.progress = progress;
        this.found = found;
        state = model.variables().stream().mapToInt(Model.Variable::start).toArray();
    }

    /** {@code found} gets the same array each time. */
    public static void list(Model model, Progress progress, Consumer<int[]> found) {
        InitialStates search = new InitialStates(model, progress, found);
        if (model.initial() == null) {
            found.accept(search.state);
            return;
        }
        search.extend(model.initial(), 0);
        if (!search.any) {
            throw new ProblemException(model.initialSpan(), "no state satisfies the `init` block; loosen it");
        }
    }

    private void extend(Term condition, int assigned) {
        if (++tried % 4096 == 0) {
            progress.checkpoint();
        }
        if (truth(condition, assigned) == 0) {
            return;
        }
        if (assigned == state.length) {
            any = true;
            found.accept(state);
            return;
        }
        Model.Variable variable = model.variables().get(assigned);
        for (long value = variable.low(); value <= variable.high(); value++) {
            state[assigned] = (int) value;
            extend(condition, assigned + 1);
        }
    }

    /** 1, 0 or UNKNOWN, when only the first variables have their values. */
    private double truth(Term term, int assigned) {
        if (assigned == state.length || lastVariable.computeIfAbsent(term, InitialStates::lastVariable) < assigned) {
            try {
                return term.evaluate(state);
            } catch (ProblemException undefined) {
                if (assigned == state.length) {
                    throw model.in(state, undefined);
                }
                return UNKNOWN;
            }
        }
        if (!(term instanceof Term.Call call) || (call.operator() != Operator.AND && call.operator() != Operator.OR)) {
            return UNKNOWN;
        }
        double settling = call.operator() == Operator.OR ? 1 : 0;
        double first = truth(call.parts().get(0), assigned);
        double second = first == settling ? first : truth(call.parts().get(1), assigned);
        return second == settling ? settling : Math.min(first, second);
    }

    private static int lastVariable(Term term) {
        int[] last = {-1};
        term.visit(
                part -> last[0] = part instanceof Term.VariableRef read ? Math.max(last[0], read.variable()) : last[0]);
        return last[0];
    }
}
