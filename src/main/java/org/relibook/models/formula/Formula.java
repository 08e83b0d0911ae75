package org.relibook.models.formula;

import java.util.List;
import org.relibook.expression.Expression;
import org.relibook.expression.ExpressionException;
import org.relibook.expression.ExpressionPlace;
import org.relibook.expression.Name;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;

/** A formula is one named expression of a scenario. */
record Formula(String name, Input written, Expression expression) {

    /** @throws ProblemException if it cannot be read */
    static Formula read(String name, Input written) {
        if (!Expression.isName(name)) {
            throw written.refuse(
                    "`" + name + "` cannot name a formula; use letters, digits and `_`, and not a function's name");
        }
        Expression expression;
        try {
            expression = Expression.parse(written.text());
        } catch (ExpressionException mistake) {
            throw new ProblemException(
                    ExpressionPlace.of(written.value(), mistake.start(), mistake.end()), mistake.getMessage());
        }
        for (Name used : expression.names()) {
            if (used.isDotted()) {
                throw new ProblemException(
                        ExpressionPlace.of(written.value(), used.start(), used.end()), dottedNameMessage(used));
            }
        }
        return new Formula(name, written, expression);
    }

    private static String dottedNameMessage(Name name) {
        boolean mayBeProduct =
                name.segments().size() == 2 && name.segments().get(1).text().matches("\\d+");
        return "`" + Spelling.shortened(name.text()) + "` has a dot, and a formula takes only plain names; "
                + (mayBeProduct ? "write `*` to multiply, or " : "")
                + "to use a result, name it under `constants`, as in `constants: {loss: $cell.table.column}`";
    }

    /** Lists the names of the constants and formulas that this one uses. */
    List<String> usedNames() {
        return expression.names().stream().map(Name::text).toList();
    }
}
