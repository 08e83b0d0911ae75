package org.relibook.report;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.ReportTable;
import org.relibook.report.chart.ChartData;
import org.relibook.report.number.ShownValues;
import org.relibook.report.result.AccuracyNote;
import org.relibook.report.result.AnswerText;
import org.relibook.report.result.CaseComparison;
import org.relibook.report.result.Headline;
import org.relibook.report.result.ResultLayout;
import org.relibook.report.result.TableLayout;
import org.relibook.run.Output;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Table;

/** This class writes results, tables, charts and diagrams into an HTML report. */
final class HtmlResults {
    /** A main table that is too long to print whole shows this many rows. */
    private static final int FIRST_ROWS = 40;

    /** A side table with no more rows than this is printed, unless the headlines stand for it. */
    private static final int FEW_ROWS = 10;

    private static final int MAX_ROWS = 2000;

    private HtmlResults() {}

    static void result(Element section, Output.Tables tables) {
        ResultLayout layout = ResultLayout.of(tables);
        answer(section, layout.answer());
        diagrams(section, tables.diagrams());
        for (Chart chart : tables.charts()) {
            chart(section, chart);
        }
        if (layout.cases() != null) {
            cases(section, layout.cases());
        } else if (!layout.headlines().isEmpty()) {
            Element headlines = section.appendElement("div").addClass("headlines");
            for (Headline.Source source : layout.headlines()) {
                Element box = headlines.appendElement("div").addClass("headline");
                box.appendElement("span").text(source.label());
                figure(box, Headline.of(source));
            }
        }
        if (!tables.legend().accuracy().isEmpty()) {
            section.appendElement("div").addClass("accuracy").text("Accuracy: " + AccuracyNote.of(tables) + ".");
        }
        layout.tables().stream().limit(1).forEach(main -> mainTable(section, main));
        List<Table> side = layout.tables().stream()
                .skip(1)
                .filter(table -> table.rows() > 0)
                .toList();
        Predicate<Table> printed = table -> table.rows() <= FEW_ROWS
                && layout.figures().stream().noneMatch(figure -> figure.table().equals(table));
        side.forEach(table -> folded(section, titled(table), TableLayout.of(table), 0, printed.test(table)));
        String leftOut =
                side.stream().filter(printed.negate()).map(HtmlResults::titled).collect(Collectors.joining(", "));
        if (!leftOut.isEmpty()) {
            inPrint(
                    section,
                    "Printed only with “Make a table of this”, or if unfolded in the HTML export: " + leftOut + ".");
        }
    }

    private static void answer(Element section, List<AnswerText.Piece> pieces) {
        if (pieces.isEmpty()) {
            return;
        }
        Element sentence = section.appendElement("p").addClass("result-answer");
        for (AnswerText.Piece piece : pieces) {
            if (piece.exact().isEmpty()) {
                HtmlParts.words(sentence, piece.text());
            } else {
                HtmlParts.words(sentence.appendElement("strong").attr("title", piece.exact()), piece.text());
            }
        }
    }

    private static void figure(Element parent, Headline headline) {
        Element line = parent.appendElement("span").addClass("reading-line");
        HtmlTables.mark(line, headline.mark());
        line.appendElement("span")
                .addClass("figure")
                .attr("title", headline.exact())
                .text(headline.text())
                .appendElement("span")
                .addClass("unit")
                .text(headline.unit());
        HtmlTables.small(line, headline.aside());
    }

    private static void cases(Element section, CaseComparison comparison) {
        Element grid = HtmlTables.grid(section.appendElement("div").addClass("case-comparison"), comparison.caption());
        Element head = grid.appendElement("thead").appendElement("tr");
        head.appendElement("td");
        comparison
                .cases()
                .forEach(name -> head.appendElement("th").attr("scope", "col").text(name));
        Element body = grid.appendElement("tbody");
        for (CaseComparison.Row row : comparison.rows()) {
            Element line = body.appendElement("tr");
            line.appendElement("th").attr("scope", "row").text(row.label());
            for (CaseComparison.Entry entry : row.entries()) {
                Element cell = line.appendElement("td");
                figure(cell, entry.figure());
                cell.appendElement("span").addClass("change").text(entry.change());
            }
        }
    }

    private static String titled(Table table) {
        return TableLayout.title(table) + " (" + TableLayout.count(table.rows()) + ")";
    }

    private static void mainTable(Element section, Table table) {
        TableLayout layout = TableLayout.of(table);
        int shown = table.rows() <= TableLayout.MAX_REPORT_ROWS ? table.rows() : FIRST_ROWS;
        HtmlTables.write(section, layout, layout.rows().subList(0, shown), TableLayout.title(table));
        if (shown < table.rows()) {
            String rest = TableLayout.count(table.rows() - shown);
            folded(section, "The other " + rest, layout, shown, false);
            inPrint(
                            section,
                            "These are the first " + shown + " of " + TableLayout.count(table.rows()) + ", with " + rest
                                    + " left out.")
                    .addClass("if-folded");
        }
    }

    private static void folded(Element section, String summary, TableLayout layout, int from, boolean open) {
        Element box = HtmlParts.folded(section, summary, open);
        List<Integer> rows = layout.rows();
        HtmlTables.write(box, layout, rows.subList(from, Math.min(MAX_ROWS, rows.size())), "");
        if (rows.size() > MAX_ROWS) {
            HtmlParts.remark(
                    box,
                    "Only the first " + Decimals.grouped(MAX_ROWS) + " rows are here; the table's CSV has them all.");
        }
    }

    private static Element inPrint(Element section, String note) {
        return HtmlParts.remark(section, note).addClass("print-note");
    }

    /** Writes a data cell's table. */
    static void table(Element section, Table table, ShownValues values) {
        String summary = table.name() + ", " + TableLayout.count(table.rows());
        folded(section, summary, TableLayout.ofData(table, values), 0, table.rows() <= TableLayout.MAX_REPORT_ROWS);
        inPrint(section, "Folded in the file, and not printed: " + summary + ".")
                .addClass("if-folded");
    }

    static void chart(Element section, Chart chart) {
        section.appendElement("rb-chart").attr("data-json", PageJson.write(ChartData.of(chart), ChartData.class));
    }

    static void diagrams(Element section, List<Diagram> diagrams) {
        section.appendElement("rb-diagrams")
                .attr("data-json", PageJson.write(diagrams.toArray(Diagram[]::new), Diagram[].class));
    }

    static void listing(Element section, ReportTable listed) {
        TableLayout layout = TableLayout.of(listed);
        List<Integer> rows =
                layout.rows().stream().limit(TableLayout.MAX_REPORT_ROWS).toList();
        HtmlTables.write(section.appendElement("div").addClass("report-table"), layout, rows, listed.title());
        if (!layout.reportNote().isEmpty()) {
            HtmlParts.remark(section, layout.reportNote());
        }
    }
}
