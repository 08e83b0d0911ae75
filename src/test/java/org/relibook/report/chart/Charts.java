package org.relibook.report.chart;

import java.util.Arrays;
import java.util.List;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;

/** This class makes small tables, and charts of them, with no model behind them. */
final class Charts {
    static final Column HOURS = Column.number("t", "h", "").labelled("Age").asKey();
    static final Column PATH = Column.text("path", "").labelled("Path").asKey();
    static final Column DELIVERY =
            Column.probability("delivery", "").labelled("Delivery").withTarget(Target.atLeast(0.99));
    static final Column LOSS = Column.probability("loss", "").labelled("Loss");

    private Charts() {}

    /** The values fill the table row by row. */
    static Table table(List<Column> columns, Object... values) {
        return table(TableShape.Plot.NONE, columns, values);
    }

    static Table table(TableShape.Plot plot, List<Column> columns, Object... values) {
        Table.Builder table = new Table.Builder(new TableShape("response", "", columns, plot));
        for (int start = 0; start < values.length; start += columns.size()) {
            table.add(Arrays.copyOfRange(values, start, start + columns.size()));
        }
        return table.build();
    }

    static ChartData draw(Table table, String fields) {
        String source = fields.startsWith("data:") ? fields : "{data: d, " + fields + "}";
        return ChartData.of(new Chart.Inputs(Yaml.mapping("", source, false), table, null).chart());
    }

    static List<String> legend(ChartData chart) {
        return chart.series().stream().map(ChartData.Series::name).toList();
    }
}
