package org.relibook.notebook.data;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A spacing is a rule by which spaces separate the values of a line. A value in quotation marks may hold spaces in any
 * of them.
 */
enum Spacing {
    /** Any space parts two values, but for that between a date and its time. */
    TIMESTAMPED("\\[?\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4} \\d\\d?:\\d\\d\\H*+(?: [AP]M\\b\\H*+)?|\\H++"),
    ANY("\\H++"),
    /** Aligned columns, whose values may have single spaces in them. */
    WIDE("(?:\\H|(?<=\\H) (?=\\H))++");

    /** A value, and the stretch of its line that it takes. */
    record Field(String text, int start, int end) {
        boolean overlaps(Field other) {
            return start < other.end && other.start < end;
        }
    }

    private static final Pattern RULE = Pattern.compile("[-=+_\\h]*+");

    private final Pattern field;

    Spacing(String unquoted) {
        field = Pattern.compile("\"([^\"]*+)\"(?!\\H)|" + unquoted);
    }

    List<Field> fields(String line) {
        List<Field> fields = new ArrayList<>();
        for (Matcher found = field.matcher(line); found.find(); ) {
            fields.add(new Field(found.group(1) != null ? found.group(1) : found.group(), found.start(), found.end()));
        }
        return fields;
    }

    List<String> values(String line) {
        return fields(line).stream().map(Field::text).toList();
    }

    /** Whether a line only rules off the rows, as under a header. */
    static boolean isRule(String line) {
        return RULE.matcher(line).matches() && (line.contains("---") || line.contains("==="));
    }

    /**
     * Whether the values that a short row lacks are its last ones: it has no gap where one could have stood, or each of its
     * values stands under the same of a full row.
     */
    static boolean lacksOnlyLast(List<Field> row, @Nullable List<Field> full) {
        boolean gapless = true;
        boolean aligned = full != null;
        for (int index = 0; index < row.size(); index++) {
            Field field = row.get(index);
            gapless &= field.start() == (index == 0 ? 0 : row.get(index - 1).end() + 1);
            aligned &= full != null && field.overlaps(full.get(index)) && !field.overlaps(full.get(index + 1));
        }
        return gapless || aligned;
    }
}
