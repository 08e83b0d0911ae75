package org.relibook.models.markov.simulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.Measure;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.statespace.RewardEvaluator;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;

/** Follows a path until it has a measure's value on it: 1 or 0 for a probability. */
final class PathObserver {
    private final Model model;
    private final RandomPath walker;
    private final Term.Query query;
    private final long mostSteps;
    private final Progress progress;
    private final @Nullable RewardEvaluator earnings;
    private long sinceCheckpoint;

    PathObserver(Model model, RandomPath walker, Term.Query query, long mostSteps, Progress progress) {
        this.model = model;
        this.walker = walker;
        this.query = query;
        this.mostSteps = mostSteps;
        this.progress = progress;
        earnings = query.measure() instanceof Measure.Reward reward
                ? new RewardEvaluator(model, reward.structure())
                : null;
    }

    /** Returns the value on the path with this number. */
    double observe(long seed, long number) {
        walker.restart(seed, number);
        Measure measure = query.measure();
        if (measure instanceof Measure.Next next) {
            walker.advance();
            return holds(next.target()) ? 1 : 0;
        } else if (measure instanceof Measure.Until until) {
            return until(until) != until.negated() ? 1 : 0;
        }
        return reward((Measure.Reward) measure, requireNonNull(earnings));
    }

    private boolean until(Measure.Until until) {
        Measure.Wait delay = until.delay();
        while (delay != null && (model.continuous() || walker.time() < delay.time())) {
            if (!holds(delay.condition())) {
                return delay.outcome();
            } else if (walker.isAbsorbed() || walker.departure() > delay.time()) {
                break;
            }
            advance();
        }
        while (!holds(until.target())) {
            if (!holds(until.safe()) || walker.isAbsorbed() || walker.departure() > until.to()) {
                return false;
            }
            advance();
        }
        return true;
    }

    private double reward(Measure.Reward reward, RewardEvaluator earned) {
        Measure.Horizon horizon = reward.horizon();
        double end = horizon == Measure.Horizon.AT_TIME || horizon == Measure.Horizon.UP_TO_TIME
                ? reward.time()
                : Double.POSITIVE_INFINITY;
        double sum = 0;
        while (horizon != Measure.Horizon.UNTIL_TARGET || !holds(reward.target())) {
            double inState = earned.inState(walker.state());
            boolean absorbed = walker.isAbsorbed();
            if (absorbed || walker.departure() > end) {
                double rate = absorbed ? walker.meanRate(earned) : inState;
                return switch (horizon) {
                    case AT_TIME -> inState;
                    case UNTIL_TARGET -> Double.POSITIVE_INFINITY;
                    default -> sum + (rate == 0 ? 0 : rate * (end - walker.time()));
                };
            }
            sum += inState * (walker.departure() - walker.time()) + earned.onAction(walker.action(), walker.state());
            advance();
        }
        return sum;
    }

    private void advance() {
        if (++sinceCheckpoint % 4096 == 0) {
            progress.checkpoint();
        }
        if (walker.steps() >= mostSteps) {
            // Leaving such paths out, or counting them either way, would bias the estimate.
            throw new ProblemException(
                    query.span(),
                    "a path was still undecided after " + Decimals.grouped((double) mostSteps) + " steps, in state "
                            + model.describe(walker.state()) + "; bound the time, or raise `max_steps`");
        }
        walker.advance();
    }

    private boolean holds(Term condition) {
        try {
            return value(condition) != 0;
        } catch (ProblemException undefined) {
            throw model.in(walker.state(), undefined);
        }
    }

    private double value(Term term) {
        if (term.isLocal()) {
            return term.evaluate(walker.state());
        } else if (term instanceof Term.Builtin label) {
            return (label == Term.Builtin.INIT ? walker.isAtStart() : walker.isDeadlocked()) ? 1 : 0;
        }
        Term.Call call = (Term.Call) term;
        List<Term> known = call.parts().stream()
                .map(part -> part.isLocal() ? part : new Term.Constant(part.type(), value(part)))
                .toList();
        return Term.Call.of(call.type(), call.operator(), known, call.span()).evaluate(walker.state());
    }
}
