package org.relibook.report;

import java.util.List;
import org.jsoup.nodes.Element;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.ReportTable;
import org.relibook.report.chart.ChartData;
import org.relibook.report.number.NumberFormatter;
import org.relibook.report.number.ShownValues;
import org.relibook.report.result.Headline;
import org.relibook.run.Output;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Table;

/** This class writes results, tables, charts and diagrams into an HTML report. */
final class HtmlResults {
    /** Longer tables are folded away, and left out in print. */
    private static final int MAX_UNFOLDED_ROWS = 40;

    private static final int MAX_ROWS = 2000;

    private HtmlResults() {}

    static void result(Element section, Output.Tables tables) {
        Element headlines = section.appendElement("div").addClass("headlines");
        for (Headline headline : Headline.of(tables)) {
            Element box = headlines.appendElement("div").addClass("headline");
            box.appendElement("span").text(headline.label());
            box.appendElement("span")
                    .addClass("figure")
                    .attr("title", headline.exact())
                    .text(headline.text())
                    .appendElement("span")
                    .addClass("unit")
                    .text(headline.unit());
        }
        section.appendElement("div")
                .addClass("accuracy")
                .text("Accuracy: " + tables.legend().accuracy() + ".");
        diagrams(section, tables.diagrams());
        for (Chart chart : tables.charts()) {
            chart(section, chart);
        }
        tables.result().tables().forEach(table -> table(section, table, table::get));
    }

    static void table(Element section, Table table, ShownValues values) {
        Element box = HtmlParts.folded(
                section,
                table.name() + ", " + Decimals.grouped(table.rows()) + (table.rows() == 1 ? " row" : " rows"),
                table.rows() <= MAX_UNFOLDED_ROWS);
        Element grid = box.appendElement("table");
        Element head = grid.appendElement("thead").appendElement("tr");
        table.columns()
                .forEach(column -> head.appendElement("th")
                        .addClass(column.numeric() ? "number" : "words")
                        .attr("title", column.help())
                        .text(column.name()));
        Element body = grid.appendElement("tbody");
        for (int row = 0; row < Math.min(MAX_ROWS, table.rows()); row++) {
            Element line = body.appendElement("tr");
            for (int column = 0; column < table.columns().size(); column++) {
                Element entry = line.appendElement("td").text(NumberFormatter.spaced(values.get(row, column)));
                if (table.get(row, column) instanceof Double) {
                    entry.addClass("number").attr("title", table.text(row, column));
                }
            }
        }
        if (table.rows() > MAX_ROWS) {
            HtmlParts.remark(
                    box,
                    "Only the first " + Decimals.grouped(MAX_ROWS) + " rows are here; the table's CSV has them all.");
        }
    }

    static void chart(Element section, Chart chart) {
        section.appendElement("rb-chart").attr("data-json", PageJson.write(ChartData.of(chart), ChartData.class));
    }

    static void diagrams(Element section, List<Diagram> diagrams) {
        section.appendElement("rb-diagrams")
                .attr("data-json", PageJson.write(diagrams.toArray(Diagram[]::new), Diagram[].class));
    }

    static void listing(Element section, ReportTable listed) {
        table(section, listed.table(), listed.table()::get);
    }
}
