package org.relibook.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Digest;
import org.relibook.solver.Table;

/**
 * This class writes a notebook with its results as one HTML file. The file is built as a tree, so a user's text is
 * never taken for markup, and its policy lets only our own script run and nothing load.
 */
public final class HtmlReport {
    private static final String BUNDLE = "/META-INF/resources/relibook/export.";

    /** Longer tables are folded away, and left out in print. */
    private static final int MAX_UNFOLDED_ROWS = 40;

    private static final int MAX_ROWS = 2000;

    private HtmlReport() {}

    /** Writes a notebook that has no file. Its foot has the hash of the Markdown that the notebook is exported as. */
    public static void write(NotebookState state, String title, Writer out) throws IOException {
        write(state, title, Provenance.ofExport(state), out);
    }

    static void write(NotebookState state, String title, Provenance provenance, Writer out) throws IOException {
        String script = bundled("js");
        Document page = Document.createShell("");
        page.outputSettings().prettyPrint(false);
        page.child(0).attr("lang", "en").attr("data-theme", "light");
        page.head().appendElement("meta").attr("charset", "utf-8");
        page.head()
                .appendElement("meta")
                .attr("name", "viewport")
                .attr("content", "width=device-width, initial-scale=1");
        page.head()
                .appendElement("meta")
                .attr("http-equiv", "Content-Security-Policy")
                .attr(
                        "content",
                        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
                                + Base64.getEncoder().encodeToString(Digest.bytes(script)) + "'");
        page.title(title);
        page.head().appendElement("style").appendChild(new DataNode(bundled("css")));
        Element main = page.body().appendElement("main");
        state.definitions()
                .overrides()
                .forEach((name, value) -> remark(
                        main,
                        "Solved with " + name + " = " + value.text()
                                + (state.definitions().hasParameter(name)
                                        ? ", in place of its value below."
                                        : ", wherever that fits and a cell has no value of its own.")));
        messages(main, state.of(state.notebook().header()));
        for (Cell cell : state.notebook().body()) {
            if (cell.role() == Role.TEXT) {
                text(main, cell, state.of(cell));
            } else {
                cell(main.appendElement("section"), cell, state.of(cell));
            }
        }
        if (main.select("h1").isEmpty()) {
            main.prependElement("h1").text(title);
        }
        Element foot = main.appendElement("footer")
                .attr("style", "margin-top: 32px; color: var(--faint); font-size: 12px; overflow-wrap: anywhere");
        provenance.sentences().forEach(text -> foot.appendElement("div").text(text));
        page.body().appendElement("script").appendChild(new DataNode(script));
        out.write("<!doctype html>\n" + page.outerHtml() + "\n");
        out.flush();
    }

    private static String bundled(String extension) throws IOException {
        try (InputStream bytes = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(BUNDLE + extension))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void text(Element main, Cell cell, CellState state) {
        markdown(
                main,
                !state.failed() && state.output() instanceof Output.Text live
                        ? live.text()
                        : FilledText.of(cell.source()));
        messages(main, state);
    }

    /** A picture from elsewhere becomes a link to it. */
    private static void markdown(Element parent, FilledText source) {
        Element text = parent.appendElement("div").html(Markdown.html(source.withoutStaleValues()));
        if (source.awaited().isPresent()) {
            remark(
                    parent,
                    "A value shown as " + LiveText.NO_VALUE + " had no up-to-date result when this was exported.");
        }
        for (Element image : text.select("img:not([src^=data:])")) {
            image.replaceWith(new Element("a")
                    .attr("href", image.attr("src"))
                    .text(image.attr("alt").isEmpty() ? image.attr("src") : image.attr("alt")));
        }
    }

    private static void cell(Element section, Cell cell, CellState state) {
        Output output = state.output();
        Element source = folded(
                section,
                (cell.role().word() + " " + cell.name()).strip(),
                state.failed() || ((cell.role() == Role.PARAMS || cell.role().isCode()) && !cell.collapsed()));
        source.appendElement("pre").text(cell.source());
        messages(section, state);
        // A file cannot be brought up to date, so it holds nothing that is not.
        if (state.stale()) {
            remark(section, "There was no up-to-date result when this was exported.");
        } else if (output instanceof Output.Plot plot) {
            chart(section, plot.chart());
        } else if (output instanceof Output.Pictures pictures) {
            diagrams(section, pictures.diagrams(Set.of()));
        } else if (output instanceof Output.Data data) {
            table(section, data.table(), data.measurements()::shown);
        } else if (output instanceof Output.Tables tables && cell.role() == Role.REQUIREMENTS) {
            Checklist.of(tables.result()).appendTo(section);
        } else if (output instanceof Output.Tables tables) {
            result(section, tables);
        } else if (output instanceof Output.Asked asked) {
            question(section, asked.question(), asked.texts());
        }
    }

    private static void messages(Element section, CellState state) {
        state.problems()
                .forEach(problem ->
                        remark(section, "Problem: " + problem.message()).addClass("fault"));
        state.warnings().forEach(warning -> remark(section, "Warning: " + warning.message()));
    }

    private static void result(Element section, Output.Tables tables) {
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

    private static void question(Element section, Question question, FilledQuestion texts) {
        markdown(section, texts.prompt());
        Element choices = section.appendElement("ul");
        texts.choices().forEach(choice -> markdown(choices.appendElement("li"), choice));
        if (!question.hint().isEmpty()) {
            markdown(folded(section, "Hint", false), texts.hint());
        }
        if (question.seal().isEmpty()) {
            Element answer = folded(section, "Answer", false);
            markdown(
                    answer,
                    question.choices().isEmpty()
                            ? FilledText.of(question.answer() + " " + question.unit())
                            : texts.choices().get(question.choices().indexOf(question.answer())));
            markdown(answer, texts.explanation());
        }
    }

    private static void table(Element section, Table table, ShownValues values) {
        Element box = folded(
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
            remark(
                    box,
                    "Only the first " + Decimals.grouped(MAX_ROWS) + " rows are here; the table's CSV has them all.");
        }
    }

    private static Element folded(Element section, String summary, boolean open) {
        Element details = section.appendElement("details").attr("open", open);
        details.appendElement("summary").text(summary);
        return details;
    }

    private static Element remark(Element section, String text) {
        return section.appendElement("p").addClass("remark").text(text.replace("`", ""));
    }

    private static void chart(Element section, Chart chart) {
        section.appendElement("rb-chart").attr("data-json", PageJson.write(ChartData.of(chart), ChartData.class));
    }

    private static void diagrams(Element section, List<Diagram> diagrams) {
        section.appendElement("rb-diagrams")
                .attr("data-json", PageJson.write(diagrams.toArray(Diagram[]::new), Diagram[].class));
    }
}
