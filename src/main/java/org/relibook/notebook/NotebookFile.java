package org.relibook.notebook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.markdown.Fence;
import org.relibook.notebook.markdown.Lines;
import org.relibook.solver.Span;

/**
 * This class writes a notebook as the text of its Markdown file, and finds a cell's lines in that text. Cells that were
 * not edited come out exactly as they went in.
 */
public final class NotebookFile {
    /** A place in the file, from 1. */
    public record Position(int line, int column) {}

    private final StringBuilder text = new StringBuilder();
    private final Map<String, Position> fences = new HashMap<>();
    private final String lineEnd;
    private int lines;

    public NotebookFile(Notebook notebook) {
        lineEnd = notebook.cells().stream()
                        .anyMatch(cell ->
                                cell.verbatim() != null && cell.verbatim().endsWith("\r\n"))
                ? "\r\n"
                : "\n";
        List<Cell> cells = notebook.cells();
        boolean needsBlankLine = false;
        boolean afterText = false;
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            String block =
                    cell.verbatim() != null ? cell.verbatim() : compose(cell).replace("\n", lineEnd);
            if (block.isEmpty()) {
                fences.put(cell.id(), new Position(lines, 0));
                continue;
            }
            boolean needsSeparator =
                    afterText && cell.role() == Role.TEXT && cell.mark().isEmpty();
            if (needsBlankLine || cell.verbatim() == null || needsSeparator) {
                appendBlankLine();
            }
            append(needsSeparator ? MarkLine.SEPARATOR + lineEnd : markOf(cell));
            if (!text.isEmpty() && block.startsWith("\uFEFF") && !startsWithOwnMark(cell)) {
                block = block.substring(1);
            }
            afterText = cell.role() == Role.TEXT;
            Fence fence = cell.role() == Role.TEXT
                    ? null
                    : Fence.opening(block.lines().findFirst().orElse(""));
            fences.put(
                    cell.id(),
                    new Position(cell.role() == Role.TEXT ? lines : lines + 1, fence == null ? 0 : fence.indent()));
            append(index + 1 < cells.size() ? closed(cell, block) : block);
            needsBlankLine = cell.verbatim() == null;
        }
    }

    public String text() {
        return text.toString();
    }

    public Position locate(Span span) {
        Position fence = fences.getOrDefault(span.cell(), new Position(1, 0));
        return new Position(Math.max(1, fence.line() + span.line()), fence.column() + span.column());
    }

    private String markOf(Cell cell) {
        String mark = text.isEmpty() ? cell.mark() : cell.mark().replace("\uFEFF", "");
        return cell.verbatim() == null ? mark.replaceAll("\r\n?|\n", lineEnd) : mark;
    }

    /** Gives a line the indent and the line end of a cell's block, so that a cell in a list stays in it. */
    static String lineAbove(Cell cell, String line) {
        String block = cell.verbatim() == null ? "" : cell.verbatim();
        Fence fence = Fence.opening(block.lines().findFirst().orElse(""));
        return " ".repeat(fence == null ? 0 : fence.indent()) + line + (block.contains("\r\n") ? "\r\n" : "\n");
    }

    /** Where two files were joined, a byte-order mark stands in the middle, and is part of a cell's text. */
    private static boolean startsWithOwnMark(Cell cell) {
        return cell.role() == Role.TEXT && cell.source().startsWith("\uFEFF");
    }

    /** An edited cell with the indent, line ends and blank lines of its earlier block; null if that had no indent. */
    static @Nullable String indentedLike(String earlier, Cell edited) {
        Fence fence = Role.fenced().contains(edited.role())
                ? Fence.opening(earlier.lines().findFirst().orElse("").replace("\uFEFF", ""))
                : null;
        if (fence == null || fence.indent() == 0) {
            return null;
        }
        String indent = " ".repeat(fence.indent());
        return compose(edited)
                        .lines()
                        .map(line -> line.isEmpty() ? line : indent + line)
                        .collect(Collectors.joining(earlier.contains("\r\n") ? "\r\n" : "\n"))
                + earlier.substring(earlier.stripTrailing().length());
    }

    private static String compose(Cell cell) {
        String source = cell.source().isEmpty() ? "" : cell.source() + "\n";
        if (cell.role() == Role.HEADER) {
            return source.isBlank() ? "" : "---\n" + source + "---\n";
        }
        if (cell.role() == Role.TEXT) {
            return source.isBlank() ? "" : source.stripTrailing() + "\n";
        }
        int longest = source.lines()
                .map(String::strip)
                .filter(line -> line.matches("`+"))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        String marker = cell.name().contains("`") ? "~~~" : "`".repeat(Math.max(3, longest + 1));
        return marker + (cell.language() + " " + cell.role().word() + " " + cell.name()).strip() + "\n" + source
                + marker + "\n";
    }

    /** A block that ends in mid-line or inside a fence would swallow the cell after it. */
    private String closed(Cell cell, String block) {
        Fence open = null;
        if (cell.role() != Role.HEADER) {
            for (String line : new Lines((startsWithOwnMark(cell) ? "\uFEFF" : "") + block)) {
                open = Fence.after(open, line);
            }
        }
        String ended = block.endsWith("\n") || block.endsWith("\r") ? block : block + lineEnd;
        return open == null ? ended : ended + open.marker() + lineEnd;
    }

    private void appendBlankLine() {
        String tail = text.substring(Math.max(0, text.length() - 4))
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (!text.isEmpty() && !tail.endsWith("\n\n")) {
            append(lineEnd);
        }
    }

    private void append(String block) {
        text.append(block);
        lines += (int) block.lines().count();
    }
}
