package org.relibook.models.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.language.PropertyList;
import org.relibook.models.markov.language.PropertyResult;
import org.relibook.models.markov.syntax.PrismParsing;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This class collects the `results` table, with each property's problems and notes at their places. */
final class ResultsTableBuilder {
    static final Field ACCURACY = Field.withDefault(
                    "accuracy",
                    new Shape.Quantity(1e-12, false, 0.01, false),
                    1e-6,
                    "The relative error to stay under.")
            .labelled("Relative accuracy");
    static final List<Analysis.Headline> HEADLINES =
            List.of(new Analysis.Headline("", "results", "value", List.of("name", "property")));

    private static final List<Column> COLUMNS = List.of(
            Column.text("property", "As written.").labelled("Property").asKey(),
            Column.text("name", "Its name, if it has one.").labelled("Name").asKey(),
            new Column("value", Column.Type.ANSWER, "", "A number, or true or false.", false).labelled("Value"),
            Column.number(
                            "error_bound",
                            "",
                            "The most by which `value` can differ from the truth; in a simulation, with 95% confidence.")
                    .labelled("Error bound of the value"),
            Column.text("method", "How it was found.").labelled("Method"),
            Column.text("problem", "Why it has no value.").labelled("Problem"),
            Column.number("low", "", "The lower end of a range over states, or of a confidence interval.")
                    .labelled("Value, lower end"),
            Column.number("high", "", "The upper end.").labelled("Value, upper end"));

    static final TableShape CHECKED = shape(COLUMNS);
    static final TableShape SIMULATED = shape(Stream.concat(
                    COLUMNS.stream(),
                    Stream.of(Column.number("runs", "", "Paths sampled.").labelled("Runs")))
            .toList());

    private final Table.Builder table;
    private final List<Warning> warnings = new ArrayList<>();

    ResultsTableBuilder(TableShape shape, PropertyList propertyList) {
        table = new Table.Builder(shape);
        propertyList.problems().forEach(problem -> warnings.add(Warning.failure(problem)));
    }

    private static TableShape shape(List<Column> columns) {
        return new TableShape(
                "results",
                "A row for each property, in the order given.",
                columns,
                new TableShape.Plot("line", "", "value"));
    }

    /** The mistakes that show without solving. */
    static List<Warning> foreseen(PropertyList propertyList) {
        return Stream.concat(
                        propertyList.problems().stream(),
                        propertyList.properties().stream().flatMap(property -> property.problems().stream()))
                .map(Warning::failure)
                .toList();
    }

    void add(PropertyList.Property property, PropertyResult answer, Object... more) {
        String problem =
                answer.problems().isEmpty() ? null : answer.problems().get(0).message();
        List<@Nullable Object> row = new ArrayList<>(Arrays.asList(
                property.text(),
                property.name(),
                answer.value(),
                answer.error(),
                answer.method().isEmpty() ? null : answer.method(),
                problem,
                answer.low(),
                answer.high()));
        row.addAll(List.of(more));
        table.add(row.toArray());
        answer.problems().forEach(wrong -> warnings.add(Warning.failure(wrong)));
        answer.notes()
                .forEach(note -> warnings.add(new Warning(PrismParsing.PROPERTIES, property.span(), note, false)));
    }

    Result build(Table other, List<Warning> more) {
        return new Result(
                List.of(table.build(), other),
                Stream.concat(warnings.stream(), more.stream()).distinct().toList());
    }
}
