package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.run.CellState;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
import org.relibook.web.component.Widget;

/** This widget lists a cell's problems and warnings, each with a link to its place in the text. */
@Tag("rb-messages")
final class CellMessages extends Widget<CellMessages.Data> {
    private static final long serialVersionUID = 1;
    private static final int MAX_SHOWN = 8;

    record Line(String severity, String place, String cell, int line, int column, String text) {}

    record Data(List<Line> lines, int more) {}

    CellMessages() {}

    void show(Cell cell, CellState state, Notebook notebook) {
        List<Line> lines = Stream.concat(
                        state.problems().stream().map(problem -> line("problem", problem, cell, notebook)),
                        state.warnings().stream().map(warning -> line("warning", warning, cell, notebook)))
                .limit(MAX_SHOWN)
                .toList();
        show(new Data(lines, state.problems().size() + state.warnings().size() - lines.size()));
    }

    private static Line line(String severity, Problem problem, Cell cell, Notebook notebook) {
        Span span = problem.span();
        String other = span.cell().equals(cell.id())
                ? ""
                : notebook.find(span.cell()).map(Cell::label).orElse("");
        String place = Stream.of(other, span.line() == 0 ? "" : "line " + span.line() + ":" + span.column())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return new Line(severity, place, span.cell(), span.line(), span.column(), problem.message());
    }
}
