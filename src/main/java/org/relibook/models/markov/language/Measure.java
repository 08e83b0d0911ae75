package org.relibook.models.markov.language;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A measure is what a P, S or R operator asks for. Times are steps in a DTMC. */
public sealed interface Measure {
    List<Term> parts();

    default boolean isProbability() {
        return !(this instanceof Reward);
    }

    record Next(Term target) implements Measure {
        @Override
        public List<Term> parts() {
            return List.of(target);
        }
    }

    /** Until {@code time}, a path must keep to {@code condition}; one that does not has the {@code outcome}. */
    record Wait(Term condition, double time, boolean outcome) {}

    /**
     * `safe U target` by the time {@code to}, or if {@code negated} its complement; F, G, W and R are all put in this
     * form. With a {@code delay}, it starts only after that.
     */
    record Until(@Nullable Wait delay, Term safe, Term target, double to, boolean negated) implements Measure {
        @Override
        public List<Term> parts() {
            return List.of(safe, target);
        }
    }

    record LongRun(Term condition) implements Measure {
        @Override
        public List<Term> parts() {
            return List.of(condition);
        }
    }

    enum Horizon {
        UNTIL_TARGET,
        UP_TO_TIME,
        FOR_EVER,
        AT_TIME,
        LONG_RUN
    }

    record Reward(Model.Rewards structure, Horizon horizon, Term target, double time) implements Measure {
        @Override
        public List<Term> parts() {
            return Stream.concat(
                            Stream.of(target),
                            structure.items().stream().flatMap(item -> Stream.of(item.guard(), item.value())))
                    .toList();
        }
    }
}
