package org.relibook.notebook.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Interval;
import org.relibook.expression.Relation;
import org.relibook.notebook.Cell;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.MeasureScope;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.measure.SampledInputs;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/** This record holds the verdicts of a requirements cell, and the warnings about them. */
public record Requirements(List<Row> rows, List<Problem> warnings) {
    /** A row is the verdict on one requirement. It has no place, so it stays equal when only the cell's layout changes. */
    public record Row(
            String name,
            boolean holds,
            double left,
            double right,
            String relation,
            double margin,
            boolean close,
            String requirement) {}

    public static final String ACCURACY = "as accurate as the results that are compared";

    public static final TableShape TABLE = new TableShape(
            RequirementFields.TABLE,
            "A row for each requirement, in the order given.",
            List.of(
                    Column.text("name", "The requirement's name.").asKey(),
                    Column.text("holds", "Whether it holds."),
                    Column.number("left", "", "The value of the comparison's left side."),
                    Column.number("right", "", "The value of its right side."),
                    Column.text("relation", "How the two are compared."),
                    Column.number("margin", "", "The distance to the threshold, positive on the side where it holds."),
                    Column.text("close", "Whether the threshold is within the results' own error or interval."),
                    Column.text("requirement", "As written.")),
            new TableShape.Plot("bar", "name", "margin"));

    /** The entries are checked one by one, so that a fault in one does not hide those in the others. */
    private static final Shape.Group OUTLINE =
            Shape.Group.of(Field.required(RequirementFields.THAT, new Shape.Named(Shape.ANYTHING), ""));

    private static final int DIGITS_SHOWN = 9;

    /**
     * Judges each requirement of a cell.
     *
     * @throws ProblemException with the problems of all the entries that have some
     * @throws ResultLookup.Pending if nothing is known to be wrong, and a result is still to come
     */
    public static Requirements of(Definitions definitions, Cell cell, ResultLookup results) {
        MeasureScope scope = MeasureScope.of(definitions, results);
        List<Row> rows = new ArrayList<>();
        List<Problem> warnings = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        ResultLookup.@Nullable Pending awaited = null;
        for (Value.Entry entry : entries(definitions.fields(cell))) {
            try {
                Measure.Comparison comparison = comparison(entry);
                Measure.Verdict verdict = comparison.judge(scope);
                rows.add(row(entry, verdict));
                warnings.addAll(comparison.left().ambiguities());
                warnings.addAll(comparison.right().ambiguities());
                warnings.addAll(SampledInputs.warnings(definitions, comparison.left()));
                warnings.addAll(SampledInputs.warnings(definitions, comparison.right()));
                if (verdict.isInDoubt()) {
                    warnings.add(doubt(entry, verdict));
                }
            } catch (ProblemException refused) {
                problems.addAll(refused.problems());
            } catch (ResultLookup.Pending pending) {
                awaited = awaited == null ? pending : awaited;
            }
        }
        ProblemException.throwIfAny(problems);
        if (awaited != null) {
            throw awaited;
        }
        return new Requirements(List.copyOf(rows), warnings.stream().distinct().toList());
    }

    private static List<Value.Entry> entries(Value.Mapping fields) {
        Value.Entry that = fields.entry(RequirementFields.THAT);
        if (that != null && isEmpty(that.value())) {
            throw new ProblemException(
                    that.keySpan(),
                    "`that` has no requirement, so nothing would be checked; add one under it, as in"
                            + " `delivery: max(now.paths.loss) <= 1e-3`");
        }
        Input checked = Input.check(fields, OUTLINE, "requirements");
        return ((Value.Mapping) checked.get(RequirementFields.THAT).value()).entries();
    }

    private static boolean isEmpty(Value value) {
        return (value instanceof Value.Scalar scalar && scalar.value() == null)
                || (value instanceof Value.Items items && items.values().isEmpty())
                || (value instanceof Value.Mapping mapping && mapping.entries().isEmpty());
    }

    private static Measure.Comparison comparison(Value.Entry entry) {
        if (isEmpty(entry.value()) || !(entry.value() instanceof Value.Scalar)) {
            throw new ProblemException(
                    entry.keySpan(),
                    "`" + Spelling.shortened(entry.key())
                            + "` must be one comparison, such as `max(now.paths.loss) <= 1e-3`");
        }
        return Measure.parseComparison(entry.value());
    }

    private static Row row(Value.Entry entry, Measure.Verdict verdict) {
        return new Row(
                entry.key(),
                verdict.holds(),
                verdict.left().asDouble(),
                verdict.right().asDouble(),
                symbol(verdict.relation()),
                margin(verdict),
                verdict.isInDoubt(),
                entry.value().text().strip());
    }

    private static String symbol(Relation relation) {
        return switch (relation) {
            case LESS -> "<";
            case AT_MOST -> "<=";
            case GREATER -> ">";
            case AT_LEAST -> ">=";
            case EQUAL -> "==";
            case UNEQUAL -> "!=";
        };
    }

    /** Sides that count as equal have no margin, so that their rounding cannot give it the wrong sign. */
    private static double margin(Measure.Verdict verdict) {
        if (new Measure.Verdict(verdict.left(), Relation.EQUAL, verdict.right()).holds()) {
            return 0;
        }
        double distance = Math.abs(verdict.left().asDouble() - verdict.right().asDouble());
        return verdict.holds() ? distance : -distance;
    }

    private static Problem doubt(Value.Entry entry, Measure.Verdict verdict) {
        return new Problem(
                entry.value().span(),
                "`" + Spelling.shortened(entry.key()) + "` is too close to call: its left side is "
                        + range(verdict.left()) + " and its right side is " + range(verdict.right())
                        + "; give the solve cell more `runs` if it simulates, or else a finer `accuracy`");
    }

    private static String range(Reading side) {
        Interval interval = side.interval();
        if (interval.isExact()) {
            return Decimals.exact(side.asDouble());
        }
        String low = shown(interval.low());
        String high = shown(interval.high());
        return low.equals(high)
                ? "between " + Decimals.exact(interval.low()) + " and " + Decimals.exact(interval.high())
                : "between " + low + " and " + high;
    }

    private static String shown(double number) {
        return Double.isFinite(number) ? Decimals.rounded(number, DIGITS_SHOWN) : Decimals.exact(number);
    }

    /** Returns the cell's one table. */
    public Result result() {
        Table.Builder table = new Table.Builder(TABLE);
        for (Row row : rows) {
            table.add(
                    row.name(),
                    row.holds(),
                    row.left(),
                    row.right(),
                    row.relation(),
                    row.margin(),
                    row.close(),
                    row.requirement());
        }
        return new Result(List.of(table.build()), List.of());
    }

    /** Reads the rows back from a {@link #result}. */
    public static List<Row> rowsOf(Result result) {
        Table table = result.table(TABLE.name()).orElseThrow();
        List<String> columns = TABLE.names();
        return IntStream.range(0, table.rows())
                .mapToObj(row -> new Row(
                        table.text(row, columns.indexOf("name")),
                        Boolean.TRUE.equals(table.get(row, columns.indexOf("holds"))),
                        table.number(row, columns.indexOf("left")),
                        table.number(row, columns.indexOf("right")),
                        table.text(row, columns.indexOf("relation")),
                        table.number(row, columns.indexOf("margin")),
                        Boolean.TRUE.equals(table.get(row, columns.indexOf("close"))),
                        table.text(row, columns.indexOf("requirement"))))
                .toList();
    }
}
