package org.relibook.notebook.forms;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Value;

/** This class reads what a study has under `vary`, and writes it as another method needs it. */
public final class VariedValues {
    /** A range this wide is searched on a log scale, and so becomes a law that is uniform on that scale. */
    private static final double WIDE = 100;

    private VariedValues() {}

    /** Returns the items of a field that takes a list or a single one. */
    public static List<Value> items(@Nullable Value written) {
        if (written instanceof Value.Items items) {
            return items.values();
        }
        return written instanceof Value.Scalar scalar && scalar.value() != null ? List.of(written) : List.of();
    }

    /** Returns the entries of `vary`. A key that is only listed has no value. */
    public static List<Value.Entry> varied(@Nullable Value written) {
        return written instanceof Value.Mapping mapping
                ? mapping.entries()
                : items(written).stream()
                        .map(key -> new Value.Entry(key.text(), key.span(), Value.Scalar.of(null, key.span())))
                        .toList();
    }

    /** A range becomes a uniform law and options become a choice, and the other way round. */
    static Optional<String> carriedOver(StudyMethod method, Value value) {
        String law = TypedValues.lawOf(value);
        double[] numbers = listedNumbers(value);
        Value options = value instanceof Value.Mapping group
                ? group.get(law.equals("choice") ? law : StudyFields.OPTIONS)
                : null;
        if (method == StudyMethod.UNCERTAINTY) {
            if (value instanceof Value.Items) {
                boolean wide = numbers.length == 2 && numbers[0] > 0 && numbers[1] >= WIDE * numbers[0] * (1 - 1e-9);
                return Optional.of("{" + (wide ? "loguniform" : "uniform") + ": " + YamlText.write(value) + "}");
            }
            return !law.isEmpty()
                    ? Optional.of(YamlText.write(value))
                    : Optional.ofNullable(numbers.length > 0 ? options : null)
                            .map(list -> "{choice: " + YamlText.write(list) + "}");
        }
        if (options != null && method != StudyMethod.SENSITIVITY) {
            return Optional.of("{" + StudyFields.OPTIONS + ": " + YamlText.write(options) + "}");
        }
        if (value instanceof Value.Items) {
            return Optional.of(YamlText.write(value));
        }
        return numbers.length > 1
                ? Optional.of(RoundNumbers.list(numbers[0], numbers[numbers.length - 1]))
                : Optional.empty();
    }

    /** Returns the numbers of a range, of options, or of a law that is given by a list. */
    static double[] listedNumbers(Value value) {
        return StartingValues.numbers(
                value instanceof Value.Mapping group && group.entries().size() == 1
                        ? group.entries().get(0).value()
                        : value);
    }
}
