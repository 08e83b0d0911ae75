package org.relibook.expression;

import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class finds where a part of an expression stands in its cell. */
public final class ExpressionPlace {
    private ExpressionPlace() {}

    /** Gives the columns of a range of the text, or the whole value where folded lines or escapes have moved them. */
    public static Span of(Value written, int start, int end) {
        Span whole = written.span();
        String text = written.text();
        int quotes = whole.endColumn() - whole.column() - text.codePointCount(0, text.length());
        if (whole.line() != whole.endLine() || (quotes != 0 && quotes != 2)) {
            return whole;
        }
        int first = whole.column() + quotes / 2;
        return new Span(whole.cell(), whole.line(), first + start, whole.line(), first + end);
    }
}
