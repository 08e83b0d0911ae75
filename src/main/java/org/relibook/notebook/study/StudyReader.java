package org.relibook.notebook.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.plan.InputNumbers;
import org.relibook.numerics.search.Axis;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.sampling.SobolDesign;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class checks the fields of a study's method against the solve cell's inputs, and builds the {@link Study}. */
final class StudyReader {
    private final Input fields;
    private final StudyInputs inputs;

    /** The references in {@code fields} are resolved already. */
    StudyReader(Input fields, StudyInputs inputs) {
        this.fields = fields;
        this.inputs = inputs;
    }

    /** {@code measuredParameters} are the parameters that the measure itself uses. */
    Study read(StudyMethod method, List<String> measuredParameters) {
        return switch (method) {
            case SENSITIVITY -> new SwingReader(fields, inputs).read(measure(), measuredParameters);
            case GOAL -> goal();
            case OPTIMISE -> optimise();
            case UNCERTAINTY -> uncertainty();
        };
    }

    private Measure measure() {
        return Measure.parse(fields.get(StudyFields.MEASURE).value());
    }

    private Study goal() {
        Study.Requirement requirement = requirement();
        if (requirement == null) {
            throw fields.get(StudyFields.MEASURE)
                    .refuse("a goal needs a limit for this measure; add `at_most` or `at_least`");
        }
        List<Value.Entry> varied = varied("[low, high]");
        if (varied.size() > 1) {
            throw new ProblemException(
                    varied.get(1).keySpan(),
                    "a goal varies one key; put `" + varied.get(1).key()
                            + "` under `sweep`, or use `method: optimise`");
        }
        Study.Range range = range(varied.get(0));
        if (!range.isNumeric() || range.axis().count() < 2) {
            throw new ProblemException(
                    varied.get(0).value().span(),
                    "a goal needs a range of numbers to look through; give `[low, high]`, with `low` below `high`");
        }
        return new Study.Goal(measure(), requirement, range);
    }

    private Study.@Nullable Requirement requirement() {
        if (fields.has(StudyFields.AT_MOST) && fields.has(StudyFields.AT_LEAST)) {
            throw fields.get(StudyFields.AT_LEAST)
                    .refuse("a study takes `at_most` or `at_least`, and not both; make a study for each");
        }
        boolean atMost = fields.has(StudyFields.AT_MOST);
        return fields.find(atMost ? StudyFields.AT_MOST : StudyFields.AT_LEAST)
                .map(limit -> new Study.Requirement(atMost, limit.number()))
                .orElse(null);
    }

    private Study optimise() {
        boolean maximise = fields.has(StudyFields.MAXIMISE);
        if (maximise == fields.has(StudyFields.MINIMISE)) {
            throw maximise
                    ? fields.get(StudyFields.MAXIMISE)
                            .refuse(
                                    "a study can `minimise` or `maximise`, and not both; turn one into a limit under `subject_to`")
                    : fields.get(StudyFields.METHOD)
                            .refuse("say what is best; add `minimise` or `maximise`, with a measure");
        }
        List<Measure.Comparison> constraints =
                StudyMeasures.texts(fields.find(StudyFields.SUBJECT_TO)
                                .map(Input::value)
                                .orElse(null))
                        .stream()
                        .map(Measure::parseComparison)
                        .toList();
        return new Study.Optimise(
                Measure.parse(fields.get(maximise ? StudyFields.MAXIMISE : StudyFields.MINIMISE)
                        .value()),
                maximise,
                constraints,
                varied("[low, high]").stream().map(this::range).toList());
    }

    private Study uncertainty() {
        List<Value.Entry> varied = varied("{uniform: [low, high]}");
        if (varied.size() > SobolDesign.MAX_INPUTS) {
            throw fields.get(StudyFields.VARY)
                    .refuse("a study can draw at most " + Decimals.grouped(SobolDesign.MAX_INPUTS)
                            + " inputs; vary fewer");
        }
        List<Study.Law> laws = new ArrayList<>();
        for (Value.Entry entry : varied) {
            NumericInput input = find(entry);
            laws.add(new Study.Law(
                    key(entry, input.unit()),
                    input,
                    RandomVariableReader.read(fields.get(StudyFields.VARY).get(entry.key()))));
        }
        return new Study.Uncertainty(
                measure(),
                laws,
                fields.get(StudyFields.SAMPLES).whole(),
                fields.get(StudyFields.SEED).whole(),
                requirement());
    }

    private List<Value.Entry> varied(String example) {
        Input vary = fields.get(StudyFields.VARY);
        List<Value.Entry> entries = ((Value.Mapping) vary.value()).entries();
        if (entries.isEmpty()) {
            throw vary.refuse("there is nothing to vary; add a key, as in `vary: {key: " + example + "}`");
        }
        return entries;
    }

    private NumericInput find(Value.Entry entry) {
        Input vary = fields.get(StudyFields.VARY);
        NumericInput declared = inputs.findAmong(standIns(vary.value()), entry);
        List<Value.Entry> typical = ((Value.Mapping) vary.value())
                .entries().stream()
                        .map(key -> new Value.Entry(key.key(), key.keySpan(), typicalValue(key, vary.get(key.key()))))
                        .toList();
        return typicalValue(entry, vary.get(entry.key())) instanceof Value.Scalar own
                        && own.value() instanceof Double number
                ? inputs.wholeIfOnlyThat(declared, number, typical)
                : declared;
    }

