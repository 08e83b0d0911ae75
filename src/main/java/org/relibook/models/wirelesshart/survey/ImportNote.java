package org.relibook.models.wirelesshart.survey;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;

/** This class words the parts of an imported table's note that quote the table, whose text must not become Markdown. */
public final class ImportNote {
    private static final int MAX_LISTED = 50;

    private ImportNote() {}

    public static String code(String text) {
        String line = Spelling.shortened(text).replaceAll("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        String fence = "`";
        while (line.contains(fence)) {
            fence += "`";
        }
        String margin = fence.length() > 1 || line.isEmpty() ? " " : "";
        return fence + margin + line + margin + fence;
    }

    public static String listed(Collection<String> texts) {
        return texts.stream().limit(MAX_LISTED).map(ImportNote::code).collect(Collectors.joining(", "))
                + (texts.size() > MAX_LISTED ? " and " + (texts.size() - MAX_LISTED) + " more" : "");
    }

    /** Returns an empty text if every column is used. */
    public static String unusedColumns(Measurements data, List<Integer> used) {
        List<String> headings = data.table().shape().names();
        List<String> unused = IntStream.range(0, headings.size())
                .filter(column -> !used.contains(column))
                .mapToObj(headings::get)
                .toList();
        return unused.isEmpty() ? "" : "**Columns not used:** " + listed(unused) + ".";
    }
}
