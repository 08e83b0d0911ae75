package org.relibook.web.cell;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.dom.Element;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;

/** The outline and the column of cells. */
public final class CellList extends Div {
    private static final long serialVersionUID = 1;

    /** {@code level} is a heading's, or 0 for a cell. */
    record Line(String cell, int heading, String text, int level, String role, String status) {}

    public interface Item {
        Element getElement();

        void show(Cell cell, NotebookState notebook, boolean first, boolean last);
    }

    private final transient Function<Cell, Item> newItem;
    private final transient Map<String, Item> items = new HashMap<>();
    private final Div column = UiFactory.div("cells");
    private final Widget<List<Line>> outline = new Widget<>("rb-outline");

    public CellList(Function<Cell, Item> newItem) {
        this.newItem = newItem;
        setClassName("sheet");
        add(outline, new Main(column));
    }

    public Map<String, Item> items() {
        return items;
    }

    public void show(NotebookState state) {
        List<Cell> cells = state.notebook().cells();
        Set<String> ids = cells.stream().map(Cell::id).collect(Collectors.toSet());
        items.forEach((id, item) -> {
            if (!ids.contains(id)) {
                item.getElement().removeFromParent();
            }
        });
        items.keySet().retainAll(ids);
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            Item item = items.computeIfAbsent(cell.id(), id -> newItem.apply(cell));
            if (index >= column.getElement().getChildCount()
                    || !column.getElement().getChild(index).equals(item.getElement())) {
                column.getElement().insertChild(index, item.getElement());
            }
            item.show(cell, state, index == 1, index == cells.size() - 1);
        }
        outline.show(state.notebook().body().stream()
                .flatMap(cell -> outlineEntries(cell, state.of(cell)))
                .toList());
    }

    /** The attributes by which the style sheet and the scripts know a cell. */
    static void setCellAttributes(Element frame, Cell cell, CellState state) {
        frame.setAttribute("class", "cell")
                .setAttribute("data-role", cell.role().word())
                .setAttribute("id", "cell-" + cell.id())
                .setAttribute("tabindex", "-1")
                .setAttribute("data-status", status(state))
                .setAttribute("data-stale", state.stale())
                .setAttribute("data-collapsed", cell.collapsed())
                .setAttribute("aria-label", (cell.role().word() + " cell " + cell.name()).strip());
    }

    private static String status(CellState state) {
        if (state.activity() != null) {
            return "running";
        }
        return state.failed() ? "failed" : state.stale() ? "stale" : "fresh";
    }

    private static Stream<Line> outlineEntries(Cell cell, CellState state) {
        if (cell.role() != Role.TEXT) {
            String text = state.output() instanceof Output.Plot plot
                            && !plot.chart().title().isEmpty()
                    ? plot.chart().title()
                    : cell.label();
            return Stream.of(new Line(cell.id(), 0, text, 0, cell.role().word(), status(state)));
        }
        List<TextCells.Heading> headings = TextCells.headings(cell);
        return IntStream.range(0, headings.size())
                .filter(index -> !headings.get(index).text().isEmpty())
                .mapToObj(index -> new Line(
                        cell.id(),
                        index,
                        headings.get(index).text(),
                        headings.get(index).level(),
                        "text",
                        "fresh"));
    }
}
