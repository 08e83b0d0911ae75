package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.LiveValue;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.web.component.Widget;

/** This widget lists a notebook's headings and cells, each as a link to its place. */
@Tag("rb-outline")
final class Outline extends Widget<List<Outline.Entry>> {
    private static final long serialVersionUID = 1;

    /** {@code heading} counts the headings within a text cell. {@code level} is a heading's, or 0 for a cell. */
    record Entry(String cell, int heading, String text, int level, String role, String status) {}

    private final boolean forReading;

    Outline(boolean forReading) {
        this.forReading = forReading;
    }

    void show(NotebookState state) {
        show(state.notebook().body().stream()
                .filter(cell -> !forReading || isLandmark(cell))
                .flatMap(cell -> entries(cell, state.of(cell)))
                .toList());
    }

    private static boolean isLandmark(Cell cell) {
        return cell.show() != Show.HIDDEN
                && (cell.role() == Role.TEXT || cell.role().isView());
    }

    private static Stream<Entry> entries(Cell cell, CellState state) {
        if (cell.role() != Role.TEXT) {
            String text = state.output() instanceof Output.Plot plot
                            && !plot.chart().title().isEmpty()
                    ? plot.chart().title()
                    : cell.label();
            return Stream.of(new Entry(cell.id(), 0, text, 0, cell.role().word(), CellList.status(state)));
        }
        List<TextCells.Heading> headings = TextCells.headings(cell);
        FilledText filled = state.output() instanceof Output.Text live ? live.text() : FilledText.of("");
        return IntStream.range(0, headings.size())
                .filter(index -> !headings.get(index).text().isEmpty())
                .mapToObj(index -> entry(cell, index, headings.get(index), filled));
    }

    private static Entry entry(Cell cell, int index, TextCells.Heading heading, FilledText filled) {
        return new Entry(
                cell.id(),
                index,
                filled.fill(heading.text(), LiveValue::text),
                heading.level(),
                "text",
                filled.hasStaleValueIn(heading.text()) ? "stale" : "fresh");
    }
}
