package org.relibook.web.cell;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.forms.TypedValues;
import org.relibook.notebook.forms.VariedValues;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.run.NotebookState;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/**
 * This class gives the fields of studies and requirements the controls that their declarations alone do not call for.
 */
final class StudyControls {
    private static final Set<String> PROMINENT = Set.of(StudyFields.AT_MOST, StudyFields.AT_LEAST, StudyFields.SAMPLES);

    private final Value.Mapping written;
    private final Shape.Group form;
    private final List<String> measures;

    StudyControls(Cell cell, NotebookState state, Shape.Group form) {
        this.form = form;
        written = state.definitions().written(cell);
        measures = state.editorSupport().studies().measures(cell);
    }

    /** Returns the control for a field, where {@code plain} is the one that any other cell would have. */
    CellForm.Control adapt(CellForm.Control plain) {
        String name = plain.name();
        Value value = written.get(name);
        Optional<StudyMethod> method =
                Optional.ofNullable(written.get(StudyFields.METHOD)).flatMap(word -> StudyMethod.named(word.text()));
        if (name.equals(StudyFields.METHOD)) {
            List<String> questions = Stream.of(StudyMethod.values())
                    .map(each -> each.word() + ": " + each.question())
                    .toList();
            return with(plain, plain.kind(), "", plain.options(), plain.values(), questions, List.of());
        }
        if (name.equals(StudyFields.VARY)) {
            List<Value.Entry> entries = VariedValues.varied(value);
            boolean random = method.equals(Optional.of(StudyMethod.UNCERTAINTY));
            return with(
                    plain,
                    CellForm.Kind.VARIED,
                    method.equals(Optional.of(StudyMethod.SENSITIVITY)) ? "±10%, whole ±1" : "",
                    FieldPath.group(form.field(name).orElseThrow().shape())
                            .map(Shape.Group::names)
                            .orElse(List.of()),
                    entries.stream()
                            .flatMap(entry -> Stream.of(entry.key(), TypedValues.shown(entry.value())))
                            .toList(),
                    random
                            ? entries.stream()
                                    .map(entry -> TypedValues.lawOf(entry.value()))
                                    .toList()
                            : List.of(),
                    random ? TypedValues.laws() : List.of());
        }
        if (name.equals(RequirementFields.THAT) && !(value instanceof Value.Items)) {
            List<String> rows = (value instanceof Value.Mapping named ? named.entries() : List.<Value.Entry>of())
                    .stream()
                            .flatMap(entry ->
                                    Stream.of(entry.key(), entry.value().text()))
                            .toList();
            return with(plain, CellForm.Kind.REQUIREMENTS, "", measures, rows, List.of(), List.of());
        }
        if (name.equals(StudyFields.SUBJECT_TO) && !(value instanceof Value.Mapping)) {
            List<Value> items = VariedValues.items(value);
            List<String> rows = IntStream.range(0, items.size())
                    .boxed()
                    .flatMap(index ->
                            Stream.of(String.valueOf(index), items.get(index).text()))
                    .toList();
            return with(plain, CellForm.Kind.COMPARISONS, "", measures, rows, List.of(), List.of());
        }
        if (StudyFields.MEASURING.contains(name) && plain.kind() == CellForm.Kind.TEXT) {
            return with(plain, CellForm.Kind.MEASURE, "", measures, plain.values(), List.of(), List.of());
        }
        return PROMINENT.contains(name)
                ? with(plain, plain.kind(), plain.fallback(), plain.options(), plain.values(), List.of(), List.of())
                : plain;
    }

    private static CellForm.Control with(
            CellForm.Control plain,
            CellForm.Kind kind,
            String fallback,
            List<String> options,
            List<String> values,
            List<String> labels,
            List<String> laws) {
        return new CellForm.Control(
                plain.name(), kind, plain.help(), fallback, "", plain.required(), true, options, values, labels, laws);
    }
}
