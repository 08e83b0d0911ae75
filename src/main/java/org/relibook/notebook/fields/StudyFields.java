package org.relibook.notebook.fields;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.expression.Name;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** This class declares the fields of a study cell. */
public final class StudyFields {
    public static final String SOLVE = "solve";
    public static final String METHOD = "method";
    public static final String MEASURE = "measure";
    public static final String VARY = "vary";
    public static final String AT_MOST = "at_most";
    public static final String AT_LEAST = "at_least";
    public static final String MINIMISE = "minimise";
    public static final String MAXIMISE = "maximise";
    public static final String SUBJECT_TO = "subject_to";
    public static final String SAMPLES = "samples";
    public static final String SEED = "seed";
    public static final String OPTIONS = "options";

    /** These fields hold measures, or lists of them. */
    public static final Set<String> MEASURING = Set.of(MEASURE, MINIMISE, MAXIMISE, SUBJECT_TO);

    public static final Shape RANGE = Shape.list(Shape.NUMBER, 2);

    public static final Shape RANGE_OR_OPTIONS = Shape.either(
            RANGE,
            Shape.Group.of(Field.required(OPTIONS, Shape.list(Shape.ANYTHING, 1), "The values to choose from.")));

    private static final Shape OVERRIDES = new Shape.Named(Shape.ANYTHING);
    private static final Shape TEXTS = Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 1));

    private static final Field MEASURED =
            Field.required(MEASURE, Shape.TEXT, "The figure to study, such as `max(paths.loss)`.");

    private static final Shape.Group REQUIREMENT = Shape.Group.of(
            Field.optional(AT_MOST, Shape.NUMBER, "The measure should be no more than this."),
            Field.optional(AT_LEAST, Shape.NUMBER, "The measure should be no less than this."));

    /** Every study starts with these fields. */
    public static final Shape.Group COMMON = Shape.Group.of(
            Field.required(
                    SOLVE,
                    Shape.CellName.SOLVE,
                    "The solve cell to study. Its `set` applies, but not its `sweep` or `cases`."),
            Field.required(
                    METHOD,
                    new Shape.Choice(Stream.of(StudyMethod.values())
                            .map(StudyMethod::word)
                            .toList()),
                    "What matters most, what value is needed, what is best, or how sure the result is."));

    /** Every study may end with these fields, which apply around the whole of it. */
    public static final Shape.Group AROUND = Shape.Group.of(
            Field.optional("set", OVERRIDES, "Parameters or fields that have another value in this study."),
            Field.optional(
                    "cases", new Shape.Named(OVERRIDES), "Named groups of such values. The study is made for each."),
            Field.optional(
                    "sweep",
                    OVERRIDES,
                    "Parameters or fields, each with a list or a range. The study is made for every combination."));

    static final Shape.Group SENSITIVITY = Shape.Group.of(
            MEASURED,
            Field.optional(
                    VARY,
                    Shape.either(Shape.TEXT, Shape.list(Shape.TEXT, 1), new Shape.Named(Shape.ANYTHING)),
                    "A list of keys, or keys with `[low, high]`. Without it, every number moves by 10%."));

    static final Shape.Group GOAL = Shape.Group.of(MEASURED)
            .and(REQUIREMENT)
            .and(Shape.Group.of(
                    Field.required(VARY, new Shape.Named(RANGE_OR_OPTIONS), "One key, with `[low, high]`.")));

    static final Shape.Group OPTIMISE = Shape.Group.of(
            Field.optional(MINIMISE, Shape.TEXT, "The figure to make as small as possible."),
            Field.optional(MAXIMISE, Shape.TEXT, "The figure to make as large as possible."),
            Field.optional(SUBJECT_TO, TEXTS, "Comparisons that must hold, such as `values.works >= 0.999`."),
            Field.required(
                    VARY, new Shape.Named(RANGE_OR_OPTIONS), "Keys, each with `[low, high]` or `{options: [...]}`."));

    static final Shape.Group UNCERTAINTY = Shape.Group.of(
                    MEASURED,
                    Field.required(
                            VARY,
                            new Shape.Named(RandomVariableReader.SHAPE),
                            "Keys, each with a random quantity such as `{uniform: [low, high]}`."),
                    Field.withDefault(SAMPLES, Shape.whole(2), 1024, "How many sets of inputs to draw."),
                    Field.withDefault(SEED, Shape.whole(0), 1, "The same seed gives the same samples."))
            .and(REQUIREMENT);

    private StudyFields() {}

    public static Shape.Group of(StudyMethod method) {
        return COMMON.and(method.fields()).and(AROUND);
    }

    /**
     * Tells whether a name in a study's measure leaves off the name of the cell that is studied, and starts with one of that
     * cell's tables. The cell may well have the same name as its table.
     */
    public static boolean startsWithTable(Name name, String solve, Predicate<String> isTable) {
        List<Name.Segment> steps = name.segments();
        return name.isDotted()
                && isTable.test(steps.get(0).text())
                && !(steps.size() > 2
                        && steps.get(0).text().equals(solve)
                        && isTable.test(steps.get(1).text()));
    }

    /** Returns the keys that a study or a solve cell gives other values, under `set`, `cases`, `sweep` and `vary`. */
    public static Set<String> keys(Value.Mapping written) {
        Stream<Value> cases = written.get("cases") instanceof Value.Mapping named
                ? named.entries().stream().map(Value.Entry::value)
                : Stream.empty();
        return Stream.concat(
                        cases,
                        written.filter(Set.of("set", "sweep", VARY)::contains).entries().stream()
                                .map(Value.Entry::value))
                .flatMap(StudyFields::keysOf)
                .collect(Collectors.toSet());
    }

    private static Stream<String> keysOf(Value group) {
        if (group instanceof Value.Mapping mapping) {
            return mapping.keys().stream();
        }
        return group instanceof Value.Items items ? items.values().stream().map(Value::text) : Stream.of(group.text());
    }

    /** Returns the name of every field that some method has. */
    public static Set<String> names() {
        return Stream.of(StudyMethod.values())
                .flatMap(method -> of(method).names().stream())
                .collect(Collectors.toSet());
    }
}
