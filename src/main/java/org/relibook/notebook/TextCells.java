package org.relibook.notebook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.markdown.DisplayFormulas;
import org.relibook.notebook.markdown.Fence;
import org.relibook.notebook.markdown.Lines;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.NestedFences;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;

/** This class finds the headings and the live text of a Markdown cell, and warns of what in it only looks like a cell or a mark. */
public final class TextCells {
    /** Finds the same blocks as the page does, and leaves the text within each as it is written. */
    private static final Parser BLOCKS = Parser.builder()
            .extensions(List.of(TablesExtension.create()))
            .inlineParserFactory(context -> (lines, block) -> block.appendChild(new Text(lines.getContent())))
            .build();

    private static final int MAX_WARNINGS = 100;

    private static final Pattern JUPYTER_FORMAT = Pattern.compile("\"nbformat\"\\s*+:\\s*+\\d");
    private static final String JUPYTER = "this is a Jupyter notebook's JSON, and Relibook reads Markdown; convert the"
            + " file, as with `jupyter nbconvert --to markdown NAME.ipynb`, and open the `.md` file";

    /** Every slider move asks for these again, and a text with a picture in it may be megabytes long. */
    private static final CellCache<List<Heading>> HEADINGS = new CellCache<>(TextCells::findHeadings);

    private static final CellCache<Checked<List<Problem>>> WARNINGS =
            new CellCache<>(cell -> Checked.of(() -> findWarnings(cell)));

    private static final CellCache<LiveText> LIVE = new CellCache<>(cell -> liveText(cell.source()));

    /** A heading's text has a mark in the place of each placeholder, as {@link LiveText#marked} puts it. */
    public record Heading(int level, String text) {}

    private TextCells() {}

    /** Counts punctuation, since each mark may become an HTML element. Letters, and the base 64 of a picture, cost next to nothing. */
    public static boolean isTooLarge(String markdown) {
        return markdown.chars()
                        .filter(unit -> unit < 128 && !Character.isLetterOrDigit(unit) && " +/".indexOf(unit) < 0)
                        .count()
                > Limit.TEXT_MARKS.value();
    }

    /** Returns a text cell's Markdown with its placeholders. */
    public static LiveText liveText(Cell cell) {
        return LIVE.get(cell);
    }

    /** Finds the placeholders in Markdown, unless that is too large to be shown. */
    public static LiveText liveText(String markdown) {
        return !markdown.contains("{{") || isTooLarge(markdown) ? LiveText.plain(markdown) : LiveText.scan(markdown);
    }

    /** Returns every heading that the page shows for a cell, in order. */
    public static List<Heading> headings(Cell cell) {
        return cell.role() == Role.TEXT ? HEADINGS.get(cell) : List.of();
    }

    private static List<Heading> findHeadings(Cell cell) {
        if (isTooLarge(cell.source())) {
            return List.of();
        }
        List<Heading> headings = new ArrayList<>();
        // Quotations may be nested too deeply for recursion.
        Deque<Node> open = new ArrayDeque<>(
                List.of(BLOCKS.parse(DisplayFormulas.joined(liveText(cell).marked()))));
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (node instanceof org.commonmark.node.Heading heading && node.getFirstChild() instanceof Text text) {
                headings.add(new Heading(
                        heading.getLevel(),
                        text.getLiteral().replaceAll("\\R", " ").strip()));
            }
            for (Node child = node.getLastChild(); child != null; child = child.getPrevious()) {
                open.push(child);
            }
        }
        return List.copyOf(headings);
    }

    /** Warns of fences that look like cells, and of a file of another kind, which would otherwise go unnoticed. */
    public static List<Problem> warnings(Cell cell) {
        return WARNINGS.get(cell).get();
    }

    private static List<Problem> findWarnings(Cell cell) {
        if (isJupyter(cell.source())) {
            if (isTooLarge(cell.source())) {
                throw new ProblemException(Span.at(cell.id(), 1, 1), JUPYTER);
            }
            return List.of(new Problem(Span.at(cell.id(), 1, 1), JUPYTER));
        }
        if (isTooLarge(cell.source())) {
            throw new ProblemException(
                    Span.at(cell.id(), 1, 1),
                    "this text has more line ends and punctuation marks than " + Limit.TEXT_MARKS.describe()
                            + ", a share of `-Xmx`, and is not shown; rows of data belong in a data cell");
        }
        List<Problem> warnings = new ArrayList<>();
        NestedFences fences = new NestedFences();
        // The fence that is open as the reader of a file sees it, which knows nothing of lists and quotations.
        Fence open = null;
        int number = 0;
        Lines lines = new Lines(cell.source());
        for (String line : lines) {
            Span place = Span.at(cell.id(), ++number, 1);
            if (!fences.advance(line) && warnings.size() < MAX_WARNINGS) {
                MarkLine.warning(line).ifPresent(message -> warnings.add(new Problem(place, message)));
            }
            Fence fence = fences.opened();
            if (fence != null && warnings.size() < MAX_WARNINGS) {
                (Role.of(fence, lines.subList(number, lines.size())) == Role.TEXT
                                ? misspelt(fence, lines.subList(number, lines.size()))
                                : Optional.of(misplaced(fence, fences, open != null)))
                        .ifPresent(message -> warnings.add(new Problem(place, message)));
            }
            open = Fence.after(open, line);
        }
        return List.copyOf(warnings);
    }

    private static boolean isJupyter(String text) {
        return text.stripLeading().startsWith("{")
                && JUPYTER_FORMAT.matcher(text).find();
    }

    private static String misplaced(Fence fence, NestedFences fences, boolean swallowed) {
        String skipped =
                "`" + Spelling.shortened(String.join(" ", fence.words())) + "` is not a cell, and is skipped: ";
        if (fences.isNested()) {
            return skipped
                    + (fences.prefix().isQuoted() ? "it is inside a quotation" : "it is indented or inside a list")
                    + "; for a cell, start each of its lines at the left margin";
        }
        return swallowed
                ? skipped
                        + "the closing fence of a list's block above reads as an opening one; start that block on a line of its own"
                : "this fence is text here, but a cell in the exported file; add a " + fence.word(1) + " cell instead";
    }

    private static Optional<String> misspelt(Fence fence, List<String> linesAfter) {
        Role named = Role.namedBy(fence);
        if (named == Role.PICTURE) {
            return Optional.of("this fence is only text; " + PictureCells.whyText(fence, linesAfter));
        }
        if (named != Role.TEXT) {
            return Optional.of("this fence is only text; for a cell, start it with `" + named.language() + " "
                    + named.word() + "` and give it its fields, such as `"
                    + (named == Role.STUDY ? StudyFields.SOLVE : named == Role.TABLE ? "data" : RequirementFields.THAT)
                    + "`");
        }
        List<String> roles = Role.possibleFor(fence).stream().map(Role::word).toList();
        // Other programs have languages called `data` and `requirements`.
        if (roles.contains(fence.word(0)) && !List.of("data", "requirements").contains(fence.word(0))) {
            return Optional.of(
                    "this fence is only text; a cell starts with its language, as in `yaml " + fence.word(0) + "`");
        }
        return fence.word(1).isEmpty()
                ? Optional.empty()
                : Spelling.nearest(fence.word(1), roles)
                        .map(role -> "this fence is only text; for a cell, make its second word `" + role + "`");
    }
}
