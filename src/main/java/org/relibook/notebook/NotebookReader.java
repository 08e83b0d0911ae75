package org.relibook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.notebook.markdown.Fence;
import org.relibook.notebook.markdown.Lines;
import org.relibook.solver.Limit;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class splits a Markdown file into cells. Any text is a notebook: mistakes are found later, cell by cell. */
public final class NotebookReader {
    private static final Pattern FIELD = Pattern.compile("[\\w\"'-]+ *:.*");

    private final Lines lines;
    private final long maxCells;
    private final List<Cell> cells = new ArrayList<>();
    private int next;

    /** This is the mark of the cell that is being read. */
    private String mark = "";

    private NotebookReader(String text, long maxCells) {
        lines = new Lines(text);
        this.maxCells = maxCells;
    }

    public static Notebook read(String text) {
        return new NotebookReader(text, Long.MAX_VALUE).all();
    }

    /**
     * Reads a file that a user supplied, and so applies the limits.
     *
     * @throws ProblemException with its place in the file, if that has too many cells or a later format
     */
    public static Notebook readWithinLimits(String text) {
        Notebook notebook = new NotebookReader(text, Limit.CELLS.value()).all();
        try {
            FrontMatter.requireKnownFormat(notebook.header());
        } catch (ProblemException later) {
            Problem problem = later.problems().get(0);
            throw new ProblemException(
                    Span.at("", problem.span().line() + 1, problem.span().column()), problem.message());
        }
        return notebook;
    }

    private Notebook all() {
        header();
        while (next < lines.size()) {
            if (cells.size() > maxCells) {
                throw new ProblemException(
                        Span.at("", next + 1, 1),
                        "the notebook has more cells than " + Limit.CELLS.describe() + "; split it");
            }
            int start = next;
            next = afterMark(start);
            mark = lines.verbatim(start, next);
            Fence fence = Fence.opening(lines.get(next));
            if (fence != null && role(fence) != Role.TEXT) {
                fenced(fence);
            } else {
                text();
            }
        }
        return new Notebook(cells);
    }

    /**
     * Returns the first line of the cell that a mark in this line belongs to, or this line if it has no mark. A formatter
     * may have put a blank line between the two. A mark with no cell below it is text.
     */
    private int afterMark(int line) {
        if (!MarkLine.matches(lines.get(line))) {
            return line;
        }
        int first = line + 1;
        while (first < lines.size() && lines.get(first).isBlank()) {
            first++;
        }
        return first == lines.size() || MarkLine.matches(lines.get(first)) ? line : first;
    }

    private void header() {
        String source = "";
        if (!lines.isEmpty() && isRule(0)) {
            int end = IntStream.range(1, lines.size())
                    .filter(line ->
                            isRule(line) || lines.get(line).stripTrailing().equals("..."))
                    .findFirst()
                    .orElse(0);
            List<String> inside = lines.subList(1, Math.max(1, end));
            // Two horizontal rules may also stand around ordinary text.
            if (inside.stream().anyMatch(FIELD.asMatchPredicate())
                    && inside.stream().allMatch(NotebookReader::mayBeYaml)) {
                source = lines.joined(1, end, line -> line);
                next = end + 1;
            }
        }
        add(Role.HEADER, "yaml", "", source, 0);
    }

    /** An indented fence may be part of a field's text, as in Pandoc's `header-includes`. */
    private static boolean mayBeYaml(String line) {
        Fence fence = Fence.opening(line);
        return fence == null || (fence.indent() > 0 && Role.of(fence, List.of()) == Role.TEXT);
    }

    /** Returns the role of the block that starts in the next line. */
    private Role role(Fence fence) {
        return Role.of(fence, lines.subList(next + 1, lines.size()));
    }

    private boolean isRule(int line) {
        return lines.get(line).stripTrailing().equals("---");
    }

    private void fenced(Fence fence) {
        int start = next++;
        while (next < lines.size() && !fence.closedBy(lines.get(next))) {
            next++;
        }
        String source = lines.joined(start + 1, next, fence::content);
        next = Math.min(next + 1, lines.size());
        add(
                Role.namedBy(fence),
                fence.word(0),
                String.join(" ", fence.words().subList(2, fence.words().size())),
                source,
                start);
    }

    private void text() {
        int start = next;
        int end = next;
        Fence open = null;
        while (next < lines.size()) {
            boolean wasOpen = open != null;
            if (!wasOpen && afterMark(next) > next) {
                break;
            }
            open = Fence.after(open, lines.get(next));
            if (open != null && !wasOpen && role(open) != Role.TEXT) {
                break;
            }
            end = lines.get(next++).isBlank() ? end : next;
        }
        add(Role.TEXT, "markdown", "", lines.joined(start, end, line -> line), start);
    }

    private void add(Role role, String language, String name, String source, int start) {
        while (next < lines.size() && lines.get(next).isBlank()) {
            next++;
        }

        cells.add(new Cell("c" + cells.size(), role, language, name, source, false, lines.verbatim(start, next), mark));
    }
}
