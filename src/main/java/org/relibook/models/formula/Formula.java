package org.relibook.models.formula;

import org.relibook.expression.Expression;
import org.relibook.expression.ExpressionException;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** One named expression of a scenario. */
record Formula(String name, Input written, Expression expression) {

    /** @throws ProblemException if it cannot be read */
    static Formula read(String name, Input written) {
        if (!Expression.isName(name)) {
            throw written.refuse(
                    "`" + name + "` cannot name a formula; use letters, digits and `_`, and not a function's name");
        }
        try {
            return new Formula(name, written, Expression.parse(written.text()));
        } catch (ExpressionException mistake) {
            throw new ProblemException(place(written, mistake), mistake.getMessage());
        }
    }

    /** The mistake's own columns, or the whole value where folded lines or escapes have moved them. */
    private static Span place(Input written, ExpressionException mistake) {
        Span whole = written.span();
        String text = written.text();
        int quotes = whole.endColumn() - whole.column() - text.codePointCount(0, text.length());
        if (whole.line() != whole.endLine() || (quotes != 0 && quotes != 2)) {
            return whole;
        }
        int first = whole.column() + quotes / 2;
        return new Span(whole.cell(), whole.line(), first + mistake.start(), whole.line(), first + mistake.end());
    }
}
