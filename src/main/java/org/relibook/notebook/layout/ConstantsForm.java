package org.relibook.notebook.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.notebook.layout.FormField.Control;
import org.relibook.notebook.yaml.Replacement;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;

/** This class is the small form of a scenario in another language: a field for each constant that is a plain number. */
final class ConstantsForm {
    /** {@code place} is where the constant's number stands in the text, and holds its spelling. */
    private record Literal(Field field, Replacement place) {}

    private final Cell cell;
    private final List<Literal> literals = new ArrayList<>();

    ConstantsForm(Language language, Cell cell) {
        this.cell = cell;
        String source = cell.source();
        Map<String, Shape> shapes = new HashMap<>();
        language.constants(source, "")
                .orElse(List.of())
                .forEach(constant -> shapes.put(constant.name(), constant.shape()));
        for (Language.ConstantValue constant : language.constantValues(source, "", Map.of())) {
            Span span = constant.place();
            int start = YamlText.offset(source, span.line(), span.column());
            int end = YamlText.offset(source, span.endLine(), span.endColumn());
            String spelling = source.substring(start, end);
            // Only a stretch that spells the very value of the constant is safe to write over.
            if (Yaml.DECIMAL.matcher(spelling).matches()
                    && Double.parseDouble(spelling) == constant.value()
                    && shapes.get(constant.name()) instanceof Shape.Quantity shape) {
                Field field = Field.required(constant.name(), shape, "").labelled(constant.name());
                literals.add(new Literal(field, new Replacement(start, end, spelling)));
            }
        }
    }

    Optional<FormField> layOut() {
        Part root = new Part(null, "", YamlPath.ROOT, Field.required("constants", Shape.ANYTHING, ""), null);
        root.control = Control.TUPLE;
        for (Literal literal : literals) {
            Part part = root.add(literal.field().name(), YamlPath.ROOT, literal.field(), null);
            part.control = Control.NUMBER;
            part.text = literal.place().text();
        }
        return literals.isEmpty() ? Optional.empty() : Optional.of(root.toField());
    }

    FormChange set(String id, String typed, String base) {
        List<String> ids = layOut().stream()
                .flatMap(root -> root.children().stream())
                .map(FormField::id)
                .toList();
        if (!ids.contains(id)) {
            throw ScenarioForm.fieldGone();
        }
        Literal literal = literals.get(ids.indexOf(id));
        Replacement place = literal.place();
        String number = FieldText.read(typed, literal.field());
        if (!(Yaml.resolvePlainScalar(number) instanceof Double value)) {
            throw new InvalidEditException(
                    "A constant takes a number here. To give it a slider, take its value out of the text.");
        }
        if (!base.equals(place.text()) && !number.equals(place.text())) {
            throw FormEditor.changedMeanwhile(place.text());
        }
        // Not every language takes `+1`, `1.` or `.5`, or `2.0` for a whole number.
        boolean whole = ((Shape.Quantity) literal.field().shape()).whole();
        String spelling = whole
                ? String.valueOf(value.longValue())
                : number.matches("-?(0|[1-9]\\d{0,8})(\\.\\d+)?([eE]-?\\d+)?") ? number : String.valueOf(value);
        return new FormChange(
                Replacement.apply(cell.source(), List.of(new Replacement(place.start(), place.end(), spelling))),
                literal.field().name(),
                "");
    }
}
