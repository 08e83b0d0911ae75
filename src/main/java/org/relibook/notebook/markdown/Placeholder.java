package org.relibook.notebook.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Expression;
import org.relibook.expression.ExpressionException;
import org.relibook.expression.Name;
import org.relibook.solver.Span;

/**
 * A placeholder is one pair of double braces in a text, with a measure between them, and perhaps forms after it.
 *
 * @param start the index of the opening braces in the text
 * @param span the lines and columns in the text, which belongs to no cell here
 * @param typed all of it, braces included
 * @param forms what follows each `|`
 * @param names the names in the measure, even if that has a mistake
 * @param wellFormed whether it has the syntax of live text. If not, it may be anything, and is left to Markdown.
 */
public record Placeholder(
        int start, Span span, String typed, String measure, List<String> forms, List<Name> names, boolean wellFormed) {
    static final String OPEN = "{{";

    private static final String CLOSE = "}}";

    /** The search for the closing braces ends here, so that a text full of opening ones is read quickly. */
    private static final int MAX_LENGTH = 2000;

    private static final Pattern FORM =
            Pattern.compile("[\\p{L}\\p{N}_.\\s\\h]++|else\\s[\\p{L}\\p{N}\\s\\h.,;:'’!?()-]++");
    private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t]*+\\n");

    /** The mark of a quotation at the start of a line would be read as "greater than". */
    private static final Pattern QUOTED_LINE = Pattern.compile("\\n[ \\t]*+>");

    /** Reads the placeholder whose opening braces are at {@code start}, or returns null if they are never closed. */
    static @Nullable Placeholder read(String text, int start, int line, int column) {
        List<String> parts = new ArrayList<>();
        int partStart = start + OPEN.length();
        int limit = Math.min(text.length(), start + MAX_LENGTH);
        for (int at = partStart; at < limit; at++) {
            char next = text.charAt(at);
            if (text.startsWith(CLOSE, at)) {
                parts.add(text.substring(partStart, at));
                String typed = text.substring(start, at + CLOSE.length());
                return BLANK_LINE.matcher(typed).find() ? null : of(start, span(typed, line, column), typed, parts);
            } else if (next == '{' || next == '}' || next == '`') {
                return null;
            } else if (next == '"' && text.charAt(at - 1) == '.') {
                at = endOfKey(text, at, limit);
            } else if (next == '|') {
                // In a table, Markdown wants a backslash before a bar, and some editors add it.
                parts.add(text.substring(partStart, text.charAt(at - 1) == '\\' ? at - 1 : at));
                partStart = at + 1;
            }
        }
        return null;
    }

    /** Returns the place of the quotation mark that closes a row's key on its line, or else {@code opening}. */
    private static int endOfKey(String text, int opening, int limit) {
        for (int at = opening + 1; at < limit && text.charAt(at) != '\n' && text.charAt(at) != '`'; at++) {
            if (text.startsWith("\"\"", at)) {
                at++;
            } else if (text.charAt(at) == '"') {
                return at;
            }
        }
        return opening;
    }

    private static Span span(String typed, int line, int column) {
        int lastLine = typed.lastIndexOf('\n') + 1;
        int width = typed.codePointCount(lastLine, typed.length());
        int breaks = (int) typed.chars().filter(unit -> unit == '\n').count();
        return new Span("", line, column, line + breaks, (breaks == 0 ? column : 1) + width);
    }

    private static Placeholder of(int start, Span span, String typed, List<String> parts) {
        String measure = parts.get(0).strip();
        List<String> forms = parts.stream().skip(1).map(String::strip).toList();
        boolean wellFormed = forms.stream().allMatch(form -> FORM.matcher(form).matches())
                && !QUOTED_LINE.matcher(typed).find()
                && isExpression(measure);
        return new Placeholder(start, span, typed, measure, forms, Expression.namesIn(measure), wellFormed);
    }

    private static boolean isExpression(String text) {
        try {
            Expression.parse(text);
            return true;
        } catch (ExpressionException mistake) {
            return false;
        }
    }

    public int end() {
        return start + typed.length();
    }

    /** Returns the index of the measure in the text. */
    public int measureStart() {
        return start + typed.indexOf(measure, OPEN.length());
    }
}
