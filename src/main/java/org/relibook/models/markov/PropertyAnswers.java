package org.relibook.models.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.End;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Diagram;
import org.relibook.solver.Illustration;
import org.relibook.solver.Phrases;
import org.relibook.solver.ProbabilityBars;
import org.relibook.solver.Result;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;

/** This class writes the sentence and draws the pictures for the properties that were checked or simulated. */
final class PropertyAnswers {
    static final Illustration PICTURES = new Illustration(List.of(), PropertyAnswers::pictures);

    /** Only a property that is one `P=? […]` or `S=? […]` is known to be a chance. Rewards have units of their own. */
    private static final Pattern CHANCE = Pattern.compile("[PS]\\s*=\\s*\\?\\s*\\[.*]\\s*", Pattern.DOTALL);

    private static final Pattern QUERY = Pattern.compile("=\\s*\\?");

    private static final int MAX_IN_ANSWER = 3;

    private PropertyAnswers() {}

    private static List<Entry> values(Result result) {
        Table results = result.table("results").orElseThrow();
        return IntStream.range(0, results.rows())
                .mapToObj(row -> Entry.of(results, row, "value"))
                .toList();
    }

    private static Entry beside(Entry value, String column) {
        return Entry.of(value.table(), value.row(), column);
    }

    private static String name(Entry value) {
        String name = beside(value, "name").text();
        return name.isEmpty() ? beside(value, "property").text() : name;
    }

    private static boolean isSampled(Entry value) {
        return value.table().shape().indexOf("runs") >= 0;
    }

    static Answer of(Result result) {
        List<Entry> values = values(result);
        if (values.isEmpty()) {
            return result.table("model")
                    .map(model -> Answer.of(
                            "The chain has {} and {}.",
                            Phrases.counted(Entry.of(model, 0, "states").number(), "state"),
                            Phrases.counted(Entry.of(model, 0, "transitions").number(), "transition")))
                    .orElse(Answer.of("One path was sampled."))
                    .then(Answer.of("Add a property to ask a question of it."));
        }
        List<Entry> rest = values.subList(Math.min(MAX_IN_ANSWER, values.size()), values.size());
        Answer first = Answer.of(
                "{}.",
                Phrases.listed(values.stream()
                        .limit(MAX_IN_ANSWER)
                        .map(PropertyAnswers::clause)
                        .toList()));
        if (rest.isEmpty()) {
            return first;
        }
        long failing =
                rest.stream().filter(value -> value.text().equals("false")).count();
        return first.then(Answer.of(
                "The table has {} more {}{}.",
                rest.size(),
                rest.size() == 1 ? "property" : "properties",
                failing == 0
                        ? ""
                        : rest.size() == 1
                                ? ", which does not hold"
                                : ", of which " + failing + (failing == 1 ? " does" : " do") + " not hold"));
    }

    private static Answer clause(Entry value) {
        String written = Spelling.shortened(name(value));
        String name = value.row() == 0 ? Phrases.opening(written, "The property ") : Phrases.inWords(written);
        Entry low = beside(value, "low");
        Entry high = beside(value, "high");
        boolean hasRange = low.number() < high.number();
        if (value.table().get(value.row(), value.column()) instanceof Boolean holds) {
            return Answer.of(holds ? "{} holds" : "{} does not hold", name);
        }
        if (Double.isNaN(value.number())) {
            if (!hasRange) {
                return Answer.of("{} has no value", name);
            }
            return beside(value, "problem").text().isEmpty()
                    ? Answer.of("{} ranges from {} to {}", name, low, high)
                    : Answer.of("{} is too close to call", name);
        }
        if (!isSampled(value) || !hasRange) {
            return Answer.of("{} is {}", name, value);
        }
        if (value.number() == 1 && isChance(value)) {
            return Answer.of("{} is at least {} (true in every run)", name, End.below(value));
        }
        return value.number() == 0
                ? Answer.of("{} is at most {} (0 in every run)", name, End.above(value))
                : Answer.of("{} is {} (95% interval: {} to {})", name, value, End.below(value), End.above(value));
    }

    private static List<Diagram> pictures(Result result) {
        List<Entry> values = values(result);
        List<Diagram> pictures = new ArrayList<>(ProbabilityBars.of(
                "The probabilities",
                "Probability",
                values.stream()
                        .filter(PropertyAnswers::isChance)
                        .map(PropertyAnswers::chance)
                        .toList()));
        List<Diagram.Check> checks =
                values.stream().flatMap(value -> check(value).stream()).toList();
        if (checks.size() > 1) {
            pictures.add(new Diagram.Checklist("The properties that are true or false", checks));
        }
        return pictures;
    }

    private static boolean isChance(Entry value) {
        String property = beside(value, "property").text();
        return CHANCE.matcher(property).matches()
                && QUERY.matcher(property).results().count() == 1;
    }

    private static ProbabilityBars.Chance chance(Entry value) {
        double low = beside(value, "low").number();
        double high = beside(value, "high").number();
        return isSampled(value) && low <= high
                ? new ProbabilityBars.Chance(name(value), value.number(), low, high)
                : new ProbabilityBars.Chance(name(value), value.number());
    }

    private static Optional<Diagram.Check> check(Entry value) {
        String property = beside(value, "property").text();
        return value.table().get(value.row(), value.column()) instanceof Boolean holds
                ? Optional.of(new Diagram.Check(
                        name(value),
                        holds ? Diagram.Grade.SOUND : Diagram.Grade.BAD,
                        holds ? "holds" : "does not hold",
                        name(value).equals(property) ? "" : property,
                        ""))
                : Optional.empty();
    }
}
