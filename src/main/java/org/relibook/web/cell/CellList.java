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
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.web.component.UiFactory;

/** This component shows a notebook's cells in a column beside its outline, and keeps one view for each cell. */
public final class CellList extends Div {
    private static final long serialVersionUID = 1;

    /** An item is the view of one cell. {@code first} and {@code last} say whether it is at an end of the list. */
    public interface Item {
        Element getElement();

        void show(Cell cell, NotebookState notebook, boolean first, boolean last);
    }

    private final transient Function<Cell, Item> newItem;
    private final transient Map<String, Item> items = new HashMap<>();
    private final Div column = UiFactory.div("cells");
    private final Outline outline;

    /** The outline of a list that is {@code forReading} has only the report's headings and figures. */
    public CellList(Function<Cell, Item> newItem, boolean forReading) {
        outline = new Outline(forReading);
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
        outline.show(state);
    }

    /** Sets the attributes by which the style sheet and the scripts know a cell. */
    static void setCellAttributes(Element frame, Cell cell, CellState state) {
        frame.setAttribute("class", "cell")
                .setAttribute("data-role", cell.role().word())
                .setAttribute("id", "cell-" + cell.id())
                .setAttribute("tabindex", "-1")
                .setAttribute("data-status", status(state))
                .setAttribute("data-stale", state.stale())
                .setAttribute("data-collapsed", cell.collapsed())
                .setAttribute("data-show", cell.show().word())
                .setAttribute("aria-label", (cell.role().word() + " cell " + cell.name()).strip());
    }

    static String status(CellState state) {
        if (state.progress() != null) {
            return "running";
        }
        return state.failed() ? "failed" : state.stale() ? "stale" : "fresh";
    }
}
