package org.relibook.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.Set;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Digest;

/**
 * This class writes a notebook with its results as one HTML file. The file is built as a tree, so a user's text is
 * never taken for markup, and its policy lets only our own script run and nothing load.
 */
public final class HtmlReport {
    private static final String BUNDLE = "/META-INF/resources/relibook/export.";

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
                .forEach((name, value) -> HtmlParts.remark(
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
            HtmlParts.remark(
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
        Element source = HtmlParts.folded(
                section,
                (cell.role().word() + " " + cell.name()).strip(),
                state.failed() || ((cell.role() == Role.PARAMS || cell.role().isCode()) && !cell.collapsed()));
        source.appendElement("pre").text(cell.source());
        messages(section, state);
        // A file cannot be brought up to date, so it holds nothing that is not.
        if (state.stale()) {
            HtmlParts.remark(section, "There was no up-to-date result when this was exported.");
        } else if (output instanceof Output.Plot plot) {
            HtmlResults.chart(section, plot.chart());
        } else if (output instanceof Output.Listing listing) {
            HtmlResults.listing(section, listing.table());
        } else if (output instanceof Output.Pictures pictures) {
            HtmlResults.diagrams(section, pictures.diagrams(Set.of()));
        } else if (output instanceof Output.Data data) {
            HtmlResults.table(section, data.table(), data.measurements()::shown);
        } else if (output instanceof Output.Tables tables && cell.role() == Role.REQUIREMENTS) {
            Checklist.of(tables.result()).appendTo(section);
        } else if (output instanceof Output.Tables tables) {
            HtmlResults.result(section, tables);
        } else if (output instanceof Output.Asked asked) {
            question(section, asked.question(), asked.texts());
        }
    }

    private static void messages(Element section, CellState state) {
        state.problems()
                .forEach(problem -> HtmlParts.remark(section, "Problem: " + problem.message())
                        .addClass("fault"));
        state.warnings().forEach(warning -> HtmlParts.remark(section, "Warning: " + warning.message()));
    }

    private static void question(Element section, Question question, FilledQuestion texts) {
        markdown(section, texts.prompt());
        Element choices = section.appendElement("ul");
        texts.choices().forEach(choice -> markdown(choices.appendElement("li"), choice));
        if (!question.hint().isEmpty()) {
            markdown(HtmlParts.folded(section, "Hint", false), texts.hint());
        }
        if (question.seal().isEmpty()) {
            Element answer = HtmlParts.folded(section, "Answer", false);
            markdown(
                    answer,
                    question.choices().isEmpty()
                            ? FilledText.of(question.answer() + " " + question.unit())
                            : texts.choices().get(question.choices().indexOf(question.answer())));
            markdown(answer, texts.explanation());
        }
    }
}
