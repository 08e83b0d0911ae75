package org.relibook.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.Digest;

/**
 * This class writes a notebook with its results as one HTML file, which follows the cells' marks. The file is built as a tree, so a user's text is
 * never taken for markup, and its policy lets only our own script run and nothing load.
 */
public final class HtmlReport {
    private static final String BUNDLE = "/META-INF/resources/relibook/export.";

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);

    private HtmlReport() {}

    /**
     * Writes a notebook that has no file, dated {@code today} unless it has a date of its own. Its foot has the hash of
     * the Markdown that the notebook is exported as.
     */
    public static void write(NotebookState state, String title, LocalDate today, Writer out) throws IOException {
        writePage(state, title, dated(state, title, today), out);
    }

    /** Writes only the report's {@code main} element, which the page prints in its own place. */
    public static void writeForPrint(NotebookState state, String title, LocalDate today, Writer out)
            throws IOException {
        out.write(HtmlParts.compact(dated(state, title, today)));
    }

    /** This file has no date but the notebook's own, so that equal runs of a script give equal files. */
    static void write(NotebookState state, String title, Provenance provenance, Writer out) throws IOException {
        writePage(state, title, report(state, TitleBlock.of(state, title, ""), provenance), out);
    }

    private static Element dated(NotebookState state, String title, LocalDate today) {
        return report(state, TitleBlock.of(state, title, DAY.format(today)), Provenance.ofExport(state));
    }

    private static void writePage(NotebookState state, String title, Element report, Writer out) throws IOException {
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
        page.body().appendChild(report);
        // Import reads the notebook from here. In base64, no text of the user's can end the element.
        byte[] markdown = new NotebookFile(state.notebook()).text().getBytes(StandardCharsets.UTF_8);
        page.body()
                .appendElement("script")
                .attr("type", "text/markdown")
                .attr("id", "relibook-source")
                .appendChild(new DataNode(Base64.getEncoder().encodeToString(markdown)));
        page.body().appendElement("script").appendChild(new DataNode(script));
        out.write("<!doctype html>\n" + page.outerHtml() + "\n");
        out.flush();
    }

    private static Element report(NotebookState state, TitleBlock title, Provenance provenance) {
        Element main = new Element("main").addClass("report").append(title.html());
        state.definitions()
                .overrides()
                .forEach((name, value) -> HtmlParts.remark(
                        main,
                        "Solved with " + name + " = " + value.text()
                                + (state.definitions().hasParameter(name)
                                        ? ", in place of its value below."
                                        : ", wherever that fits and a cell has no value of its own.")));
        messages(main, state, state.notebook().header());
        Optional<Cell> repeatsTitle = TitleBlock.repeatingCell(state.notebook());
        for (Cell cell : state.notebook().body()) {
            if (ShownCells.isLeftOut(cell)) {
                hidden(main, state, cell);
            } else if (cell.role() == Role.TEXT) {
                Element text = text(main, cell, state.of(cell));
                if (repeatsTitle.equals(Optional.of(cell))) {
                    Optional.ofNullable(text.selectFirst("h1, h2, h3, h4, h5, h6"))
                            .ifPresent(Element::remove);
                }
                messages(main, state, cell);
            } else {
                cell(main.appendElement("section").attr("data-role", cell.role().word()), state, cell);
            }
        }
        ShownPicture.embed(main, state);
        HtmlInputs.appendix(main, state.notebook());
        Element foot = main.appendElement("footer");
        provenance
                .withoutHidden(state)
                .sentences()
                .forEach(text -> foot.appendElement("div").text(text));
        return main;
    }

    private static String bundled(String extension) throws IOException {
        try (InputStream bytes = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(BUNDLE + extension))) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static Element text(Element main, Cell cell, CellState state) {
        return markdown(
                main,
                !state.failed() && state.output() instanceof Output.Text live
                        ? live.text()
                        : FilledText.of(cell.source()));
    }

    /** A picture from elsewhere becomes a link to it. */
    private static Element markdown(Element parent, FilledText source) {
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
        return text;
    }

    private static void hidden(Element main, NotebookState state, Cell cell) {
        if (state.of(cell).failed() || !ShownCells.warnings(state, cell).isEmpty()) {
            Element section = main.appendElement("section");
            HtmlParts.remark(section, ShownCells.hiddenNote(cell));
            messages(section, state, cell);
        }
    }

    private static void cell(Element section, NotebookState notebook, Cell cell) {
        CellState state = notebook.of(cell);
        messages(section, notebook, cell);
        if (state.stale()) {
            HtmlParts.remark(section, staleNote(notebook, cell)).addClass("outdated");
        }
        if (ShownCells.isRawData(cell) && !state.failed()) {
            output(HtmlInputs.fold(section, cell, false), cell, state.output());
            return;
        }
        output(section, cell, state.output());
        if (ShownCells.hasSource(cell) || (state.failed() && cell.show() == Show.SHOWN)) {
            HtmlInputs.fold(section, cell, state.failed()).appendElement("pre").text(cell.source());
        }
    }

    private static String staleNote(NotebookState notebook, Cell cell) {
        if (notebook.of(cell).output() == null) {
            return "Not solved: " + cell.label() + " had no result when this was exported.";
        }
        Set<String> needed = notebook.definitions().neededResults(cell);
        return notebook.notebook().cells().stream()
                        .filter(other -> other.equals(cell) || needed.contains(other.id()))
                        .anyMatch(other ->
                                notebook.of(other).output() instanceof Output.Tables tables && tables.partial())
                ? "Partial result: the run had not finished when this was exported."
                : "Out of date: this result is for earlier inputs than those in this report.";
    }

    private static void output(Element section, Cell cell, @Nullable Output output) {
        if (output instanceof Output.Controls controls) {
            HtmlInputs.parameters(section, controls.parameters());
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

    private static void messages(Element section, NotebookState state, Cell cell) {
        state.of(cell)
                .problems()
                .forEach(problem -> HtmlParts.remark(section, "Problem: " + problem.message())
                        .addClass("fault"));
        ShownCells.warnings(state, cell).forEach(warning -> HtmlParts.remark(section, "Warning: " + warning.message()));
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
