package org.relibook.web.output;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.vaadin.flow.component.Tag;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.forms.Figure;
import org.relibook.report.TableFormat;
import org.relibook.report.number.NumberFormatter;
import org.relibook.report.number.ShownValues;
import org.relibook.solver.Measurements;
import org.relibook.solver.Table;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;

/**
 * This widget shows a cell's tables, one at a time. The server sorts and pages them, so the browser gets only the rows
 * that it shows.
 */
@Tag("rb-table")
final class TableView extends Widget<TableView.Data> {
    private static final long serialVersionUID = 1;
    private static final int PAGE = 10;

    /** If {@code askable}, a click on one of the column's numbers opens a menu of studies. */
    record Heading(String name, String note, String help, boolean numeric, boolean askable) {}

    /** {@code sort} is a column's index, or -1. */
    record View(String table, int sort, boolean descending, int page) {}

    /** A value travels as a pair, since a slider sends a whole page of them at each step. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record ValueText(String brief, String full) {}

    /** {@code places} has the index in the table of each row that is shown. */
    record Data(
            List<String> tables,
            String help,
            List<Heading> columns,
            List<List<ValueText>> rows,
            List<Integer> places,
            int total,
            int pageSize,
            View view) {}

    private final String cellId;
    private final transient NotebookEditor editor;
    private final boolean withTypes;
    private transient List<Table> tables = List.of();
    private transient View view = new View("", -1, false, 0);
    private transient volatile @Nullable Table current;
    private transient volatile @Nullable Measurements data;
    private transient List<Integer> order = List.of();

    TableView(String cellId, NotebookEditor editor, boolean withTypes) {
        this.withTypes = withTypes;
        this.cellId = cellId;
        this.editor = editor;
        getElement()
                .setAttribute(
                        "csv",
                        Downloads.table(
                                TableFormat.CSV,
                                () -> cell().map(Cell::name).orElse("") + "."
                                        + requireNonNull(current).name(),
                                () -> editor.notebook().forDownload(requireNonNull(current)),
                                this::values));
        setVisible(false);
    }

    private Optional<Cell> cell() {
        return editor.state().notebook().find(cellId);
    }

    @OnEvent("view")
    void changeView(View wanted) {
        draw(wanted, wanted.sort() != view.sort() || wanted.descending() != view.descending());
    }

    @OnEvent("chart")
    void addChart() {
        cell().ifPresent(source -> editor.insertAfter(cellId, CellTemplates.chart(source, requireNonNull(current))));
    }

    void showData(Measurements latest) {
        data = latest;
        showTables(List.of(latest.table()));
    }

    private ShownValues values(Table table) {
        Measurements written = data;
        return written != null && written.table().equals(table) ? written::shown : table::get;
    }

    /** Chooses the table to show first. It has no effect once one has been shown. */
    void openOn(String table) {
        if (current == null) {
            view = new View(table, -1, false, 0);
        }
    }

    void showTables(List<Table> latest) {
        if (!latest.equals(tables)) {
            tables = latest;
            setVisible(!tables.isEmpty());
            draw(view, false);
        }
    }

    private void draw(View wanted, boolean resort) {
        if (tables.isEmpty()) {
            return;
        }
        Table table = tables.stream()
                .filter(known -> known.name().equals(wanted.table()))
                .findFirst()
                .orElse(tables.get(0));
        view = new View(
                table.name(),
                wanted.sort() < table.columns().size() ? wanted.sort() : -1,
                wanted.descending(),
                Math.max(0, Math.min(wanted.page(), (table.rows() - 1) / PAGE)));
        if (resort || !table.equals(current)) {
            order = view.sort() < 0
                    ? List.of()
                    : IntStream.range(0, table.rows())
                            .boxed()
                            .sorted(comparator(table, view))
                            .toList();
        }
        current = table;
        ShownValues values = values(table);
        List<Integer> places = IntStream.range(view.page() * PAGE, Math.min(table.rows(), (view.page() + 1) * PAGE))
                .map(place -> order.isEmpty() ? place : order.get(place))
                .boxed()
                .toList();
        boolean askable =
                cell().filter(cell -> FigureMenu.isOfferedIn(cell, editor)).isPresent();
        List<List<ValueText>> rows = places.stream()
                .map(row -> IntStream.range(0, table.columns().size())
                        .mapToObj(column ->
                                new ValueText(NumberFormatter.spaced(values.get(row, column)), table.text(row, column)))
                        .toList())
                .toList();
        List<Heading> columns = table.columns().stream()
                .map(column -> new Heading(
                        column.name(),
                        !withTypes ? "" : column.numeric() ? "number" : "text",
                        column.help(),
                        column.numeric(),
                        askable && Figure.holdsFigures(column)))
                .toList();
        show(new Data(
                tables.stream().map(Table::name).toList(),
                table.shape().help(),
                columns,
                rows,
                places,
                table.rows(),
                PAGE,
                view));
    }

    /** Missing values come last either way, and n2 comes before n10. */
    private static Comparator<Integer> comparator(Table table, View view) {
        int column = view.sort();
        Comparator<Integer> byValue = Comparator.comparingDouble(row -> table.number(row, column));
        if (!table.columns().get(column).numeric()) {
            Pattern digits = Pattern.compile("\\d+");
            Map<String, String> keys = new HashMap<>();
            byValue = byValue.thenComparing(row -> keys.computeIfAbsent(
                    table.text(row, column),
                    text -> digits.matcher(text.toLowerCase(Locale.ROOT))
                            .replaceAll(run ->
                                    "0".repeat(Math.max(0, 12 - run.group().length())) + run.group())));
        }
        return Comparator.<Integer, Boolean>comparing(row -> table.get(row, column) == null)
                .thenComparing(view.descending() ? byValue.reversed() : byValue);
    }
}
