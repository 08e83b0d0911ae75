package org.relibook.models.control;

import java.util.Comparator;
import java.util.List;
import org.relibook.models.control.loop.Pid;
import org.relibook.models.control.loop.ResponseGoal;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.End;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Diagram;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.Table;

/** This class writes the sentences that open the results of a loop's simulations. */
final class LoopAnswers {
    private static final String RELIABILITY = "reliability";

    private LoopAnswers() {}

    private static Entry reliabilityIn(Result result, String table) {
        return Entry.of(result.table(table).orElseThrow(), 0, RELIABILITY);
    }

    private static Entry beside(Entry entry, String column) {
        return Entry.of(entry.table(), entry.row(), column);
    }

    /** Runs that all agree prove no certainty, so then only the interval's open end is given. */
    private static Answer estimate(Entry reliability) {
        String runs = Phrases.counted(beside(reliability, "runs").number(), "run");
        if (reliability.number() == 0) {
            return Answer.of("at most {} (none of {} met the limits)", End.above(reliability), runs);
        }
        return reliability.number() == 1
                ? Answer.of("at least {} (all {} met the limits)", End.below(reliability), runs)
                : Phrases.sampled(reliability);
    }

    static Answer reliability(Result result) {
        Entry found = reliabilityIn(result, RELIABILITY);
        return Answer.of(
                        "The loop's reliability is {}{}.",
                        estimate(found),
                        weakestLimit(result.table("requirements").orElseThrow()))
                .then(Phrases.verdict("That", found));
    }

    /** A run that diverges also misses the limits that are not set, so a limit is named only if it is alone the worst. */
    private static String weakestLimit(Table requirements) {
        String all = ResponseGoal.REQUIREMENTS.get(ResponseGoal.ALL);
        List<Entry> weakest = Phrases.lowest(Phrases.entries(requirements, "probability").stream()
                .filter(met -> !beside(met, "requirement").text().equals(all))
                .toList());
        if (weakest.size() != 1) {
            return "";
        }
        boolean severalGoals = requirements.rows() > ResponseGoal.REQUIREMENTS.size();
        return ", and it most often fails on "
                + beside(weakest.get(0), "requirement").text()
                + (severalGoals ? " in goal " + beside(weakest.get(0), "goal").text() : "");
    }

    static Answer bounds(Result result) {
        // On fresh runs, two extremes that lie close together may change places.
        List<Entry> ends = Phrases.entries(result.table("bounds").orElseThrow(), RELIABILITY).stream()
                .sorted(Comparator.comparingDouble(Entry::number))
                .toList();
        Entry lowest = ends.get(0);
        Entry highest = ends.get(1);
        Answer range = lowest.number() == highest.number()
                ? Answer.of("At both extremes that were found, the reliability is {}.", estimate(lowest))
                : Answer.of("The unknown dropouts put the reliability between about {} and {}.", lowest, highest);
        if (lowest.grade() == Diagram.Grade.BAD && highest.grade() == Diagram.Grade.SOUND) {
            return range.then(Answer.of("They decide whether it meets {}.", Phrases.target(lowest.declaration())));
        }
        if (highest.grade() == Diagram.Grade.BAD) {
            return range.then(Phrases.verdict("Even the highest", highest));
        }
        return range.then(
                Phrases.verdict(lowest.grade() == Diagram.Grade.SOUND ? "Even the lowest" : "The lowest", lowest));
    }

    static Answer tuned(Result result) {
        Entry best = reliabilityIn(result, "best");
        Entry given = reliabilityIn(result, "given");
        List<Answer> changed = Pid.GAINS.stream()
                .filter(gain ->
                        beside(best, gain).number() != beside(given, gain).number())
                .map(gain -> Answer.of("{} = {}", gain, beside(best, gain)))
                .toList();
        if (changed.isEmpty() || best.number() <= given.number()) {
            return Answer.of(
                            "The search found no gains more reliable than the scenario's own, whose reliability is {}.",
                            estimate(given))
                    .then(Phrases.verdict("That", given));
        }
        return Answer.of(
                        "With {}, the reliability is {}, against {} as given{}.",
                        Phrases.joined(", ", changed),
                        estimate(best),
                        given,
                        best.low() <= given.high() ? ", which is too close to call" : "")
                .then(Phrases.verdict("The tuned loop", best));
    }
}
