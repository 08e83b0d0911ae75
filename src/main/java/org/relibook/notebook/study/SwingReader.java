package org.relibook.notebook.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Measure;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This class reads which inputs a sensitivity study moves, and works out how far where the cell does not say. */
final class SwingReader {
    private static final double SWING = 0.1;
    private static final double FIRST_STEP = 0.01;

    /** A value that is nearer than this share of itself to a bound counts as on it, since no step would fit between. */
    private static final double ON_BOUND = 1e-10;

    /** These digits keep 110% of 0.0002 at 0.00022. */
    private static final int DIGITS = 15;

    private final Input fields;
    private final StudyInputs inputs;
    private final List<Warning> warnings = new ArrayList<>();

    SwingReader(Input fields, StudyInputs inputs) {
        this.fields = fields;
        this.inputs = inputs;
    }

    Study.Sensitivity read(Measure measure, List<String> measuredParameters) {
        // Otherwise a mistake in the present values would pass for a refusal of every move.
        ProblemException.throwIfAny(inputs.refusal(List.of()));
        Optional<Input> vary = fields.find(StudyFields.VARY);
        List<Study.Swing> swings = vary.isPresent()
                ? keys(vary.get().value()).stream().map(this::swing).toList()
                : everyNumber(measure, measuredParameters);
        if (swings.isEmpty()) {
            throw vary.orElse(fields.get(StudyFields.METHOD))
                    .refuse(
                            "there is no number to vary; list keys under `vary`, and give the model's numbers names if they have none");
        }
        return new Study.Sensitivity(measure, swings, List.copyOf(warnings));
    }

    /** Returns the keys of any form of `vary`, each with its range or else an empty value. */
    static List<Value.Entry> keys(Value vary) {
        if (vary instanceof Value.Mapping mapping) {
            return mapping.entries();
        }
        Map<String, Value.Entry> keys = new LinkedHashMap<>();
        for (Value key : vary instanceof Value.Items items ? items.values() : List.of(vary)) {
            keys.putIfAbsent(key.text(), new Value.Entry(key.text(), key.span(), Value.Scalar.of(null, key.span())));
        }
        return List.copyOf(keys.values());
    }

    private List<Study.Swing> everyNumber(Measure measure, List<String> measuredParameters) {
        Map<String, NumericInput> all = new LinkedHashMap<>();
        inputs.all().forEach(input -> all.put(input.key(), input));
        inputs.parameterMarks().stream()
                .filter(mark -> measuredParameters.contains(mark.key()))
                .forEach(mark -> all.computeIfAbsent(mark.key(), name -> inputs.find(name, measure.span())));
        return all.values().stream()
                .map(this::wholeIfOnlyThat)
                .map(input -> byDefault(new Study.Key(input.key(), input.place(), input.unit()), input))
                .toList();
    }

    private NumericInput wholeIfOnlyThat(NumericInput input) {
        return input.value() % 1 == 0 ? inputs.wholeIfOnlyThat(input, input.value(), List.of()) : input;
    }

    private Study.Swing swing(Value.Entry entry) {
        NumericInput input = wholeIfOnlyThat(inputs.find(entry.key(), entry.keySpan()));
        if (Double.isNaN(input.value())) {
            throw new ProblemException(
                    entry.keySpan(), "`" + entry.key() + "` has no number to start from; give it one under `set`");
        }
        Study.Key key = StudyReader.key(entry, input.unit());
        if (!(entry.value() instanceof Value.Scalar scalar && scalar.value() == null)) {
            double[] ends = StudyReader.ends(Input.check(entry.value(), StudyFields.RANGE, entry.key()), input);
            return new Study.Swing(key, input, ends[0], ends[1], step(asProbabilityIfNearOne(input)));
        }
        Study.Swing swing = byDefault(key, input);
        if (!input.isWhole() && (input.value() == 0 || (input.isProbability() && input.value() == 1))) {
            warn(key, "is " + Decimals.exact(input.value()) + ", which 10% does not move; give it `[low, high]`");
        }
        return swing;
    }

    /** A constant declares no range. One that 10% would take past 1 is most likely a probability, and nonsense there. */
    private static NumericInput asProbabilityIfNearOne(NumericInput input) {
        return input.allowed().equals(Shape.NUMBER) && input.value() < 1 && input.value() * (1 + SWING) > 1
                ? input.allowing((Shape.Quantity) Shape.PROBABILITY)
                : input;
    }

    private Study.Swing byDefault(Study.Key key, NumericInput declared) {
        NumericInput input = asProbabilityIfNearOne(declared);
        if (!input.equals(declared)) {
            warn(key, "is taken for a probability, since 10% more would pass 1; if it is none, give it `[low, high]`");
        }
        double value = input.value();
        double move = input.isWhole() ? 1 : SWING * Math.abs(input.isProbability() && value > 0.5 ? 1 - value : value);
        double low = allowedEnd(input, input.takesPowersOfTwo() ? PowersOfTwo.floor(value) / 2 : value - move);
        double high = allowedEnd(input, input.takesPowersOfTwo() ? PowersOfTwo.floor(value) * 2 : value + move);
        boolean down = low == value || inputs.accepts(key.name(), low);
        boolean up = high == value || inputs.accepts(key.name(), high);
        if (!down || !up) {
            warn(
                    key,
                    "cannot move to " + (down ? "" : Decimals.exact(low)) + (down || up ? "" : " or ")
                            + (up ? "" : Decimals.exact(high)) + " while the other inputs stay, so "
                            + (down || up ? "its swing has one side only" : "its swing of 0 says nothing"));
        }
        return new Study.Swing(key, input, down ? low : value, up ? high : value, step(input));
    }

    private static double allowedEnd(NumericInput input, double wanted) {
        double end = wanted == input.value() ? wanted : Decimals.round(wanted, DIGITS);
        if (input.isWithinBounds(end)) {
            return end;
        }
        double bound =
                end > input.value() ? input.allowed().max() : input.allowed().min();
        if (input.isWhole()) {
            return input.value();
        }
        return input.isWithinBounds(bound) ? bound : (bound + input.value()) / 2;
    }

    /** A measure may change fast near a bound, as one near a probability of 1 does, so the step shrinks with the room. */
    private Study.Step step(NumericInput input) {
        double value = input.value();
        double size = Math.abs(value);
        double below = value - input.allowed().min();
        double above = input.allowed().max() - value;
        boolean down = below > ON_BOUND * size;
        boolean up = above > ON_BOUND * size;
        double step = FIRST_STEP * Math.min(size, Math.min(down ? below : size, up ? above : size));
        if (input.isStepped() || step == 0) {
            return new Study.Step(0, 0);
        }
        return new Study.Step(
                down && inputs.accepts(input.key(), value - step) ? step : 0,
                up && inputs.accepts(input.key(), value + step) ? step : 0);
    }

    private void warn(Study.Key key, String message) {
        warnings.add(StudyPlan.warningAt(key, "`" + key.name() + "` " + message));
    }
}
