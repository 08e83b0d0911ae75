package org.relibook.notebook;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.relibook.solver.Spelling;

/**
 * This class reads and writes the comment that may stand on the line above a cell. The comment holds the cell's {@link
 * Show} mark, or only keeps two text cells apart. Git hosts do not display it.
 */
final class MarkLine {
    static final String SEPARATOR = "<!-- cell -->";

    private static final Pattern VALID = Pattern.compile(
            " {0,3}<!--\\h*+(?:cell|show\\h*+:\\h*+(shown|result|hidden))\\h*+-->\\h*+", Pattern.CASE_INSENSITIVE);
    private static final Pattern LOOKALIKE =
            Pattern.compile("[\\h>]*+<!--\\h*+(\\p{L}{3,6}+)\\h*+([:=]?+)\\h*+([^<>]{0,30}?)\\h*+-->(.*)");

    private MarkLine() {}

    static boolean matches(String line) {
        return line.contains("<!--") && VALID.matcher(line).matches();
    }

    /** Reads a cell's {@link Cell#mark}. */
    static Show read(String mark) {
        if (mark.isEmpty()) {
            return Show.SHOWN;
        }
        Matcher found = VALID.matcher(mark);
        return found.find() && found.group(1) != null
                ? Show.valueOf(found.group(1).toUpperCase(Locale.ROOT))
                : Show.SHOWN;
    }

    static String of(Show show) {
        return "<!-- show: " + show.word() + " -->";
    }

    /** Says what is wrong with a line of a text cell that looks like a mark. */
    static Optional<String> warning(String line) {
        if (!line.contains("<!--")) {
            return Optional.empty();
        }
        if (matches(line)) {
            return Optional.of("this comment is only text here, but in a file it starts the cell that follows it;"
                    + " delete it, and mark a cell with the eye in its top row");
        }
        Matcher found = LOOKALIKE.matcher(line);
        if (!found.matches()) {
            return Optional.empty();
        }
        String key = found.group(1).toLowerCase(Locale.ROOT);
        String value = found.group(3).toLowerCase(Locale.ROOT);
        Optional<String> meant =
                Spelling.nearest(value, Stream.of(Show.values()).map(Show::word).toList());
        boolean looksLikeMark = (key.equals("show") && !found.group(2).isEmpty())
                || (meant.isPresent() && new LevenshteinDistance(2).apply(key, "show") >= 0);
        if (!looksLikeMark) {
            return Optional.empty();
        }
        return Optional.of("this comment is only text, and marks no cell; write "
                + meant.map(word -> "`<!-- show: " + word + " -->`")
                        .orElse("`" + of(Show.RESULT) + "` or `" + of(Show.HIDDEN) + "`")
                + " on a line of its own above the cell, at the left margin");
    }
}
