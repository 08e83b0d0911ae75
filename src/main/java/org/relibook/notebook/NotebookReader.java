package org.relibook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cuts a Markdown file into cells. Any text is a notebook: mistakes are found later, cell by cell. */
public final class NotebookReader {
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Pattern LINE_START = Pattern.compile("(?<=\\n|\\r(?!\\n))");
    private static final Pattern FIELD = Pattern.compile("[\\w\"'-]+ *:.*");

    /** With their line ends. */
    private final List<String> raw;

    private final List<String> lines;
    private final List<Cell> cells = new ArrayList<>();
    private int next;

    private NotebookReader(String text) {
        raw = text.isEmpty() ? List.of() : List.of(LINE_START.split(text));
        lines = (text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text)
                .lines()
                .collect(Collectors.toCollection(ArrayList::new));
        if (lines.size() < raw.size()) {
            lines.add("");
        }
    }

    public static Notebook read(String text) {
        NotebookReader reader = new NotebookReader(text);
        reader.header();
        while (reader.next < reader.lines.size()) {
            Fence fence = Fence.opening(reader.lines.get(reader.next));
            if (fence != null && fence.role() != Role.TEXT) {
                reader.fenced(fence);
            } else {
                reader.text();
            }
        }
        return new Notebook(reader.cells);
    }

    private void header() {
        List<String> source = List.of();
        if (!lines.isEmpty() && isRule(0)) {
            int end = IntStream.range(1, lines.size())
                    .filter(this::isRule)
                    .findFirst()
                    .orElse(0);
            List<String> inside = lines.subList(1, Math.max(1, end));
            // Two horizontal rules may also stand around ordinary text.
            if (inside.stream().anyMatch(FIELD.asMatchPredicate())
                    && inside.stream().allMatch(line -> Fence.opening(line) == null)) {
                source = inside;
                next = end + 1;
            }
        }
        add(Role.HEADER, "yaml", "", source, 0);
    }

    private boolean isRule(int line) {
        return lines.get(line).stripTrailing().equals("---");
    }

    private void fenced(Fence fence) {
        int start = next++;
        List<String> source = new ArrayList<>();
        while (next < lines.size() && !fence.closedBy(lines.get(next))) {
            source.add(fence.content(lines.get(next++)));
        }
        next = Math.min(next + 1, lines.size());
        add(
                fence.role(),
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
            open = Fence.after(open, lines.get(next));
            if (open != null && open.role() != Role.TEXT) {
                break;
            }
            end = lines.get(next++).isBlank() ? end : next;
        }
        add(Role.TEXT, "markdown", "", lines.subList(start, end), start);
    }

    private void add(Role role, String language, String name, List<String> source, int start) {
        while (next < lines.size() && lines.get(next).isBlank()) {
            next++;
        }
        String verbatim = String.join("", raw.subList(start, next));
        cells.add(new Cell("c" + cells.size(), role, language, name, String.join("\n", source), false, verbatim));
    }
}
