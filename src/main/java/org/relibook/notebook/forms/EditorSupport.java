package org.relibook.notebook.forms;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.FrontMatter;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.fields.TableFields;
import org.relibook.notebook.plan.OverrideKeys;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.resolve.RowKeys;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.notebook.yaml.YamlCursor;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Range;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class works out what may be written in a cell, for completion, help on hover, and forms. */
public final class EditorSupport {
    /** {@code insert} replaces the word before the cursor. */
    public record Suggestion(String label, String insert, String detail, String help) {}

    public record Suggestions(int from, List<Suggestion> options) {}

    private static final int MAX_VALUES_OFFERED = 200;
    private static final Pattern NAME_BEFORE_CURSOR =
            Pattern.compile("[\\p{L}_](?:[\\p{L}\\p{N}_.]|\"[^\"\\n]*+\"?)*+$");

    private final Definitions definitions;
    private final Function<Cell, Optional<Result>> latest;

    /** {@code latest} gives a cell's last result, stale or not. */
    public EditorSupport(Definitions definitions, Function<Cell, Optional<Result>> latest) {
        this.definitions = definitions;
        this.latest = latest;
    }

    public StudyOffers studies() {
        return new StudyOffers(definitions, latest);
    }

    /** {@code text} is the cell as the editor has it, which may be ahead of the notebook. */
    public Suggestions complete(Cell cell, String text, int offset) {
        YamlCursor cursor = YamlCursor.at(text, offset);
        Optional<List<Language.Word>> words = words(cell, text, cursor);
        if (words.isPresent()) {
            int from = offset;
            while (from > 0
                    && (Character.isLetterOrDigit(text.charAt(from - 1))
                            || "_\"".indexOf(text.charAt(from - 1)) >= 0)) {
                from--;
            }
            return new Suggestions(
                    from,
                    words.get().stream()
                            .map(word -> new Suggestion(word.text().strip(), word.text(), "", word.help()))
                            .toList());
        }
        Shape shape = FieldPath.shapeAt(shape(cell, text), cursor.path());
        List<Suggestion> options = new ArrayList<>();
        if (text.startsWith("$", cursor.from())) {
            // A key such as a property may hold marks that YAML would act on.
            references(text.substring(cursor.from(), offset))
                    .forEach(name -> options.add(new Suggestion(
                            name, name.matches(".*([,\\[\\]{}]|: | #).*") ? YamlText.quote(name) : name, "", "")));
            return new Suggestions(cursor.from(), options);
        }
        if (isInMeasure(cell, cursor)) {
            return measures(cell, text, offset);
        }
        for (Shape form : shape == null ? List.<Shape>of() : Shape.forms(shape)) {
            if (form instanceof Shape.Group group && cursor.atKey()) {
                group.fields()
                        .forEach(field -> options.add(
                                new Suggestion(field.name(), field.name() + ": ", field.unit(), help(field))));
            } else if (form instanceof Shape.Choice choice) {
                choice.options().forEach(option -> options.add(new Suggestion(option, YamlText.quote(option), "", "")));
            } else if (form instanceof Shape.Scenario || form instanceof Shape.Data) {
                targets(form).forEach(name -> options.add(new Suggestion(name, name, "", "")));
            } else if (form instanceof Shape.Flag) {
                Stream.of("true", "false").forEach(option -> options.add(new Suggestion(option, option, "", "")));
            }
        }
        return new Suggestions(cursor.from(), options);
    }

    private static boolean isInMeasure(Cell cell, YamlCursor cursor) {
        return cell.role() == Role.STUDY
                ? !cursor.path().isEmpty()
                        && StudyFields.MEASURING.contains(cursor.path().get(0))
                : cell.role() == Role.REQUIREMENTS && cursor.path().size() > 1;
    }

    /** After a bracket, a whole column is wanted, and so it is offered without `min` or `max` round it. */
    private Suggestions measures(Cell cell, String text, int offset) {
        Matcher name = NAME_BEFORE_CURSOR.matcher(text).region(text.lastIndexOf('\n', offset - 1) + 1, offset);
        int from = name.find() ? name.start() : offset;
        boolean inBrackets = text.startsWith("(", from - 1);
        Stream<String> measures = studies().offers(cell, studies().solveNamed(field(text, StudyFields.SOLVE))).stream()
                .map(MeasureOffers.Offer::measure)
                .map(measure -> inBrackets ? measure.replaceFirst("^m(?:in|ax)\\((.*)\\)$", "$1") : measure);
        return new Suggestions(
                from,
                Stream.concat(measures, definitions.parameterNames().stream())
                        .map(measure -> new Suggestion(measure, measure, "", ""))
                        .toList());
    }

    /** Empty unless the cursor is in a model, or in questions, of a language of their own. */
    private Optional<List<Language.Word>> words(Cell cell, String text, YamlCursor cursor) {
        if (cell.role() == Role.SCENARIO) {
            return language(cell).map(language -> language.words(text, null));
        }
        return definitions
                .notebook()
                .named(field(text, "scenario"))
                .filter(scenario -> cell.role() == Role.SOLVE)
                .flatMap(scenario -> language(scenario)
                        .filter(language -> cursor.path().indexOf(language.questionField()) == 0)
                        .map(language -> language.words(scenario.source(), text)));
    }

