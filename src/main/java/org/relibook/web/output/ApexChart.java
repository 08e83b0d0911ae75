package org.relibook.web.output;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.report.TableFormat;
import org.relibook.report.chart.ChartData;
import org.relibook.report.chart.PgfplotsFigure;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** This widget draws a chart with ApexCharts, and offers it as CSV and for pgfplots. `frontend/src/chart` is its other half. */
@Tag("rb-chart")
final class ApexChart extends Widget<ChartData> implements CellOutput {
    private static final long serialVersionUID = 1;

    /** This is the new title of one axis. An empty text brings back the column's own. */
    record Title(boolean vertical, String text) {}

    private final transient NotebookEditor editor;
    private transient volatile @Nullable Chart chart;
    /** This is the id of the chart's cell. A chart that an analysis draws has none, and cannot be edited. */
    private String id = "";
    /** The files of a chart without a title are called as `run --figures` calls them. */
    private volatile String untitled = "chart";

    ApexChart(NotebookEditor editor) {
        this.editor = editor;
        addClassName("output");
        getElement()
                .setAttribute(
                        "csv",
                        Downloads.table(
                                TableFormat.CSV,
                                () -> requireNonNull(chart).table().name(),
                                () -> editor.notebook()
                                        .forDownload(requireNonNull(chart).table())));
        getElement().setAttribute("pgfplots", Downloads.of(() -> fileName() + ".tex", "application/x-tex", out -> {
            Chart current = requireNonNull(chart);
            // This throws if the person may no longer see the notebook.
            editor.notebook().forDownload(current.table());
            out.write(PgfplotsFigure.of(ChartData.of(current)).source());
        }));
    }

    private String fileName() {
        String title = requireNonNull(chart).title();
        return title.isEmpty() ? untitled : PgfplotsFigure.fileName(title);
    }

    @OnEvent("retitle")
    void retitle(Title title) {
        if (id.isEmpty()) {
            return;
        }
        String text = title.text().strip();
        // A first dollar is doubled where the title would otherwise be read as a reference.
        boolean escaped = text.startsWith("$$") || Reference.of(Value.Scalar.of(text, Span.at(id, 1, 1))) != null;
        String yaml = text.isEmpty() ? "" : YamlText.quote(escaped ? "$" + text : text);
        editor.apply(new Edit.SetField(id, title.vertical() ? "y_title" : "x_title", yaml));
    }

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (id.isEmpty() && !editor.notebook().isReading()) {
            id = cell.id();
            getElement().setAttribute("editable", true);
        }
        untitled = PgfplotsFigure.fileNames(editor.state().notebook()).getOrDefault(cell, untitled);
        getElement().setAttribute("untitled", untitled);
        if (state.output() instanceof Output.Plot plot) {
            draw(plot.chart());
        }
    }

    void draw(Chart wanted) {
        if (!wanted.equals(chart)) {
            chart = wanted;
            show(ChartData.of(wanted));
        }
    }
}
