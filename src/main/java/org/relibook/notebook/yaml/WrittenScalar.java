package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * This class knows where each character of a scalar's text stands in the YAML source, through quotation marks, escapes
 * and folded lines. It leaves out blanks, which are all that folding changes.
 */
public final class WrittenScalar {
    private static final Pattern ANCHOR = Pattern.compile("&\\S++(?:\\s++|#.*+)++");
    private static final Pattern BLOCK_HEADER = Pattern.compile("(?:^|\\s)[|>][-+\\d]*+(?:[ \\t]++#.*+)?\\s*\\n *+\\z");
    private static final Pattern ESCAPE =
            Pattern.compile("(?s)\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|U(\\p{XDigit}{8})|(.))");

    /** A letter is one UTF-16 unit of the text that is not blank, with the stretch of the source that spells it. */
    private record Letter(char unit, int start, int end) {}

    private enum Style {
        BARE,
        SINGLE_QUOTED,
        DOUBLE_QUOTED
    }

    private final String source;
    private final Span span;
    private final Style style;
    private final List<Letter> letters;

    /** This holds for each index of the text the number of letters before it. */
    private final int[] lettersBefore;

    private WrittenScalar(String source, Value scalar, Style style, List<Letter> letters) {
        this.source = source;
        this.style = style;
        this.letters = letters;
        span = scalar.span();
        String text = scalar.text();
        lettersBefore = new int[text.length() + 1];
        for (int index = 0; index < text.length(); index++) {
            lettersBefore[index + 1] = lettersBefore[index] + (isBlank(text.charAt(index)) ? 0 : 1);
        }
    }

    /** Finds a scalar in the source that it was read from. An alias has no text of its own, and is not found. */
    public static Optional<WrittenScalar> find(String source, Value scalar) {
        Span span = scalar.span();
        int start = YamlText.offset(source, span.line(), span.column());
        int end = Math.max(start, YamlText.offset(source, span.endLine(), span.endColumn()));
        Matcher anchor = ANCHOR.matcher(source).region(start, end);
        int[] wanted = scalar.text().chars().filter(unit -> !isBlank(unit)).toArray();
        // The text of a block may itself start with `&` or a quotation mark, so it is first taken as it stands.
        for (int from : new int[] {start, anchor.lookingAt() ? anchor.end() : start}) {
            boolean single = from < end && "'‘".indexOf(source.charAt(from)) >= 0;
            for (Style style : List.of(Style.BARE, single ? Style.SINGLE_QUOTED : Style.DOUBLE_QUOTED)) {
                int quotes = style == Style.BARE ? 0 : 1;
                List<Letter> letters = letters(source, from + quotes, end - quotes, style);
                if (spell(letters, wanted)) {
                    return Optional.of(new WrittenScalar(source, scalar, style, letters));
                }
            }
        }
        return Optional.empty();
    }

    /** The parser straightens a word processor's dashes and quotation marks, so only ASCII has to be the same. */
    private static boolean spell(List<Letter> letters, int[] wanted) {
        return letters.size() == wanted.length
                && IntStream.range(0, wanted.length)
                        .allMatch(index -> letters.get(index).unit() == wanted[index]
                                || letters.get(index).unit() >= 128);
    }

    private static List<Letter> letters(String source, int start, int end, Style style) {
        List<Letter> letters = new ArrayList<>();
        Matcher escape = ESCAPE.matcher(source);
        int at = start;
        while (at < end) {
            String units = source.substring(at, at + 1);
            int next = at + (style == Style.SINGLE_QUOTED && source.startsWith("''", at) ? 2 : 1);
            if (style == Style.DOUBLE_QUOTED && escape.region(at, end).lookingAt()) {
                units = unescaped(escape);
                next = escape.end();
            }
            for (int index = 0; index < units.length(); index++) {
                if (!isBlank(units.charAt(index))) {
                    letters.add(new Letter(units.charAt(index), at, next));
                }
            }
            at = next;
        }
        return letters;
    }

    /** All but three of the escapes of one character stand for a blank or a control character. */
    private static String unescaped(Matcher escape) {
        if (escape.group(4) != null) {
            return "\"\\/".contains(escape.group(4)) ? escape.group(4) : " ";
        }
        int code = Integer.parseUnsignedInt(escape.group().substring(2), 16);
        return Character.isValidCodePoint(code) ? Character.toString(code) : " ";
    }

    private static boolean isBlank(int unit) {
        return Character.isSpaceChar(unit)
                || Character.isISOControl(unit)
                || Character.getType(unit) == Character.FORMAT;
    }

    private int sourceStart(int index) {
        return letters.get(lettersBefore[index]).start();
    }

    private int sourceEnd(int index) {
        return letters.get(lettersBefore[index] - 1).end();
    }

    /** Returns the place in the cell of a stretch of the text, which must neither start nor end with a blank. */
    public Span span(int start, int end) {
        int first = sourceStart(start);
        int last = sourceEnd(end);
        return new Span(span.cell(), line(first), column(first), line(last), column(last));
    }

    private int line(int offset) {
        return 1
                + (int) source.chars()
                        .limit(offset)
                        .filter(unit -> unit == '\n')
                        .count();
    }

    private int column(int offset) {
        return 1 + source.codePointCount(source.lastIndexOf('\n', offset - 1) + 1, offset);
    }

    /** Turns replacements in the text into those in the source. A new text may have double quotation marks in it. */
    public List<Replacement> inSource(List<Replacement> inText) {
        List<Replacement> changes = inText.stream()
                .map(change -> new Replacement(
                        sourceStart(change.start()),
                        sourceEnd(change.end()),
                        style == Style.DOUBLE_QUOTED ? change.text().replace("\"", "\\\"") : change.text()))
                .toList();
        boolean startsWithQuote = inText.stream()
                .anyMatch(change -> change.start() == 0 && change.text().startsWith("\""));
        if (style != Style.BARE || !startsWithQuote) {
            return changes;
        }
        int start = sourceStart(0);
        if (BLOCK_HEADER.matcher(source).region(0, start).find()) {
            return changes;
        }
        // YAML would take that quotation mark for its own, so the whole text goes between single ones.
        int end = sourceEnd(lettersBefore.length - 1);
        String changed = Replacement.apply(
                source.substring(start, end),
                changes.stream().map(change -> change.movedBy(-start)).toList());
        return List.of(new Replacement(start, end, "'" + changed.replace("'", "''") + "'"));
    }
}
