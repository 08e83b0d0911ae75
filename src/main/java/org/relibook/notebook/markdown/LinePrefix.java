package org.relibook.notebook.markdown;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** This record splits a line of Markdown into its indentation with any list and quotation marks, and its content. */
public record LinePrefix(String marks, String content) {
    private static final Pattern MARKS = Pattern.compile("(?:[ \\t>]|[-+*][ \\t]|\\d{1,9}[.)][ \\t])*+");

    static LinePrefix of(String line) {
        Matcher marks = MARKS.matcher(line);
        int end = marks.lookingAt() ? marks.end() : 0;
        return new LinePrefix(line.substring(0, end), line.substring(end));
    }

    public boolean isQuoted() {
        return marks.contains(">");
    }

    boolean startsItem() {
        return !marks.replace('>', ' ').isBlank();
    }

    /** Whether both lines start an item, and the other is not within this one. */
    boolean isFollowedBy(LinePrefix other) {
        return startsItem() && other.startsItem() && other.marks.length() <= marks.length();
    }

    /** A later line of the same block, without as much of this prefix as it repeats. */
    String without(String line) {
        long quotes = marks.chars().filter(unit -> unit == '>').count();
        int start = 0;
        while (start < line.length()
                && (start < marks.length() || quotes > 0)
                && (line.charAt(start) == '>' ? quotes-- > 0 : " \t".indexOf(line.charAt(start)) >= 0)) {
            start++;
        }
        return line.substring(start);
    }
}
