package org.relibook.markov.language;

import java.util.List;
import java.util.stream.Stream;
/** What a P, S or R operator asks. Times are steps in a DTMC. */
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

    /**
     * `safe U[from,to] target`, or if {@code negated} its complement; F, G, W and R are all put in this form.
     * {@code delayed} is whether the start itself is too early, which in a CTMC it is for `>0` too.
     */
    record Until(Term safe, Term target, double from, double to, boolean delayed, boolean negated) implements Measure {
        @Override
        public List<Term> parts() {
            return List.of(safe, target);
        }

        public Until complement() {
            return new Until(safe, target, from, to, delayed, !negated);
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
            return Stream.concat(Stream.of(target), structure.items().stream().flatMap(item -> Stream.of(item.guard(), item.value()))).toList();
        }
    }
}
