package org.relibook.models.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Diagram;
import org.relibook.solver.Illustration;
import org.relibook.solver.Phrases;
import org.relibook.solver.ProbabilityBars;
import org.relibook.solver.Result;
import org.relibook.solver.Table;

/** This class names and draws the likeliest states of a distribution, whose table may have millions of rows. */
final class LikeliestStates {
    static final Illustration BARS = new Illustration(List.of(), LikeliestStates::bars);

    private LikeliestStates() {}

    /** Returns the probabilities of as many states as can be drawn, the highest first. */
    private static List<Entry> likeliest(Table states) {
        int column = states.shape().indexOf("probability");
        List<Entry> kept = new ArrayList<>();
        for (int row = 0; row < states.rows(); row++) {
            int place = kept.size();
            while (place > 0 && kept.get(place - 1).number() < states.number(row, column)) {
                place--;
            }
            if (place < ProbabilityBars.MAX_BARS) {
                kept.add(place, new Entry(states, row, column));
                kept.subList(Math.min(kept.size(), ProbabilityBars.MAX_BARS), kept.size())
                        .clear();
            }
        }
        return kept;
    }

    private static String state(Entry probability) {
        return IntStream.range(0, probability.column())
                .mapToObj(variable -> new Entry(probability.table(), probability.row(), variable))
                .map(value -> value.declaration().name() + " = " + value.text())
                .collect(Collectors.joining(", "));
    }

    static Answer answer(Result result) {
        Table states = result.tables().get(0);
        List<Entry> likeliest = likeliest(states);
        if (likeliest.isEmpty()) {
            return Answer.NONE;
        }
        Entry first = likeliest.get(0);
        if (states.rows() == 1) {
            return first.column() == 0
                    ? Answer.of("The chain has only one state.")
                    : Answer.of("The chain is always at {}.", state(first));
        }
        Entry second = likeliest.get(1);
        // Two probabilities that lie within their errors of each other have no known order.
        double doubt = states.number(first.row(), first.column() + 1) + states.number(second.row(), first.column() + 1);
        if (first.number() - second.number() <= doubt
                || Phrases.highest(List.of(first, second)).size() > 1) {
            return Answer.of(
                    "No one state is the likeliest: ({}) and ({}) both have a probability of {}.",
                    state(first),
                    state(second),
                    first);
        }
        return Answer.of("The likeliest state is {}, with a probability of {}.", state(first), first)
                .then(second.number() > 0 ? Answer.of("Next comes {}, with {}.", state(second), second) : Answer.NONE);
    }

    private static List<Diagram> bars(Result result) {
        Table states = result.tables().get(0);
        List<Entry> likeliest = likeliest(states);
        return ProbabilityBars.of(
                likeliest.size() < states.rows()
                        ? "The " + likeliest.size() + " likeliest of " + Phrases.counted(states.rows(), "state")
                        : "The states, the likeliest first",
                "Probability",
                likeliest.stream()
                        .map(entry -> new ProbabilityBars.Chance(state(entry), entry.number()))
                        .toList());
    }
}
