package org.relibook.notebook.study;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class checks what a study cell says as it is written, before any reference is resolved. */
final class StudyCellCheck {
    private static final Set<String> NAMES_OF_ENDS = Set.of("from", "to", "min", "max", "low", "high");

    private StudyCellCheck() {}

    static StudyMethod method(Value.Mapping written) {
        if (written.keys().stream()
                .noneMatch(name ->
                        Spelling.nearest(name, List.of(StudyFields.SOLVE)).isPresent())) {
            throw new ProblemException(
                    Span.at(
                            written.span().cell(),
                            written.span().line(),
                            written.span().column()),
                    "`solve` is missing; name the solve cell to study, after adding one if there is none");
        }
        List<String> common = StudyFields.COMMON.names();
        // A misspelling of one of the two is let through, so that the check can point at it.
        Value.Mapping leading = written.filter(name -> common.contains(name)
                || (!StudyFields.names().contains(name)
                        && Spelling.nearest(name, common).isPresent()));
        return StudyMethod.named(Input.check(leading, StudyFields.COMMON, "study")
                        .get(StudyFields.METHOD)
                        .text())
                .orElseThrow();
    }

    /** Checks all but the values of the method's fields, which may be references. */
    static Input fields(Value.Mapping written, StudyMethod method) {
        Shape.Group declared = StudyFields.of(method);
        for (Value.Entry entry : written.entries()) {
            if (declared.field(entry.key()).isEmpty() && StudyFields.names().contains(entry.key())) {
                throw new ProblemException(entry.keySpan(), ofAnotherMethod(entry.key(), method));
            }
        }
        List<Field> unchecked = method.fields().fields().stream()
                .map(field -> StudyFields.MEASURING.contains(field.name())
                        ? field
                        : Field.optional(field.name(), Shape.ANYTHING, field.help()))
                .toList();
        return Input.check(
                written, StudyFields.COMMON.and(new Shape.Group(unchecked)).and(StudyFields.AROUND), "study");
    }

    private static String ofAnotherMethod(String field, StudyMethod method) {
        if (field.equals(StudyFields.MEASURE)) {
            return "an optimum needs a direction; write `minimise` or `maximise` in place of `measure`";
        }
        List<String> others = Stream.of(StudyMethod.values())
                .filter(other -> other.fields().field(field).isPresent())
                .map(StudyMethod::word)
                .toList();
        return "`" + field + "` does not go with `method: " + method.word() + "`; remove it"
                + (field.equals(StudyFields.SEED) ? ", put it under `set` for a simulation's seed" : "")
                + ", or use the method " + Spelling.alternatives(others);
    }

    static Cell solveCell(Definitions definitions, Cell study, Input fields) {
        Input name = fields.get(StudyFields.SOLVE);
        if (name.text().equals(study.name())) {
            List<String> solves = definitions.notebook().names(Role.SOLVE);
            throw name.refuse("a study cannot study itself; name a solve cell"
                    + (solves.isEmpty() ? ", after adding one" : ": " + Spelling.alternatives(solves)));
        }
        return definitions.cell(name.text(), name.span(), Role.SOLVE);
    }

    /** Answers the usual slips in `vary` with an example, which its declaration alone would not give. */
    static void requireFormOfVary(@Nullable Value vary, StudyMethod method) {
        if (vary == null) {
            return;
        }
        boolean laws = method == StudyMethod.UNCERTAINTY;
        String example = laws ? "{uniform: [low, high]}" : "[low, high]";
        if (!(vary instanceof Value.Mapping keys)) {
            if (method == StudyMethod.SENSITIVITY) {
                return;
            }
            String key = vary instanceof Value.Items items && !items.values().isEmpty()
                    ? Spelling.shortened(items.values().get(0).text())
                    : "key";
            throw new ProblemException(
                    vary.span(),
                    "each key needs its " + (laws ? "law" : "range") + ", as in `vary: {" + key + ": " + example
                            + "}`");
        }
        for (Value.Entry entry : keys.entries()) {
            boolean namedEnds = entry.value() instanceof Value.Mapping group
                    && group.keys().stream().anyMatch(NAMES_OF_ENDS::contains);
            if (namedEnds || (laws && entry.value() instanceof Value.Items)) {
                throw new ProblemException(
                        entry.value().span(),
                        "a study takes " + (laws ? "a law" : "a range") + " here; write `" + entry.key() + ": "
                                + example + "`"
                                + (laws ? ", or another law such as `{lognormal: {median: …, sigma: …}}`" : ""));
            }
        }
    }

    static void requireNotSwept(Value.Mapping written, List<Value.Entry> varied) {
        for (Value.Entry entry : varied) {
            if (written.get("sweep") instanceof Value.Mapping sweep && sweep.get(entry.key()) != null) {
                throw new ProblemException(
                        entry.keySpan(),
                        "`" + entry.key()
                                + "` is both varied and swept, so the sweep would change nothing; take it out of one");
            }
        }
    }
}
