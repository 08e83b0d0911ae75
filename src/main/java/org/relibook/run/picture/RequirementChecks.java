package org.relibook.run.picture;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.relibook.notebook.cells.Requirements;
import org.relibook.solver.Answer;
import org.relibook.solver.Diagram;
import org.relibook.solver.Illustration;
import org.relibook.solver.Phrases;
import org.relibook.solver.Result;
import org.relibook.solver.TableShape;

/** This class shows the table of a requirements cell as a sentence, and as a checklist with each margin. */
public final class RequirementChecks {
    public static final Illustration ILLUSTRATION = new Illustration(List.of(), RequirementChecks::of);

    private static final Map<String, String> LABELS = Map.of(
            "name", "Requirement",
            "holds", "Holds",
            "left", "Left side",
            "right", "Right side",
            "relation", "Comparison",
            "margin", "Margin",
            "close", "Too close to call",
            "requirement", "As written");

    /** This is the cell's table with a label for each column. */
    public static final TableShape LABELLED = new TableShape(
            Requirements.TABLE.name(),
            Requirements.TABLE.help(),
            Requirements.TABLE.columns().stream()
                    .map(column -> column.labelled(LABELS.getOrDefault(column.name(), "")))
                    .toList(),
            Requirements.TABLE.plot());

    private RequirementChecks() {}

    /** Names the requirements that fail, and those that are in doubt. */
    public static Answer answer(Result result) {
        List<Requirements.Row> rows = Requirements.rowsOf(result);
        Answer trouble = named(rows, row -> !row.holds() && !row.close(), "{} does not hold.", "{} do not hold.")
                .then(named(rows, Requirements.Row::close, "{} is too close to call.", "{} are too close to call."));
        if (!trouble.parts().isEmpty()) {
            return trouble;
        }
        return rows.size() == 1
                ? named(rows, row -> true, "{} holds.", "{} hold.")
                : Answer.of("Every requirement holds.");
    }

    private static Answer named(
            List<Requirements.Row> rows, Predicate<Requirements.Row> which, String one, String many) {
        List<String> names =
                rows.stream().filter(which).map(Requirements.Row::name).toList();
        if (names.isEmpty()) {
            return Answer.NONE;
        }
        return Answer.of(
                names.size() == 1 ? "The requirement " + one : "The requirements " + many, Phrases.listed(names));
    }

    private static List<Diagram> of(Result result) {
        List<Diagram.Check> checks = Requirements.rowsOf(result).stream()
                .map(RequirementChecks::check)
                .toList();
        long holding = checks.stream()
                .filter(check -> check.grade() == Diagram.Grade.SOUND)
                .count();
        long close = checks.stream()
                .filter(check -> check.grade() == Diagram.Grade.WEAK)
                .count();
        String title = checks.size() == 1
                ? "The requirement " + (close == 1 ? "is " : "") + checks.get(0).verdict()
                : holding + " of " + checks.size() + " requirements " + (holding == 1 ? "holds" : "hold")
                        + (close == 0 ? "" : ", and " + close + (close == 1 ? " is" : " are") + " too close to call");
        return List.of(new Diagram.Checklist(title, checks));
    }

    private static Diagram.Check check(Requirements.Row row) {
        String sides = Labels.beside(row.left(), row.right()) + " against " + Labels.beside(row.right(), row.left());
        String margin = Labels.number(Math.abs(row.margin()));
        String detail = row.margin() == 0
                ? sides + ", with no margin"
                : sides + (row.holds() ? ", with " + margin + " to spare" : ", missed by " + margin);
        if (row.close()) {
            return new Diagram.Check(row.name(), Diagram.Grade.WEAK, "too close to call", row.requirement(), sides);
        }
        return row.holds()
                ? new Diagram.Check(row.name(), Diagram.Grade.SOUND, "holds", row.requirement(), detail)
                : new Diagram.Check(row.name(), Diagram.Grade.BAD, "does not hold", row.requirement(), detail);
    }
}
