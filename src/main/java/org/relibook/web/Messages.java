package org.relibook.web;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.run.CellState;
import org.relibook.solver.Problem;

/** A cell's problems and warnings, each with a link to its place. */
final class Messages extends Div {
    private static final long serialVersionUID = 1;
    private static final int MOST_SHOWN = 8;

    private record Line(String severity, String place, String cell, int line, int column, String text) {}

    private transient List<Line> shown = List.of();

    Messages() {
        setClassName("messages");
        getElement().setAttribute("aria-live", "polite");
    }

    void show(Cell cell, CellState state, Notebook notebook) {
        List<Line> lines = Stream.concat(
                        state.problems().stream().map(problem -> line("problem", problem, cell, notebook)),
                        state.warnings().stream().map(warning -> line("warning", warning, cell, notebook)))
                .toList();
        if (lines.equals(shown)) {
            return;
        }
        shown = lines;
        removeAll();
        for (Line line : lines.subList(0, Math.min(MOST_SHOWN, lines.size()))) {
            NativeButton place = Parts.styled(new NativeButton(line.place()), "place");
            place.getElement()
                    .setAttribute("data-cell", line.cell())
                    .setAttribute("data-line", String.valueOf(line.line()))
                    .setAttribute("data-column", String.valueOf(line.column()));
            place.setVisible(!line.place().isEmpty());
            add(Parts.box(line.severity(), Parts.box("words", place, Parts.message(line.text()))));
        }
        if (lines.size() > MOST_SHOWN) {
            add(Parts.box("more", new Span("and " + (lines.size() - MOST_SHOWN) + " more")));
        }
    }

    private static Line line(String severity, Problem problem, Cell cell, Notebook notebook) {
        var span = problem.span();
        String other = span.cell().equals(cell.id())
                ? ""
                : notebook.find(span.cell()).map(Cell::label).orElse("");
        String place = Stream.of(other, span.line() == 0 ? "" : "line " + span.line() + ":" + span.column())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return new Line(severity, place, span.cell(), span.line(), span.column(), problem.message());
    }
}
