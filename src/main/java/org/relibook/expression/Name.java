package org.relibook.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;

/**
 * A name is one use of a value in an expression, such as {@code life} or {@code now.paths."tank-2".loss}. Positions
 * count the code points from the start of the expression's text, and an end is exclusive.
 */
public record Name(List<Segment> segments) {
    /** It matches the grammar's SEGMENT without quotation marks. */
    private static final Pattern UNQUOTED = Pattern.compile("[\\p{L}0-9_\\u2080-\\u2089]+");

    /** A segment is the part of a name between dots. Its range includes any quotation marks, and its text does not. */
    public record Segment(String text, int start, int end) {}

    public Name {
        segments = List.copyOf(segments);
    }

    /** Splits a NAME or DOTTED_NAME at the dots that are outside quotation marks. */
    static Name of(Token token) {
        int[] characters = token.getText().codePoints().toArray();
        List<Segment> segments = new ArrayList<>();
        int start = 0;
        while (start < characters.length) {
            int end = endOfSegment(characters, start);
            segments.add(new Segment(
                    unquoted(new String(characters, start, end - start)),
                    token.getStartIndex() + start,
                    token.getStartIndex() + end));
            start = end + 1;
        }
        return new Name(segments);
    }

    private static int endOfSegment(int[] characters, int start) {
        String marks = characters[start] == '"' ? "\"" : "“”„";
        boolean inQuotes = false;
        int end = start;
        while (end < characters.length && (inQuotes || characters[end] != '.')) {
            inQuotes ^= marks.indexOf(characters[end++]) >= 0;
        }
        return end;
    }

    private static String unquoted(String written) {
        return "\"“„".indexOf(written.charAt(0)) < 0
                ? written
                : written.substring(1, written.length() - 1).replace("\"\"", "\"");
    }

    /** Spells a segment as an expression needs it: in quotation marks, unless it is a word or a number after a dot. */
    public static String spelled(String segment, boolean first) {
        boolean plain = UNQUOTED.matcher(segment).matches() && !(first && Character.isDigit(segment.charAt(0)));
        return plain ? segment : '"' + segment.replace("\"", "\"\"") + '"';
    }

    /** Returns the name with quotation marks only where they are needed, so that every use of it has the same text. */
    public String text() {
        if (!isDotted()) {
            return segments.get(0).text();
        }
        return segments.stream()
                .map(segment -> spelled(segment.text(), segment.start() == start()))
                .collect(Collectors.joining("."));
    }

    /** Returns the segments with dots between them and no quotation marks, as a key of `set` or `vary` is written. */
    public String path() {
        return segments.stream().map(Segment::text).collect(Collectors.joining("."));
    }

    public boolean isDotted() {
        return segments.size() > 1;
    }

    public int start() {
        return segments.get(0).start();
    }

    public int end() {
        return segments.get(segments.size() - 1).end();
    }
}
