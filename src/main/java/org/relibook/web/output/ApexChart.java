package org.relibook.web.output;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.cells.Chart;
import org.relibook.report.TableFormat;
import org.relibook.report.chart.ChartData;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** This widget draws a chart with ApexCharts, and offers its table as CSV. `frontend/src/chart` is its other half. */
@Tag("rb-chart")
final class ApexChart extends Widget<ChartData> implements CellOutput {
    private static final long serialVersionUID = 1;

    private transient volatile @Nullable Chart chart;

    ApexChart(NotebookEditor editor) {
        addClassName("output");
        getElement()
                .setAttribute(
                        "csv",
                        Downloads.table(
                                TableFormat.CSV,
                                () -> requireNonNull(chart).table().name(),
                                () -> editor.notebook()
                                        .forDownload(requireNonNull(chart).table())));
    }

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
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
