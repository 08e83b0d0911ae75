package org.relibook.web.page;

import java.util.List;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.report.ShownCells;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;

/**
 * This record holds what a user should know before a report is made, as a sentence for each cell.
 *
 * @param faults the problems, and the live text that would be printed with its braces
 * @param outdated the results that are not up to date
 */
record ReportConcerns(List<String> faults, List<String> outdated) {
    static final ReportConcerns NONE = new ReportConcerns(List.of(), List.of());

    private static final String AS_TYPED = "` stays as typed: ";

    /** A report has the problems of its hidden cells too. */
    static ReportConcerns of(NotebookState state) {
        return new ReportConcerns(
                Stream.concat(
                                state.notebook().cells().stream()
                                        .filter(cell -> state.of(cell).failed())
                                        .map(cell -> subject(cell) + " has a problem."),
                                ShownCells.of(state.notebook()).stream()
                                        .flatMap(cell -> unresolved(cell, state.of(cell))))
                        .distinct()
                        .toList(),
                ShownCells.outdated(state).stream()
                        .filter(cell -> !state.of(cell).failed())
                        .map(cell -> subject(cell) + lateness(state.of(cell)))
                        .distinct()
                        .toList());
    }

    private static Stream<String> unresolved(Cell cell, CellState state) {
        return state.warnings().stream()
                .map(Problem::message)
                .filter(message -> message.contains(AS_TYPED))
                .limit(1)
                .map(message -> subject(cell) + " has live text without a value, such as "
                        + message.substring(0, message.indexOf(AS_TYPED) + 1) + ".");
    }

    private static String subject(Cell cell) {
        return cell.role() == Role.HEADER
                ? "The front matter"
                : cell.name().isEmpty() ? "A " + cell.role().word() + " cell" : "`" + cell.name() + "`";
    }

    private static String lateness(CellState state) {
        return state.progress() != null
                ? " is being solved."
                : state.output() == null ? " has no result yet." : " is out of date.";
    }
}
