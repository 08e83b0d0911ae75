package org.relibook.run.picture;

import java.util.List;
import org.relibook.notebook.cells.Requirements;
import org.relibook.solver.Diagram;
import org.relibook.solver.Illustration;
import org.relibook.solver.Result;

/** This class draws the table of a requirements cell as a checklist, with each requirement's margin. */
public final class RequirementChecks {
    public static final Illustration ILLUSTRATION = new Illustration(List.of(), RequirementChecks::of);

    private RequirementChecks() {}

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
