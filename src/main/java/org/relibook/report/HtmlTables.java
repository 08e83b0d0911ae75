package org.relibook.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.relibook.report.result.TableEntry;
import org.relibook.report.result.TableLayout;
import org.relibook.report.result.TargetMark;

/** This class writes tables into an HTML report. One that is wider than a page is continued below, with its keys repeated. */
final class HtmlTables {
    /** About this many characters fit across a page. */
    private static final int PAGE_WIDTH = 100;

    /** Text of up to this length stays on one line. Longer text is wrapped between its words. */
    private static final int MAX_TEXT_WIDTH = 18;

    private static final int PADDING = 2;

    private HtmlTables() {}

    /** Writes some of a layout's rows. {@code caption} may be empty. */
    static void write(Element parent, TableLayout layout, List<Integer> rows, String caption) {
        List<TableLayout.Heading> headings = layout.headings();
        List<List<TableEntry>> entries = rows.stream().map(layout::entries).toList();
        List<List<Integer>> parts = parts(layout, entries);
        for (int part = 0; part < parts.size(); part++) {
            Element grid =
                    grid(parent, part == 0 ? caption : (caption.isEmpty() ? "More columns" : caption + ", continued"));
            Element head = grid.appendElement("thead").appendElement("tr");
            for (int column : parts.get(part)) {
                TableLayout.Heading heading = headings.get(column);
                Element cell = head.appendElement("th")
                        .attr("scope", "col")
                        .addClass(heading.numeric() ? "number" : "words")
                        .attr("title", heading.hover())
                        .text(heading.text());
                small(cell, heading.note());
            }
            Element body = grid.appendElement("tbody");
            for (List<TableEntry> row : entries) {
                Element line = body.appendElement("tr");
                parts.get(part)
                        .forEach(column -> entry(
                                line, row.get(column), headings.get(column).numeric()));
            }
        }
    }

    /** Adds an empty table, which scrolls on a screen that is narrower than a page. */
    static Element grid(Element parent, String caption) {
        Element grid = parent.appendElement("div")
                .addClass("result-table")
                .attr("tabindex", "0")
                .appendElement("table");
        if (!caption.isEmpty()) {
            grid.appendElement("caption").text(caption);
        }
        return grid;
    }

    private static void entry(Element line, TableEntry entry, boolean numeric) {
        Element cell = line.appendElement("td");
        if (numeric) {
            cell.addClass("number").attr("title", entry.exact());
        }
        mark(cell, entry.mark());
        if (numeric) {
            cell.appendText(entry.text());
        } else if (entry.text().length() <= MAX_TEXT_WIDTH) {
            cell.addClass("unbroken").appendText(entry.text());
        } else {
            HtmlParts.words(cell.addClass("prose"), entry.text());
        }
        if (!entry.interval().isEmpty()) {
            cell.appendElement("small").attr("title", entry.exactInterval()).text(entry.interval());
        }
    }

    static void small(Element parent, String text) {
        if (!text.isEmpty()) {
            parent.appendElement("small").text(text);
        }
    }

    static void mark(Element parent, @Nullable TargetMark mark) {
        if (mark != null) {
            parent.appendElement("span")
                    .addClass("target-mark")
                    .addClass(mark.missed() ? "missed" : "doubted")
                    .attr("role", "img")
                    .attr("aria-label", mark.words())
                    .attr("title", mark.words())
                    .text(mark.sign());
        }
    }

    /** Divides the headings, by their places, into groups that each fit a page. */
    private static List<List<Integer>> parts(TableLayout layout, List<List<TableEntry>> entries) {
        List<TableLayout.Heading> headings = layout.headings();
        int[] widths = IntStream.range(0, headings.size())
                .map(column -> width(headings.get(column), entries.stream().map(row -> row.get(column))))
                .toArray();
        List<Integer> keys = new ArrayList<>();
        for (int column = 0; column < widths.length; column++) {
            boolean key = column == 0
                    || layout.table()
                            .columns()
                            .get(headings.get(column).column())
                            .key();
            if (key && width(keys, widths) + widths[column] <= PAGE_WIDTH / 2) {
                keys.add(column);
            }
        }
        List<List<Integer>> parts = new ArrayList<>();
        List<Integer> part = new ArrayList<>(keys);
        for (int column = 0; column < widths.length; column++) {
            if (!keys.contains(column)) {
                if (part.size() > keys.size() && width(part, widths) + widths[column] > PAGE_WIDTH) {
                    parts.add(part);
                    part = new ArrayList<>(keys);
                }
                part.add(column);
            }
        }
        parts.add(part);
        return parts.stream().map(columns -> columns.stream().sorted().toList()).toList();
    }

    private static int width(List<Integer> columns, int[] widths) {
        return columns.stream().mapToInt(column -> widths[column]).sum();
    }

    private static int width(TableLayout.Heading heading, Stream<TableEntry> entries) {
        int value = entries.mapToInt(entry -> Math.max(
                        (heading.numeric() ? entry.text().length() : wrappedWidth(entry.text()))
                                + (entry.mark() == null ? 0 : 2),
                        entry.interval().length()))
                .max()
                .orElse(0);
        return PADDING + Math.max(longestWord(heading.text()), value);
    }

    private static int wrappedWidth(String text) {
        int word = longestWord(text);
        return Math.max(Math.min(text.length(), MAX_TEXT_WIDTH), word > HtmlParts.MAX_WORD ? 0 : word);
    }

    private static int longestWord(String text) {
        return Stream.of(text.split(" ")).mapToInt(String::length).max().orElse(0);
    }
}
