package org.relibook.notebook.forms;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.FrontMatter;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.fields.TableFields;
import org.relibook.notebook.plan.OverrideKeys;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Range;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;

/** This class declares what a cell may hold, with choices in place of free text wherever the notebook offers some. */
final class FormFields {
    private static final int MAX_VALUES_OFFERED = 200;

    private final EditorSupport support;
    private final Definitions definitions;

    FormFields(EditorSupport support, Definitions definitions) {
        this.support = support;
        this.definitions = definitions;
    }

    /** Returns what a cell may hold, where {@code given} tells the present value of each of its top-level fields. */
    Shape shape(Cell cell, UnaryOperator<String> given) {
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
            case TABLE -> table(given);
            case QUESTION -> Question.FIELDS;
            case TEXT, DATA, PICTURE -> Shape.ANYTHING;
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
            Shape.Group cases =
                    new Shape.Group(List.copyOf(OverrideKeys.ofCase(definitions, scenario, definitions.written(cell))
                            .values()));
            shapes.putAll(Map.of(
                    "analysis", new Shape.Choice(names), "set", keys, "cases", new Shape.Named(cases), "sweep", swept));
        }
        return narrowed(SolveFields.COMMON.and(options), shapes);
    }

    /** A study takes the same keys as its solve cell does. It offers to vary those that are numbers. */
    private Shape.Group study(UnaryOperator<String> given) {
        Optional<StudyMethod> method = StudyMethod.named(given.apply(StudyFields.METHOD));
        Shape.Group declared = method.map(StudyFields::of).orElse(StudyFields.COMMON);
        Cell studied =
                support.studies().solveNamed(given.apply(StudyFields.SOLVE)).orElse(null);
        Map<String, Shape> shapes = new HashMap<>();
        if (studied != null && method.isPresent()) {
            Shape.Group solve = support.form(studied);
            StudyFields.AROUND
                    .names()
                    .forEach(name ->
                            shapes.put(name, solve.field(name).orElseThrow().shape()));
            Shape entry = switch (method.get()) {
                case SENSITIVITY -> StudyFields.RANGE;
                case GOAL, OPTIMISE -> StudyFields.RANGE_OR_OPTIONS;
                case UNCERTAINTY -> RandomVariableReader.SHAPE;
            };
            List<String> keys = support.studies().keys(studied);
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
        Optional<Table> table = support.table(given.apply("data"));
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

    private Shape.Group table(UnaryOperator<String> given) {
        List<String> names = support.table(given.apply("data"))
                .map(table -> table.shape().names())
                .orElse(List.of());
        Shape column = new Shape.Choice(names);
        Shape order = new Shape.Choice(
                names.stream().flatMap(name -> Stream.of(name, "-" + name)).toList());
        Shape headings = new Shape.Group(names.stream()
                .map(name -> Field.optional(name, Shape.TEXT, "The column's heading."))
                .toList());
        return narrowed(
                TableFields.ALL,
                Map.of(
                        "columns", Shape.either(Shape.list(column, 1), headings),
                        "sort", Shape.either(order, Shape.list(order, 1))));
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
    List<String> targets(Shape reference) {
        if (reference == Shape.CellName.SOLVE) {
            return definitions.notebook().names(Role.SOLVE);
        }
        if (reference == Shape.CellName.PICTURE) {
            return definitions.notebook().names(Role.PICTURE);
        }
        return reference == Shape.CellName.TABLE
                ? List.copyOf(support.tables().keySet())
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
