package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.layout.ProblemPlaces;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
import org.relibook.web.component.Widget;
import org.relibook.web.form.ScenarioFields;

/** This widget lists a cell's problems and warnings, each with a link to its place in a text or in a form. */
@Tag("rb-messages")
final class CellMessages extends Widget<CellMessages.Data> {
    private static final long serialVersionUID = 1;
    private static final int MAX_SHOWN = 8;

    /** {@code path} leads to the field in a scenario's form, as JSON. It is empty if the place is in no such form. */
    record Line(String severity, String place, String cell, int line, int column, String path, String text) {}

    record Data(List<Line> lines, int more) {}

    CellMessages() {}

    /** Shows the messages to a reader, who has no forms. */
    void show(Cell cell, CellState state, Notebook notebook) {
        show(state, Set.of(), (severity, problem) -> line(severity, problem, cell, notebook, false, ""));
    }

    /** Shows the messages to an editor, without those that already stand at their fields. */
    void show(Cell cell, NotebookState state, boolean besideForm, Set<Problem> atFields) {
        show(
                state.of(cell),
                atFields,
                (severity, problem) ->
                        line(severity, problem, cell, state.notebook(), besideForm, path(problem, state)));
    }

    private void show(CellState state, Set<Problem> leftOut, BiFunction<String, Problem, Line> line) {
        List<Problem> all = Stream.concat(state.problems().stream(), state.warnings().stream())
                .filter(problem -> !leftOut.contains(problem))
                .toList();
        List<Line> lines = all.stream()
                .limit(MAX_SHOWN)
                .map(problem -> line.apply(state.problems().contains(problem) ? "problem" : "warning", problem))
                .toList();
        show(new Data(lines, all.size() - lines.size()));
    }

    private static String path(Problem problem, NotebookState state) {
        return state.notebook()
                .find(problem.span().cell())
                .filter(cell -> ScenarioFields.hasFullForm(cell, state))
                .map(cell -> ProblemPlaces.json(
                        ProblemPlaces.pathOf(state.definitions().written(cell), problem)))
                .orElse("");
    }

    private static Line line(
            String severity, Problem problem, Cell cell, Notebook notebook, boolean besideForm, String path) {
        Span span = problem.span();
        String other = span.cell().equals(cell.id())
                ? ""
                : notebook.find(span.cell()).map(Cell::label).orElse("");
        String place = Stream.of(
                        other, besideForm || span.line() == 0 ? "" : "line " + span.line() + ":" + span.column())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        String text = besideForm ? ProblemPlaces.withoutTechnicalities(problem.message()) : problem.message();
        return new Line(severity, place, span.cell(), span.line(), span.column(), path, text);
    }
}