    private Optional<Language> language(Cell scenario) {
        return definitions.models().speaking(scenario.language()).flatMap(ModelKind::language);
    }

    /** A top-level field's value, from text that may not be readable as a whole. */
    private static String field(String text, String name) {
        Matcher line =
                Pattern.compile("(?m)^" + name + ": *[\"']?([^\\s\"'#]+)").matcher(text);
        return line.find() ? line.group(1) : "";
    }

    /** Help on the field whose name, or the parameter whose reference, is at {@code offset}. */
    public Optional<String> explain(Cell cell, String text, int offset) {
        YamlCursor cursor = YamlCursor.at(text, offset);
        String word = text.substring(cursor.from()).split("[^\\p{L}\\p{Nd}_.$-]", 2)[0];
        if (offset > cursor.from() + word.length()) {
            return Optional.empty();
        }
        if (word.startsWith("$")) {
            return Checked.of(() -> definitions.parameter(word.substring(1), cell.fenceSpan()))
                    .optional()
                    .map(value -> "`" + word + "` is `" + value.text() + "`.");
        }
        Shape shape = FieldPath.shapeAt(shape(cell, text), cursor.path());
        return Optional.ofNullable(cursor.atKey() ? shape : null)
                .flatMap(FieldPath::group)
                .flatMap(group -> group.field(word))
                .map(EditorSupport::help);
    }

    private static String help(Field field) {
        boolean plain = field.shape() instanceof Shape.Anything
                || (field.shape() instanceof Shape.Choice choice
                        && choice.options().isEmpty());
        return field.help() + (plain ? "" : " Takes " + field.summary() + ".");
    }

    private List<String> references(String typed) {
        List<String> names = new ArrayList<>();
        definitions.parameterNames().forEach(name -> names.add("$" + name));
        for (Cell cell : definitions.notebook().body()) {
            for (Table table : latest.apply(cell).map(Result::tables).orElse(List.of())) {
                MeasureOffers.names(RowKeys.of(definitions, cell, table), "$" + tableName(cell, table) + ".", typed)
                        .forEach(names::add);
            }
        }
        return names;
    }

    private static String tableName(Cell cell, Table table) {
        return cell.role() == Role.DATA ? cell.name() : cell.name() + "." + table.name();
    }

    /** Every table that there is, by the name that a chart gives it. */
    public Map<String, Table> tables() {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (Cell cell : definitions.notebook().body()) {
            for (Table table : latest.apply(cell).map(Result::tables).orElse(List.of())) {
                tables.put(tableName(cell, table), table);
            }
        }
        return tables;
    }

    /** The table that a chart's `data` means. */
    public Optional<Table> table(String data) {
        return Checked.of(() -> Chart.table(
                        definitions, data, definitions.notebook().header().fenceSpan(), this::result))
                .optional();
    }

    private Result result(Cell cell, Span place) {
        return latest.apply(cell).orElseThrow(() -> new ProblemException(place, "not solved yet"));
    }

    /** Whether a chart cell, which may have other text than in the notebook, fits its table. */
    boolean canDraw(Cell chart) {
        return Checked.of(() -> Chart.inputs(definitions, chart.parseFields(), this::result)
                        .chart())
                .optional()
                .isPresent();
    }

    /**
     * Returns the fields of a cell that has a form, with choices in place of free text wherever the notebook offers some. The cell may
     * have other text than in the notebook.
     */
    public Shape.Group form(Cell cell) {
        Value.Mapping written = definitions.isReadable(cell)
                ? definitions.written(cell)
                : Checked.of(cell::parseFields).optional().orElse(definitions.written(cell));
        UnaryOperator<String> given = field ->
                Optional.ofNullable(written.get(field)).map(Value::text).orElse("");
        return FieldPath.group(shape(cell, given)).orElse(Shape.Group.of());
    }

    private Shape shape(Cell cell, String text) {
        return shape(cell, name -> field(text, name));
    }

    /** Returns what a cell may hold, where {@code given} tells the present value of each of its top-level fields. */
    private Shape shape(Cell cell, UnaryOperator<String> given) {
        return switch (cell.role()) {
            case HEADER -> FrontMatter.FIELDS;
            case PARAMS -> new Shape.Named(Parameter.CONTROL);
            case SCENARIO ->
                Shape.Group.of(Field.required(
                                "kind", new Shape.Choice(definitions.models().names()), "The model."))
                        .and(definitions
                                .models()
                                .find(given.apply("kind"))
                                .map(ModelKind::fields)
                                .orElse(Shape.Group.of()));
            case SOLVE -> solve(cell, given);
            case STUDY -> study(given);
            case REQUIREMENTS -> RequirementFields.ALL;
            case CHART -> chart(given);
            case TABLE -> narrowed(TableFields.ALL, Map.of());
            case QUESTION -> Question.FIELDS;
            case TEXT, DATA -> Shape.ANYTHING;
        };
    }

