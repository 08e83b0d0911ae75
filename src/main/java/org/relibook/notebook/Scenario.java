package org.relibook.notebook;

import java.util.List;
import java.util.function.Supplier;
import org.relibook.solver.Diagram;
import org.relibook.solver.Input;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** A scenario cell's kind, and its other fields as written. */
public record Scenario<S>(ModelKind<S> kind, Value.Mapping fields) {
    /** @throws ProblemException if the cell names no known kind */
    public static Scenario<?> of(Definitions definitions, Cell cell) {
        Value.Mapping fields = definitions.fields(cell);
        Value name = fields.get("kind");
        List<String> known = definitions.models().names();
        if (name == null) {
            throw new ProblemException(
                    Span.at(cell.id(), 1, 1), "`kind` is missing; add it, as " + Spelling.alternatives(known));
        }
        ModelKind<?> kind = definitions
                .models()
                .find(name.text())
                .orElseThrow(() -> new ProblemException(
                        name.span(), "unknown kind `" + name.text() + "`; " + Spelling.advice(name.text(), known)));
        return new Scenario<>(kind, fields.filter(key -> !key.equals("kind")));
    }

    /** The same, with the values of its references in their places. */
    public Scenario<S> resolved(Scope scope) {
        return new Scenario<>(kind, scope.resolve(fields));
    }

    /**
     * Checks a resolved scenario, and returns the way to its pictures.
     *
     * @throws ProblemException if it is wrong
     */
    public Supplier<List<Diagram>> check() {
        S scenario = kind.read(Input.check(fields, kind.fields(), "scenario"));
        return () -> kind.diagrams(scenario);
    }
}
