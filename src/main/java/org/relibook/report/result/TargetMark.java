package org.relibook.report.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.measure.Estimate;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Column;
import org.relibook.solver.Diagram;
import org.relibook.solver.Target;

/**
 * A target mark stands beside a figure that misses its target or whose interval leaves that open, and beside a verdict of no.
 *
 * @param words what the sign means, for a tooltip and for screen readers
 */
public record TargetMark(boolean missed, String sign, String words) {
    /** Returns the mark for a flag of a column, or null if it needs none. */
    static @Nullable TargetMark of(Column column, boolean flag) {
        return column.verdict() && !flag ? new TargetMark(true, "✗", "not met") : null;
    }

    /** Returns the mark for the worst of some figures of a column, or null if they need none. */
    static @Nullable TargetMark of(Column column, List<Estimate> figures) {
        Target target = column.target();
        if (target == null) {
            return null;
        }
        List<Diagram.Grade> grades = figures.stream()
                .map(figure -> target.grade(figure.low(), figure.high()))
                .toList();
        long missing = grades.stream().filter(Diagram.Grade.BAD::equals).count();
        if (missing == 0 && !grades.contains(Diagram.Grade.WEAK)) {
            return null;
        }
        String wanted = "the target of " + (target.atLeast() ? "at least " : "at most ")
                + ReadableNumbers.withUnit(target.bound(), column);
        if (missing == 0) {
            return new TargetMark(false, "?", "in doubt: its interval lies on both sides of " + wanted);
        }
        String count = missing < figures.size() ? " at " + missing + " of " + figures.size() + " points" : "";
        return new TargetMark(true, "✗", "misses " + wanted + count);
    }
}