    private Shape.Group solve(Cell cell, UnaryOperator<String> given) {
        Map<String, Shape> shapes = new HashMap<>();
        Shape.Group options = Shape.Group.of();
        Scenario<?> scenario = definitions
                .notebook()
                .named(given.apply("scenario"))
                .filter(named -> named.role() == Role.SCENARIO)
                .map(named -> Checked.<Scenario<?>>of(() -> Scenario.of(definitions, named))
                        .value())
                .orElse(null);
        if (scenario != null) {
            List<? extends Analysis<?>> analyses = scenario.kind().analyses();
            List<String> names = analyses.stream().map(Analysis::name).toList();
            options = analyses.get(Math.max(0, names.indexOf(given.apply("analysis"))))
                    .options();
            Shape.Group keys =
                    new Shape.Group(List.copyOf(OverrideKeys.of(definitions, scenario, definitions.written(cell))
                            .values()));
            Shape.Group swept = new Shape.Group(keys.fields().stream()
                    .map(key -> Field.optional(
                            key.name(), Shape.either(Shape.list(key.shape(), 1), Range.FIELDS), key.help()))
                    .toList());
            shapes.putAll(Map.of(
                    "analysis", new Shape.Choice(names), "set", keys, "cases", new Shape.Named(keys), "sweep", swept));
        }
        return narrowed(SolveFields.COMMON.and(options), shapes);
    }

    /** A study takes the same keys as its solve cell does. It offers to vary those that are numbers. */
    private Shape.Group study(UnaryOperator<String> given) {
        Optional<StudyMethod> method = StudyMethod.named(given.apply(StudyFields.METHOD));
        Shape.Group declared = method.map(StudyFields::of).orElse(StudyFields.COMMON);
        Cell studied = studies().solveNamed(given.apply(StudyFields.SOLVE)).orElse(null);
        Map<String, Shape> shapes = new HashMap<>();
        if (studied != null && method.isPresent()) {
            Shape.Group solve = form(studied);
            StudyFields.AROUND
                    .names()
                    .forEach(name ->
                            shapes.put(name, solve.field(name).orElseThrow().shape()));
            Shape entry = switch (method.get()) {
                case SENSITIVITY -> StudyFields.RANGE;
                case GOAL, OPTIMISE -> StudyFields.RANGE_OR_OPTIONS;
                case UNCERTAINTY -> RandomVariableReader.SHAPE;
            };
            List<String> keys = studies().keys(studied);
            Shape entries = new Shape.Group(keys.stream()
                    .map(key -> Field.optional(key, entry, "An input to vary."))
                    .toList());
            shapes.put(
                    StudyFields.VARY,
                    method.get() == StudyMethod.SENSITIVITY
                            ? Shape.either(entries, Shape.list(new Shape.Choice(keys), 1))
                            : entries);
        }
        return narrowed(declared, shapes);
    }

    private Shape.Group chart(UnaryOperator<String> given) {
        Optional<Table> table = table(given.apply("data"));
        List<Column> columns = table.map(Table::columns).orElse(List.of());
        Shape any = new Shape.Choice(columns.stream().map(Column::name).toList());
        Shape numeric = new Shape.Choice(
                columns.stream().filter(Column::numeric).map(Column::name).toList());
        Shape where = new Shape.Group(columns.stream()
                .map(column -> Field.optional(column.name(), values(table.orElseThrow(), column), column.help()))
                .toList());
        return narrowed(
                ChartFields.ALL,
                Map.of(
                        "x",
                        any,
                        "series",
                        any,
                        "y",
                        Shape.either(numeric, Shape.list(numeric, 1)),
                        "band",
                        Shape.list(numeric, 2),
                        "where",
                        where));
    }

    private static Shape values(Table table, Column column) {
        int index = table.shape().indexOf(column.name());
        return column.numeric()
                ? Shape.NUMBER
                : new Shape.Choice(IntStream.range(0, table.rows())
                        .mapToObj(row -> table.text(row, index))
                        .distinct()
                        .limit(MAX_VALUES_OFFERED)
                        .toList());
    }

    /** Returns the names that a reference of that shape can have in this notebook. */
    private List<String> targets(Shape reference) {
        if (reference == Shape.CellName.SOLVE) {
            return definitions.notebook().names(Role.SOLVE);
        }
        return reference == Shape.CellName.TABLE
                ? List.copyOf(tables().keySet())
                : definitions.notebook().names(reference instanceof Shape.Data ? Role.DATA : Role.SCENARIO);
    }

    private Shape offered(Shape declared) {
        return declared instanceof Shape.CellName
                        || declared instanceof Shape.Data
                        || declared instanceof Shape.Scenario
                ? new Shape.Choice(targets(declared))
                : declared;
    }

    /** Gives some fields other shapes, and makes each reference a choice among the cells that it can name. */
    private Shape.Group narrowed(Shape.Group group, Map<String, Shape> shapes) {
        return new Shape.Group(group.fields().stream()
                .map(field -> new Field(
                        field.name(),
                        shapes.getOrDefault(field.name(), offered(field.shape())),
                        field.help(),
                        field.unit(),
                        field.required(),
                        field.fallback(),
                        field.label()))
                .toList());
    }
}
