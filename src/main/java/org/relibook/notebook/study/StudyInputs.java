package org.relibook.notebook.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.plan.InputNumbers;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class finds the numbers that a solve cell depends on, and what the model allows for each, from declarations alone. */
public final class StudyInputs {
    private final Definitions definitions;
    private final PointResolver<?> resolver;
    private final List<Value.Entry> overrides;

    StudyInputs(Definitions definitions, PointResolver<?> resolver, List<Value.Entry> overrides) {
        this.definitions = definitions;
        this.resolver = resolver;
        this.overrides = overrides;
    }

    /**
     * Looks at a solve cell with its `set`, and without its cases and sweep.
     *
     * @throws ProblemException here or in any method, if the cell or a key is wrong
     * @throws ResultLookup.Pending likewise, if the cell uses a result that is still to come
     */
    public static StudyInputs of(Definitions definitions, Cell solve, ResultLookup results) {
        PointResolver<?> resolver = PointResolver.of(definitions, solve, results);
        return new StudyInputs(definitions, resolver, resolver.fixedOverrides());
    }

    /** Lists the parameters that are used, and then the other numbers, defaults included. */
    public List<NumericInput> all() {
        InputNumbers present = new InputNumbers(resolver, overrides);
        List<Value.Entry> marks = parameterMarks().stream()
                .filter(mark -> present.uses(mark.key()))
                .toList();
        List<InputNumbers.Entry> numbers = numbersWith(marks);
        Map<String, NumericInput> inputs = new LinkedHashMap<>();
        for (Value.Entry mark : marks) {
            List<InputNumbers.Entry> uses = uses(numbers, mark.key());
            if (uses.stream().anyMatch(InputNumbers.Entry::independent)
                    && uses.stream().allMatch(use -> quantity(use.shape()).isPresent())) {
                inputs.put(mark.key(), input(mark.key(), valueOf(mark.key(), mark.keySpan()), uses, mark.keySpan()));
            }
        }
        Set<String> fromParameters = numbers.stream()
                .filter(InputNumbers.Entry::isMark)
                .map(InputNumbers.Entry::key)
                .collect(Collectors.toSet());
        for (InputNumbers.Entry number : present.entries()) {
            if (number.independent()
                    && !fromParameters.contains(number.key())
                    && !definitions.hasParameter(number.key())
                    && quantity(number.shape()).isPresent()) {
                inputs.putIfAbsent(
                        number.key(),
                        input(
                                number.key(),
                                number(number.value()),
                                List.of(number),
                                number.value().span()));
            }
        }
        return List.copyOf(inputs.values());
    }

    /** Marks each parameter that holds a number, unless it only passes on another parameter. */
    List<Value.Entry> parameterMarks() {
        Map<String, Value> bound = new HashMap<>();
        overrides.forEach(entry -> bound.put(entry.key(), entry.value()));
        List<Value.Entry> marks = new ArrayList<>();
        for (String name : definitions.parameterNames()) {
            Span fence = resolver.cell().fenceSpan();
            Value written = bound.containsKey(name)
                    ? bound.get(name)
                    : Checked.of(() -> definitions.parameter(name, fence)).value();
            Reference reference = written == null ? null : Reference.of(written);
            boolean holdsNumber = reference == null
                    ? written != null && !Double.isNaN(number(written))
                    : !reference.isParameter() && isUsedResult(name);
            if (written != null && holdsNumber) {
                marks.add(InputNumbers.mark(name, written.span()));
            }
        }
        return marks;
    }

    /** A result that the cell does not use may still be to come, and must not be waited for. */
    private boolean isUsedResult(String parameter) {
        return new InputNumbers(resolver, overrides).uses(parameter)
                && !Double.isNaN(valueOf(parameter, resolver.cell().fenceSpan()));
    }

    /** Looks up one key, with its present value. A wrong one is reported at {@code place}. */
    public NumericInput find(String key, Span place) {
        List<InputNumbers.Entry> uses = uses(numbersWith(List.of(InputNumbers.mark(key, place))), key);
        if (definitions.hasParameter(key)) {
            return input(key, valueOf(key, place), uses, place);
        }
        Optional<Value.Scalar> present = numbersWith(List.of()).stream()
                .filter(number -> uses.stream().anyMatch(use -> use.key().equals(number.key())))
                .map(InputNumbers.Entry::value)
                .findFirst();
        NumericInput found = input(key, present.map(StudyInputs::number).orElse(Double.NaN), uses, place);
        return new NumericInput(
                key,
                found.value(),
                found.allowed(),
                found.unit(),
                present.map(Value::span).orElse(place));
    }

