package org.relibook.models.wirelesshart.mesh;

import java.util.List;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.repeaters.Hindrance;
import org.relibook.solver.Answer;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Decimals;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.Table;

/** This class writes the sentences that open the result of `analysis: improve`. */
final class RepeaterAnswers {
    private static final List<String> COUNTS = List.of("One", "Two", "Three");

    private RepeaterAnswers() {}

    static Answer answer(Result result) {
        Table steps = result.table("repeaters").orElseThrow();
        Table outcome = result.table("outcome").orElseThrow();
        Answer answer = MeshAnswers.meeting(
                        Entry.of(steps, 0, "below_target").number(),
                        Entry.of(outcome, 0, "reporting").number(),
                        Entry.of(steps, 0, "worst_loss").declaration())
                .then(gain(steps, outcome))
                .then(spare(steps));
        for (Hindrance hindrance : Hindrance.values()) {
            answer = answer.then(remaining(result.table("remaining").orElseThrow(), hindrance));
        }
        return Boolean.FALSE.equals(outcome.get(0, outcome.shape().indexOf("schedule_fits")))
                ? answer.then(Answer.of("But the schedule does not fit."))
                : answer;
    }

    private static Answer gain(Table steps, Table outcome) {
        int count = worthAdding(steps);
        double all = Entry.of(outcome, 0, "reporting").number();
        double before = Entry.of(steps, 0, "below_target").number();
        double mended = before - Entry.of(steps, count, "below_target").number();
        if (count == 0) {
            return before == 0 ? noneNeeded(Entry.of(outcome, 0, "present").number()) : Answer.NONE;
        }
        Answer subject = subject(steps, count);
        String ending = count == 1 ? "s" : "";
        if (mended == before) {
            return Answer.of(
                    "{} mend{} {}.", subject, ending, before < all ? "the rest" : all == 1 ? "it" : "them all");
        }
        if (mended > 0) {
            return Answer.of(
                    "{} mend{} {} of {}.",
                    subject,
                    ending,
                    Decimals.grouped(mended),
                    before < all ? "the other " + Decimals.grouped(before) : "them");
        }
        return Answer.of("{} cut{} losses, but bring{} no device to the target.", subject, ending, ending);
    }

    /** Counts the repeaters up to the last that mends a device, or all of them if none does. */
    static int worthAdding(Table steps) {
        int fewest =
                Phrases.lowest(Phrases.entries(steps, "below_target")).get(0).row();
        return fewest > 0 ? fewest : steps.rows() - 1;
    }

    private static Answer noneNeeded(double present) {
        return present == 0
                ? Answer.of("No repeater is needed.")
                : Answer.of("The plan has {}, and needs no more.", Phrases.counted(present, "repeater"));
    }

    private static Answer spare(Table steps) {
        int spare = steps.rows() - 1 - worthAdding(steps);
        return spare == 0
                ? Answer.NONE
                : Answer.of("{} more would only cut losses.", spare <= COUNTS.size() ? COUNTS.get(spare - 1) : spare);
    }

    /** A place is spelled in full, since a map's coordinates are of no use once they are rounded. */
    private static Answer subject(Table steps, int count) {
        if (count > COUNTS.size()) {
            return Answer.of("{} repeaters", count);
        }
        List<String> places = IntStream.rangeClosed(1, count)
                .mapToObj(row -> Decimals.exact(Entry.of(steps, row, "x_m").number()) + ", "
                        + Decimals.exact(Entry.of(steps, row, "y_m").number()))
                .toList();
        return count == 1
                ? Answer.of("One repeater at {}", places.get(0))
                : Answer.of(
                        "{} repeaters, at {},",
                        COUNTS.get(count - 1),
                        Phrases.listed(
                                places.stream().map(place -> "(" + place + ")").toList()));
    }

    private static Answer remaining(Table remaining, Hindrance hindrance) {
        List<String> names = Phrases.entries(remaining, "reason").stream()
                .filter(reason -> reason.text().equals(RepeaterTables.reason(hindrance)))
                .map(reason -> remaining.text(reason.row(), 0))
                .toList();
        if (names.isEmpty()) {
            return Answer.NONE;
        }
        Answer devices = Phrases.listed(names);
        boolean one = names.size() == 1;
        return switch (hindrance) {
            case CERTAINTY -> Answer.of("No repeater can make delivery certain.");
            case GIVEN_PARENTS -> Answer.of("No repeater can help {}, whose parents are given.", devices);
            case NO_POSITION -> Answer.of("{} {} no position.", devices, one ? "has" : "have");
            case TOO_FAR -> Answer.of("{} {} a nearer access point.", devices, one ? "needs" : "need");
            case COUNT -> Answer.of("More repeaters may mend {}.", devices);
            case NO_PLACE -> Answer.of("No place was found that mends {}.", devices);
        };
    }
}
