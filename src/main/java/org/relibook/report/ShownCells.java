package org.relibook.report;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;

/** This class decides what a report has of each cell, so that the reading view, the export and print agree. */
public final class ShownCells {
    private ShownCells() {}

    /** Returns the cells after the front matter that are not hidden. */
    public static List<Cell> of(Notebook notebook) {
        return notebook.body().stream().filter(cell -> !isLeftOut(cell)).toList();
    }

    /** Tells whether a report has no more of the cell than its messages. A picture is seen only under a map. */
    public static boolean isLeftOut(Cell cell) {
        return cell.show() == Show.HIDDEN || cell.role() == Role.PICTURE;
    }

    /** Tells whether a reader can unfold the cell's text. Text, parameters and questions are their own inputs. */
    public static boolean hasSource(Cell cell) {
        return cell.show() == Show.SHOWN && (cell.role().isCode() || cell.role().isView());
    }

    /** Tells whether the cell's table is an input that is folded away, and not a result. */
    public static boolean isRawData(Cell cell) {
        return cell.show() == Show.SHOWN && cell.role() == Role.DATA;
    }

    /** Names what the fold of a cell's inputs holds. */
    public static String inputsLabel(Cell cell) {
        return (cell.role().word() + " " + cell.name()).strip();
    }

    /** Returns the warnings that a report has with a cell. Those that it gave with an earlier cell are only recalled. */
    public static List<Problem> warnings(NotebookState state, Cell cell) {
        List<Problem> own = relevantWarnings(state, cell);
        if (own.isEmpty()) {
            return own;
        }
        List<Problem> earlier = state.notebook().cells().stream()
                .takeWhile(other -> !other.id().equals(cell.id()))
                .flatMap(other -> relevantWarnings(state, other).stream())
                .toList();
        return new EarlierWarnings(state, earlier).recalledIn(own);
    }

    /** A hidden cell's warnings are left out, unless a result that is shown rests on it. */
    private static List<Problem> relevantWarnings(NotebookState state, Cell cell) {
        List<Problem> warnings = state.of(cell).warnings();
        return warnings.isEmpty()
                        || cell.show() != Show.HIDDEN
                        || of(state.notebook()).stream()
                                .anyMatch(shown ->
                                        state.definitions().upstream(shown).contains(cell.id()))
                ? warnings
                : List.of();
    }

    /** Introduces the problems and warnings of a hidden cell. */
    public static String hiddenNote(Cell cell) {
        return (cell.show() == Show.HIDDEN ? "From the hidden " : "From the ")
                + (cell.role().word() + " cell " + cell.name()).strip() + ":";
    }

    /** Returns the cells of the report whose results are missing or out of date. */
    public static List<Cell> outdated(NotebookState state) {
        return of(state.notebook()).stream()
                .filter(cell -> state.of(cell).stale())
                .toList();
    }

    /** Returns the ids of the cells that the outdated ones rest on, hidden or not, and their own. */
    public static Set<String> awaited(NotebookState state) {
        return outdated(state).stream()
                .flatMap(cell -> state.definitions().upstream(cell).stream())
                .collect(Collectors.toSet());
    }
}