    /** Returns a value that the key may well take, whole if it is large enough to be rounded. */
    private static Value typicalValue(Value.Entry key, Input given) {
        if (!options(key).isEmpty()) {
            return options(key).get(0);
        }
        double middle = key.value() instanceof Value.Items
                ? given.items().stream().mapToDouble(Input::number).average().orElseThrow()
                : RandomVariableReader.read(given).quantile(0.5);
        return Value.Scalar.of(Math.abs(middle) >= 1 ? Math.rint(middle) : middle, key.keySpan());
    }

    /** Returns an override for each varied key that hides its present value: its first option, or else a mark. */
    static List<Value.Entry> standIns(@Nullable Value vary) {
        return vary instanceof Value.Mapping keys
                ? keys.entries().stream()
                        .map(entry -> options(entry).stream()
                                .findFirst()
                                .filter(first -> !isNumber(first))
                                .map(first -> new Value.Entry(entry.key(), entry.keySpan(), first))
                                .orElse(InputNumbers.mark(entry.key(), entry.keySpan())))
                        .toList()
                : List.of();
    }

    static List<Value> options(Value.Entry entry) {
        return entry.value() instanceof Value.Mapping group
                        && group.get(StudyFields.OPTIONS) instanceof Value.Items items
                ? items.values()
                : List.of();
    }

    static boolean isNumber(Value value) {
        return value instanceof Value.Scalar scalar && scalar.value() instanceof Double;
    }

    static Study.Key key(Value.Entry entry, String unit) {
        return new Study.Key(entry.key(), entry.keySpan(), unit);
    }

    private Study.Range range(Value.Entry entry) {
        if (entry.value() instanceof Value.Mapping) {
            return listed(entry);
        }
        NumericInput input = find(entry);
        Input given = fields.get(StudyFields.VARY).get(entry.key());
        double[] ends = ends(given, input);
        if (input.takesPowersOfTwo()) {
            return powersOfTwo(key(entry, input.unit()), given, input, PowersOfTwo.between(ends[0], ends[1]));
        }
        return new Study.Range(
                key(entry, input.unit()), Axis.between(ends[0], ends[1], input.isWhole()), List.of(), input.allowed());
    }

    private static Study.Range powersOfTwo(Study.Key key, Input given, NumericInput input, double[] powers) {
        if (powers.length < 2) {
            throw given.refuse("`" + key.name() + "` moves in powers of two, and the range `" + given.text()
                    + "` holds " + (powers.length == 0 ? "none" : "only one") + "; widen it");
        }
        List<Value> options = DoubleStream.of(powers)
                .<Value>mapToObj(power -> Value.Scalar.of(power, key.place()))
                .toList();
        return new Study.Range(key, Axis.ofPlaces(powers.length, true), options, input.allowed());
    }

    /** Numbers are put in order, so that a search can step from one to the next. */
    private Study.Range listed(Value.Entry entry) {
        Map<String, Value> distinct = new LinkedHashMap<>();
        options(entry).forEach(option -> distinct.putIfAbsent(option.canonical(), option));
        List<Value> options = new ArrayList<>(distinct.values());
        boolean numeric = options.stream().allMatch(StudyReader::isNumber);
        if (numeric) {
            options.sort(Comparator.comparing(option -> (Double) requireNonNull(((Value.Scalar) option).value())));
        }
        String unit = numeric ? Checked.of(() -> find(entry).unit()).optional().orElse("") : "";
        return new Study.Range(
                key(entry, unit), Axis.ofPlaces(options.size(), numeric), options, (Shape.Quantity) Shape.NUMBER);
    }

    /** Reads `[low, high]`. For a whole input, the ends move in to whole numbers. */
    static double[] ends(Input given, NumericInput input) {
        List<Input> ends = given.items();
        if (ends.size() != 2) {
            throw given.refuse(
                    "`" + Spelling.shortened(given.text())
                            + "` is not a range; give `[low, high]`, or in a goal or an optimum, `{options: [...]}` for a list of values");
        }
        double low = ends.get(0).number();
        double high = ends.get(1).number();
        if (low >= high) {
            throw given.refuse(
                    "the range `" + given.text() + "` is empty; give `[low, high]`, with `low` below `high`");
        }
        for (Input end : ends) {
            if (!input.isWithinBounds(end.number())) {
                throw end.refuse("`" + input.key() + "` cannot be " + end.text() + "; it must be "
                        + input.allowed().describe());
            }
        }
        if (input.isWhole() && Math.ceil(low) > Math.floor(high)) {
            throw given.refuse("the range `" + given.text() + "` is empty, since `" + input.key()
                    + "` is a whole number; widen it to hold some");
        }
        return input.isWhole() ? new double[] {Math.ceil(low) + 0.0, Math.floor(high)} : new double[] {low, high};
    }
}
