package org.relibook.web.output;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.ReportTable;
import org.relibook.notebook.cells.RowOrder;
import org.relibook.notebook.forms.Figure;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.report.PageJson;
import org.relibook.report.TableFormat;
import org.relibook.report.number.ShownValues;
import org.relibook.report.result.RowFilter;
import org.relibook.report.result.TableEntry;
import org.relibook.report.result.TableLayout;
import org.relibook.solver.Column;
import org.relibook.solver.Measurements;
import org.relibook.solver.Table;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.ReturnsJson;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;

/** This widget shows one table. The server sorts, filters and pages it, so the browser gets only the rows that it shows. */
@Tag("rb-table")
final class TableView extends Widget<TableView.Data> {
    private static final long serialVersionUID = 1;

    /** A clipboard is no place for more values than this, and the CSV file has them all. */
    private static final int MAX_COPIED_VALUES = 200_000;

    /** A use says what kind of cell the table stands in. */
    enum Use {
        RESULT(20),
        DATA(10),
        /** A table cell's text gives its rows and their order, so it has no controls for them. */
        REPORT(TableLayout.MAX_REPORT_ROWS);

        final int pageSize;

        Use(int pageSize) {
            this.pageSize = pageSize;
        }
    }

    /** If {@code askable}, a click on one of the column's numbers opens a menu of studies. */
    record Heading(int column, String text, String hover, String note, boolean numeric, boolean askable) {}

    /** {@code sort} is a column's index in the table, or -1. */
    record View(int sort, boolean descending, String filter, int page) {}

    /**
     * {@code places} has the index in the table of each row that is shown, and {@code matching} counts the rows that the
     * filter lets through.
     */
    record Data(
            boolean report,
            boolean chartable,
            String name,
            String title,
            String note,
            List<Heading> columns,
            List<List<TableEntry>> rows,
            List<Integer> places,
            int matching,
            int total,
            int pageSize,
            View view) {}

    /** {@code words} say how much {@code text} holds. */
    record Copy(String text, String words) {}

    private final String cellId;
    private final transient NotebookEditor editor;
    private final Use use;
    private transient View view = new View(-1, false, "", 0);

    /** This is the table, the data or the report table that is shown. Downloads read it on other threads. */
    private transient volatile @Nullable Object source;

    private transient volatile @Nullable TableLayout layout;
    private transient List<Integer> order = List.of();

    TableView(String cellId, NotebookEditor editor, Use use) {
        this.cellId = cellId;
        this.editor = editor;
        this.use = use;
        getElement()
                .setAttribute(
                        "csv",
                        Downloads.table(
                                TableFormat.CSV,
                                () -> cell().map(Cell::name)
                                                .filter(name -> !name.isEmpty())
                                                .orElse("table") + "." + table().name(),
                                () -> editor.notebook()
                                        .forDownload(source instanceof ReportTable report ? report.table() : table()),
                                this::values));
    }

    private Optional<Cell> cell() {
        return editor.state().notebook().find(cellId);
    }

    private Table table() {
        return requireNonNull(layout).table();
    }

    private ShownValues values(Table table) {
        Object shown = source;
        if (shown instanceof ReportTable report && report.data() != null) {
            Measurements data = report.data();
            List<Integer> columns = report.columnIndices();
            return (row, column) -> data.shown(report.rows().get(row), columns.get(column));
        }
        return shown instanceof Measurements data && data.table().equals(table) ? data::shown : table::get;
    }

    void showResult(Table table) {
        showIfNew(table, () -> TableLayout.of(table));
    }

    void showData(Measurements data) {
        showIfNew(data, () -> TableLayout.ofData(data.table(), data::shown));
    }

    void showReport(ReportTable report) {
        showIfNew(report, () -> TableLayout.of(report));
    }

    private void showIfNew(Object latest, Supplier<TableLayout> laidOut) {
        if (!latest.equals(source)) {
            TableLayout next = laidOut.get();
            // A new sweep moves the columns, and the order follows the one that it was by.
            int sort = view.sort() < 0
                    ? -1
                    : next.table()
                            .shape()
                            .indexOf(table().columns().get(view.sort()).name());
            source = latest;
            layout = next;
            draw(new View(sort, view.descending(), view.filter(), view.page()), true);
        }
    }

    @OnEvent("view")
    void changeView(View wanted) {
        draw(
                wanted,
                wanted.sort() != view.sort()
                        || wanted.descending() != view.descending()
                        || !wanted.filter().equals(view.filter()));
    }

    @OnEvent("chart")
    void addChart() {
        cell().ifPresent(cell -> editor.insertAfter(cellId, CellTemplates.chart(cell, table())));
    }

    @OnEvent("table")
    void addTable() {
        cell().ifPresent(cell -> {
            String text = "data: " + YamlText.quote(use == Use.DATA ? cell.name() : cell.name() + "." + table().name());
            if (view.sort() >= 0) {
                text += "\nsort: "
                        + YamlText.quote((view.descending() ? "-" : "")
                                + table().columns().get(view.sort()).name());
            }
            editor.insertAfter(cellId, Cell.create(Role.TABLE, "", text));
        });
    }

    /** Gives the rows of all pages, as they are sorted and filtered. */
    @ClientCallable
    @ReturnsJson(Copy.class)
    public String copy() {
        int width = editor.notebook().forDownload(table()).columns().size();
        List<Integer> rows = order.subList(0, Math.min(order.size(), MAX_COPIED_VALUES / Math.max(1, width)));
        return PageJson.write(
                new Copy(
                        requireNonNull(layout).tabSeparated(rows),
                        "Copied " + (rows.size() < order.size() ? "only the first " : "")
                                + TableLayout.count(rows.size())),
                Copy.class);
    }

    private void draw(View wanted, boolean reorder) {
        TableLayout shown = requireNonNull(layout);
        Table table = shown.table();
        int sort = wanted.sort() < table.columns().size() ? wanted.sort() : -1;
        if (reorder) {
            order = RowFilter.matching(shown, shown.rows(), wanted.filter());
            if (sort >= 0) {
                order = order.stream()
                        .sorted(RowOrder.by(table, sort, wanted.descending()))
                        .toList();
            }
        }
        int page = Math.max(0, Math.min(wanted.page(), (order.size() - 1) / use.pageSize));
        view = new View(sort, wanted.descending(), wanted.filter(), page);
        List<Integer> places =
                List.copyOf(order.subList(page * use.pageSize, Math.min(order.size(), (page + 1) * use.pageSize)));
        show(new Data(
                use == Use.REPORT,
                table.columns().stream().anyMatch(Column::numeric),
                table.name(),
                source instanceof ReportTable report ? report.title() : TableLayout.title(table),
                use == Use.REPORT ? shown.reportNote() : table.shape().help().replace("`", ""),
                headings(shown),
                places.stream().map(shown::entries).toList(),
                places,
                order.size(),
                shown.rows().size(),
                use.pageSize,
                view));
    }

    private List<Heading> headings(TableLayout shown) {
        boolean askable =
                cell().filter(cell -> FigureMenu.isOfferedIn(cell, editor)).isPresent();
        return shown.headings().stream()
                .map(heading -> new Heading(
                        heading.column(),
                        heading.text(),
                        heading.hover(),
                        use != Use.DATA ? heading.note() : heading.numeric() ? "number" : "text",
                        heading.numeric(),
                        askable && Figure.holdsFigures(shown.table().columns().get(heading.column()))))
                .toList();
    }
}
