package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.html.Div;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.report.result.TableLayout;
import org.relibook.solver.Table;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;

/**
 * This widget lists a result's tables, each with a button that folds or unfolds it. A folded table has no view, and so costs
 * nothing when the result changes.
 */
@Tag("rb-tables")
final class TableList extends Widget<TableList.Data> {
    private static final long serialVersionUID = 1;

    record Item(String name, String title, String help, String rows, boolean open) {}

    /** If {@code chartable}, the list has the button of its main table, which is folded because it is long. */
    record Data(List<Item> tables, boolean chartable) {}

    private final String cellId;
    private final transient NotebookEditor editor;
    private final Div opened = UiFactory.div("opened-tables");
    private final transient Map<String, TableView> views = new HashMap<>();

    /** This says for each table that the user has folded or unfolded whether it is open. */
    private final transient Map<String, Boolean> chosen = new HashMap<>();

    private transient List<Table> tables = List.of();
    private transient List<String> mainColumns = List.of();
    private boolean mainIsOpen;

    TableList(String cellId, NotebookEditor editor) {
        this.cellId = cellId;
        this.editor = editor;
    }

    /** Returns the component that holds the unfolded tables. */
    Component opened() {
        return opened;
    }

    /** The first table is the main one, and starts unfolded if it has no more than {@code unfoldedRows}. */
    void showTables(List<Table> latest, int unfoldedRows) {
        tables = latest;
        List<String> columns =
                latest.isEmpty() ? List.of() : latest.get(0).shape().names();
        boolean isShort = !latest.isEmpty() && latest.get(0).rows() <= unfoldedRows;
        // A slider that adds rows must not fold the table under the reader's eyes.
        mainIsOpen = isShort || (mainIsOpen && columns.equals(mainColumns));
        mainColumns = columns;
        draw();
    }

    @OnEvent("fold")
    void fold(String name) {
        tables.stream().filter(table -> table.name().equals(name)).forEach(table -> chosen.put(name, !isOpen(table)));
        draw();
    }

    @OnEvent("chart")
    void addChart() {
        editor.state()
                .notebook()
                .find(cellId)
                .filter(cell -> !tables.isEmpty())
                .ifPresent(cell -> editor.insertAfter(cellId, CellTemplates.chart(cell, tables.get(0))));
    }

    private boolean isOpen(Table table) {
        return chosen.getOrDefault(table.name(), mainIsOpen && table.equals(tables.get(0)));
    }

    private void draw() {
        List<Table> open = tables.stream().filter(this::isOpen).toList();
        for (String name : List.copyOf(views.keySet())) {
            if (open.stream().noneMatch(table -> table.name().equals(name))) {
                opened.remove(views.remove(name));
            }
        }
        for (int index = 0; index < open.size(); index++) {
            Table table = open.get(index);
            TableView view = views.get(table.name());
            if (view == null) {
                view = new TableView(cellId, editor, TableView.Use.RESULT);
                views.put(table.name(), view);
                opened.addComponentAtIndex(index, view);
            }
            view.showResult(table);
        }
        show(new Data(
                tables.stream()
                        .filter(table -> table.rows() > 0 || isOpen(table))
                        .map(table -> new Item(
                                table.name(),
                                TableLayout.title(table),
                                table.shape().help().replace("`", ""),
                                TableLayout.count(table.rows()),
                                isOpen(table)))
                        .toList(),
                open.isEmpty() && !tables.isEmpty() && tables.get(0).rows() > TableView.Use.RESULT.pageSize));
    }
}
