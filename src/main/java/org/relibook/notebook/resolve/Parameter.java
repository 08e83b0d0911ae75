package org.relibook.notebook.resolve;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** A parameter is a named value, with the control that changes it. {@code value} may hold references. */
public record Parameter(
        String name, String label, Value value, @Nullable Slider slider, List<Value> options) {
    /** A slider sets a number within a range. {@code step} is 0 if any value will do. */
    public record Slider(double min, double max, double step, boolean logarithmic) {}

    public static final Shape.Group CONTROL = Shape.Group.of(
            Field.optional("value", Shape.ANYTHING, "The current value: `min`, or the first option, unless given."),
            Field.optional("min", Shape.NUMBER, "The slider's left end."),
            Field.optional("max", Shape.NUMBER, "The slider's right end."),
            Field.optional("step", Shape.POSITIVE, "The distance between the slider's stops."),
            Field.optional("scale", Shape.choice("linear", "log"), "`log` gives each power of ten the same room."),
            Field.optional("options", Shape.list(Shape.ANYTHING, 1), "The values to choose from."),
            Field.optional("label", Shape.TEXT, "Shown in place of the name."));

    /** @throws ProblemException if the entry of a params cell is wrong */
    public static Parameter read(Value.Entry entry) {
        String name = entry.key();
        if (!Cell.isName(name)) {
            throw new ProblemException(
                    entry.keySpan(), "`" + name + "` cannot be a name; use only letters, digits and `_`");
        }
        if (!hasControl(entry.value())) {
            return new Parameter(name, name, present(name, entry.value()), null, List.of());
        }
        Input control = Input.check(entry.value(), CONTROL, name);
        Slider slider = Stream.of("min", "max", "step", "scale").anyMatch(control::has) ? slider(control) : null;
        List<Value> options =
                control.items("options").stream().map(Input::value).toList();
        Value value = control.find("value")
                .or(() -> control.find("min"))
                .map(Input::value)
                .or(() -> options.stream().findFirst())
                .orElseThrow(() -> control.refuse("`" + name + "` has no value; add `value`"));
        if (!options.isEmpty()
                && options.stream().noneMatch(option -> option.canonical().equals(value.canonical()))) {
            throw new ProblemException(
                    value.span(),
                    "`" + value.text() + "` is not among the options; "
                            + Spelling.advice(
                                    value.text(),
                                    options.stream().map(Value::text).toList()));
        }
        if (slider != null) {
            Input.check(value, new Shape.Quantity(slider.min(), false, slider.max(), false), name);
        }
        return new Parameter(
                name, control.find("label").map(Input::text).orElse(name), present(name, value), slider, options);
    }

    /**
     * Tells whether a value declares a slider or a choice. Any other group of fields is itself the value, such as a
     * whole link.
     */
    public static boolean hasControl(Value value) {
        return value instanceof Value.Mapping mapping && mapping.keys().stream().anyMatch(CONTROL.names()::contains);
    }

    private static Value present(String name, Value value) {
        if (value instanceof Value.Scalar scalar && scalar.value() == null) {
            throw new ProblemException(value.span(), "`" + name + "` has no value; write one after the colon");
        }
        return value;
    }

    private static Slider slider(Input control) {
        if (control.has("options")) {
            throw control.get("options")
                    .refuse("a parameter is a slider or a choice; give `min` and `max`, or `options`");
        }
        if (!control.has("min") || !control.has("max")) {
            throw control.refuse("a slider needs both `min` and `max`");
        }
        double min = control.get("min").number();
        double max = control.get("max").number();
        boolean logarithmic = control.find("scale")
                .filter(scale -> scale.text().equals("log"))
                .isPresent();
        if (max <= min) {
            throw control.get("max").refuse("`max` must be above `min`, which is " + Decimals.exact(min));
        }
        if (logarithmic && min <= 0) {
            throw control.get("min").refuse("on a log scale `min` must be above 0");
        }
        return new Slider(min, max, control.find("step").map(Input::number).orElse(0.0), logarithmic);
    }
}
