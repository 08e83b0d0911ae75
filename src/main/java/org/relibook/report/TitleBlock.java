package org.relibook.report;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.relibook.notebook.Byline;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.FilledText;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;

/**
 * A title block opens a report, with its title, author, date and version.
 *
 * @param heading the Markdown of the heading that gives the title, with {@code values} for its live text; it is empty
 *     if the title is plain text
 */
public record TitleBlock(String title, String heading, FilledText values, Byline byline) {
    private static final Pattern OPENS_WITH_HEADING =
            Pattern.compile("\\s*+(?:#{1,6}[ \\t]|[^\\n]++\\n {0,3}(?:=++|-++)[ \\t]*+(?:\\n|$))");

    /** A lesson's number and the note on a copy do not make it another title, and neither does punctuation. */
    private static final Pattern TRIMMINGS = Pattern.compile("^\\d++\\. | \\(copy\\)|[^\\p{L}\\p{N}]");

    /** {@code title} is the name that the notebook goes by, and {@code day} is the date for one that gives none. */
    public static TitleBlock of(NotebookState state, String title, String day) {
        Notebook notebook = state.notebook();
        Byline byline = notebook.byline().orDated(day);
        Cell cell = repeatingCell(notebook).orElse(null);
        if (cell == null || notebook.hasOwnTitle() || !notebook.title().equals(Optional.of(title))) {
            return new TitleBlock(title, "", FilledText.of(""), byline);
        }
        CellState own = state.of(cell);
        if (!own.failed() && own.output() instanceof Output.Text live) {
            return new TitleBlock(title, firstHeading(cell), live.text().withoutStaleValues(), byline);
        }
        boolean plain = TextCells.liveText(cell).placeholders().isEmpty();
        return new TitleBlock(title, plain ? firstHeading(cell) : "", FilledText.of(""), byline);
    }

    /** Finds the report's first text cell, if that opens with the title. The report leaves that heading out. */
    public static Optional<Cell> repeatingCell(Notebook notebook) {
        return notebook.body().stream()
                .filter(cell -> cell.role() == Role.TEXT && cell.show() != Show.HIDDEN)
                .findFirst()
                .filter(cell -> !TextCells.headings(cell).isEmpty()
                        && OPENS_WITH_HEADING.matcher(cell.source()).lookingAt())
                .filter(cell -> essence(notebook.withoutValues(
                                cell, TextCells.headings(cell).get(0)))
                        .equals(essence(notebook.title().orElse(""))));
    }

    private static String firstHeading(Cell cell) {
        return TextCells.headings(cell).get(0).text();
    }

    private static String essence(String title) {
        return TRIMMINGS.matcher(title).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Returns the block as HTML, in which the user's words are only text. */
    public String html() {
        Element block = new Element("header").addClass("title-block");
        if (heading.isEmpty()) {
            block.appendElement("h1").text(title);
        } else {
            block.append(Markdown.withValues(Markdown.html("# " + heading), values));
        }
        String version = byline.version().matches("(?i)|(?:version|revision|rev|issue|draft)\\b.*")
                ? byline.version()
                : "Version " + byline.version();
        String line = Stream.of(byline.author(), byline.date(), version)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
        if (!line.isEmpty()) {
            block.appendElement("div").addClass("byline").text(line);
        }
        return HtmlParts.compact(block);
    }
}
