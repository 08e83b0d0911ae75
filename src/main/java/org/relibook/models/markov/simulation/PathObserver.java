package org.relibook.models.markov.simulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.commands.RewardEvaluator;
import org.relibook.models.markov.language.Measure;
import org.relibook.models.markov.language.Model;
import org.relibook.models.markov.language.Term;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;

/** This class follows a random path until a measure's value on it is known: 1 or 0 for a probability. */
final class PathObserver {
    private final Model model;
    private final RandomPath path;
    private final Term.Query query;
    private final long maxSteps;
    private final Progress progress;
    private final @Nullable RewardEvaluator rewards;
    private long sinceCheckpoint;

    PathObserver(Model model, RandomPath path, Term.Query query, long maxSteps, Progress progress) {
        this.model = model;
        this.path = path;
        this.query = query;
        this.maxSteps = maxSteps;
        this.progress = progress;
        rewards = query.measure() instanceof Measure.Reward reward
                ? new RewardEvaluator(model, reward.structure())
                : null;
    }

    /** Returns the value on the path with this number. */
    double observe(long seed, long number) {
        path.restart(seed, number);
        Measure measure = query.measure();
        if (measure instanceof Measure.Next next) {
            path.advance();
            return holds(next.target()) ? 1 : 0;
        } else if (measure instanceof Measure.Until until) {
            return until(until) != until.negated() ? 1 : 0;
        }
        return reward((Measure.Reward) measure, requireNonNull(rewards));
    }

    private boolean until(Measure.Until until) {
        Measure.Wait delay = until.delay();
        while (delay != null && (model.continuous() || path.time() < delay.time())) {
            if (!holds(delay.condition())) {
                return delay.outcome();
            } else if (path.isAbsorbed() || path.departure() > delay.time()) {
                break;
            }
            advance();
        }
        while (!holds(until.target())) {
            if (!holds(until.safe()) || path.isAbsorbed() || path.departure() > until.to()) {
                return false;
            }
            advance();
        }
        return true;
    }

    private double reward(Measure.Reward reward, RewardEvaluator evaluator) {
        Measure.Horizon horizon = reward.horizon();
        double end = horizon == Measure.Horizon.AT_TIME || horizon == Measure.Horizon.UP_TO_TIME
                ? reward.time()
                : Double.POSITIVE_INFINITY;
        double sum = 0;
        while (horizon != Measure.Horizon.UNTIL_TARGET || !holds(reward.target())) {
            double inState = evaluator.inState(path.state());
            boolean absorbed = path.isAbsorbed();
            if (absorbed || path.departure() > end) {
                double rate = absorbed ? path.meanRate(evaluator) : inState;
                return switch (horizon) {
                    case AT_TIME -> inState;
                    case UNTIL_TARGET -> Double.POSITIVE_INFINITY;
                    default -> sum + (rate == 0 ? 0 : rate * (end - path.time()));
                };
            }
            sum += inState * (path.departure() - path.time()) + evaluator.onAction(path.action(), path.state());
            advance();
        }
        return sum;
    }

    private void advance() {
        if (++sinceCheckpoint % 4096 == 0) {
            progress.checkpoint();
        }
        if (path.steps() >= maxSteps) {
            // Leaving such paths out, or counting them either way, would bias the estimate.
            throw new ProblemException(
                    query.span(),
                    "a path was still undecided after " + Decimals.grouped((double) maxSteps) + " steps, in state "
                            + model.describe(path.state()) + "; bound the time, or raise `max_steps`");
        }
        path.advance();
    }

    private boolean holds(Term condition) {
        try {
            return value(condition) != 0;
        } catch (ProblemException undefined) {
            throw model.in(path.state(), undefined);
        }
    }

    private double value(Term term) {
        if (term.isLocal()) {
            return term.evaluate(path.state());
        } else if (term instanceof Term.Builtin label) {
            return (label == Term.Builtin.INIT ? path.isAtStart() : path.isDeadlocked()) ? 1 : 0;
        }
        Term.Call call = (Term.Call) term;
        List<Term> known = call.parts().stream()
                .map(part -> part.isLocal() ? part : new Term.Constant(part.type(), value(part)))
                .toList();
        return Term.Call.of(call.type(), call.operator(), known, call.span()).evaluate(path.state());
    }
}