    /**
     * Looks up a key among others that are all given new values, as {@code varied} has them. Its present value plays no part,
     * and may not even be known.
     */
    NumericInput findAmong(List<Value.Entry> varied, Value.Entry key) {
        List<Value.Entry> marks = PointGrid.followedBy(varied, List.of(InputNumbers.mark(key.key(), key.keySpan())));
        return input(key.key(), Double.NaN, uses(numbersWith(marks), key.key()), key.keySpan());
    }

    /** Tells whether the model accepts the inputs with one of them changed, as far as that shows without solving. */
    boolean accepts(String key, double value) {
        return accepts(List.of(), key, value);
    }

    private boolean accepts(List<Value.Entry> others, String key, double value) {
        Span place = resolver.cell().fenceSpan();
        return refusal(PointGrid.followedBy(
                        others, List.of(new Value.Entry(key, place, Value.Scalar.of(value, place)))))
                .isEmpty();
    }

    /**
     * Makes an input whole if the model takes whole numbers near {@code typical} and refuses those between them. A
     * declaration cannot always say so: the time of a chain is whole only if that chain moves in steps.
     */
    NumericInput wholeIfOnlyThat(NumericInput input, double typical, List<Value.Entry> others) {
        double near = Math.rint(typical);
        boolean whole = !input.isStepped()
                && near >= 1
                && input.isWithinBounds(near + 1)
                && !accepts(others, input.key(), near + 0.5)
                && accepts(others, input.key(), near)
                && accepts(others, input.key(), near + 1);
        Shape.Quantity allowed = input.allowed();
        return whole
                ? input.allowing(new Shape.Quantity(allowed.min(), allowed.aboveMin(), allowed.max(), true))
                : input;
    }

    /** Returns what the model has against the inputs with these changes. */
    List<Problem> refusal(List<Value.Entry> changes) {
        return Checked.of(() -> resolver.resolve(PointGrid.followedBy(overrides, changes))
                        .prepare(resolver.models()))
                .problems();
    }

    private List<InputNumbers.Entry> numbersWith(List<Value.Entry> changes) {
        return new InputNumbers(resolver, PointGrid.followedBy(overrides, changes)).entries();
    }

    private static List<InputNumbers.Entry> uses(List<InputNumbers.Entry> numbers, String key) {
        return numbers.stream().filter(number -> number.isMarkOf(key)).toList();
    }

    private double valueOf(String parameter, Span place) {
        return number(resolver.scope(overrides).parameter(parameter, place));
    }

    private static double number(Value value) {
        return value instanceof Value.Scalar scalar && scalar.value() instanceof Double number ? number : Double.NaN;
    }

    private static NumericInput input(String key, double value, List<InputNumbers.Entry> uses, Span place) {
        Shape.Quantity allowed =
                new Shape.Quantity(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false, !uses.isEmpty());
        for (InputNumbers.Entry use : uses) {
            allowed = both(
                    allowed,
                    quantity(use.shape())
                            .orElseThrow(() -> new ProblemException(
                                    place,
                                    "`" + key + "` takes " + use.shape().describe()
                                            + ", so it cannot move through numbers; vary a number"
                                            + FieldPath.group(use.shape())
                                                    .filter(group ->
                                                            !group.fields().isEmpty())
                                                    .map(group -> " within it, as in `" + use.key() + "."
                                                            + group.names().get(0) + "`")
                                                    .orElse("")
                                            + ", or compare its values under `cases`")));
        }
        return new NumericInput(
                key, value, allowed, uses.isEmpty() ? "" : uses.get(0).unit(), place);
    }

    private static Optional<Shape.Quantity> quantity(Shape shape) {
        return Shape.forms(shape).stream()
                .map(form -> form instanceof Shape.Anything ? Shape.NUMBER : form)
                .filter(Shape.Quantity.class::isInstance)
                .map(Shape.Quantity.class::cast)
                .findFirst();
    }

    private static Shape.Quantity both(Shape.Quantity first, Shape.Quantity second) {
        double min = Math.max(first.min(), second.min());
        return new Shape.Quantity(
                min,
                (first.aboveMin() && first.min() == min) || (second.aboveMin() && second.min() == min),
                Math.min(first.max(), second.max()),
                first.whole() || second.whole(),
                first.powersOfTwo() && second.powersOfTwo());
    }
}
