package org.relibook.notebook.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Digest;
import org.relibook.solver.Measurements;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.WrittenNumbers;

/**
 * A data table is a data cell that has been read into typed columns, together with its warnings. A column is numeric if
 * all that it holds is numbers and gaps. {@code strayValues} are the stray values that keep a column from being so, and
 * {@code warnings} are all its other warnings.
 */
public record DataTable(Measurements measurements, List<Problem> warnings, List<Problem> strayValues) {
    /** This matches the heading of a column of identifiers, in which numbers and words may mix. */
    private static final Pattern IDENTIFIER_HEADING = Pattern.compile(
            "(src|source|from|sender|transmitter|tx|dst|dest|destination|to|receiver|rx|neighbou?r|parent|gateway"
                    + "|node|device|mote|host|link|channels?|chan|ch|id|name|label|tag|address|mac)"
                    + "(node|device)?(id|name|tag|addr|address|mac|number|no|nr)?");

    public static DataTable read(Cell cell) {
        DataRows rows = new DataRows(cell.id(), cell.source());
        int[] lines = rows.lines();
        List<WrittenNumbers> numbers =
                rows.columns().stream().map(WrittenNumbers::of).toList();
        WrittenNumbers.Marks marks = numbers.stream()
                .map(WrittenNumbers::marks)
                .reduce(WrittenNumbers.Marks.NONE, WrittenNumbers.Marks::with);
        List<Column> columns = new ArrayList<>();
        List<Problem> warnings = new ArrayList<>(rows.warnings());
        List<Problem> strayValues = new ArrayList<>();
        IntFunction<Span> place = row -> Span.at(cell.id(), lines[row], 1);
        for (int index = 0; index < numbers.size(); index++) {
            String name = rows.names().get(index);
            numbers.get(index).assume(marks);
            columns.add(numbers.get(index).fault() == null ? Column.number(name, "", "") : Column.text(name, ""));
            doubtfulPoint(name, numbers.get(index), rows.columns().get(index), place)
                    .ifPresent(warnings::add);
            strayValue(name, numbers.get(index), rows.columns().get(index), place)
                    .ifPresent(strayValues::add);
        }
        Column y = columns.stream().skip(1).filter(Column::numeric).findFirst().orElse(columns.get(0));
        TableShape.Plot plot = new TableShape.Plot(
                columns.get(0).numeric() ? "line" : "bar", rows.names().get(0), y.name());
        Table.Builder table = new Table.Builder(new TableShape(cell.name(), "", columns, plot)).expecting(lines.length);
        @Nullable Object[] values = new Object[columns.size()];
        for (int row = 0; row < lines.length; row++) {
            for (int index = 0; index < values.length; index++) {
                String text = rows.columns().get(index).get(row);
                values[index] = columns.get(index).numeric()
                        ? (Object) numbers.get(index).value(row)
                        : text.isEmpty() ? null : text;
            }
            table.add(values);
        }
        return new DataTable(
                new Measurements(
                        table.build(), rows.columns(), lines, rows.linesAbove(), cell.id(), Digest.hex(cell.source())),
                warnings,
                strayValues);
    }

    private static Optional<Problem> doubtfulPoint(
            String name, WrittenNumbers numbers, List<String> texts, IntFunction<Span> place) {
        int row = numbers.fault() == null ? numbers.doubtfulPoint() : -1;
        return row < 0
                ? Optional.empty()
                : Optional.of(new Problem(
                        place.apply(row),
                        "the data has decimal commas, and `" + texts.get(row) + "` in `" + name + "` is read as "
                                + Decimals.exact(numbers.value(row))
                                + "; if that is wrong, use one decimal mark throughout"));
    }

    /** One slip turns a column of numbers into text, which is worth saying before a chart refuses it. */
    private static Optional<Problem> strayValue(
            String name, WrittenNumbers numbers, List<String> texts, IntFunction<Span> place) {
        WrittenNumbers.Fault fault = numbers.fault();
        return fault == null || !numbers.isMostlyNumbers() || isIdentifierHeading(name)
                ? Optional.empty()
                : Optional.of(new Problem(
                        place.apply(fault.row()),
                        "the column `" + name + "` is read as text, because of `"
                                + Spelling.shortened(texts.get(fault.row())) + "`; "
                                + (fault.ambiguous()
                                        ? WrittenNumbers.AMBIGUOUS
                                        : "a number has no unit, and a missing one is left empty")));
    }

    private static boolean isIdentifierHeading(String heading) {
        return IDENTIFIER_HEADING
                .matcher(heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", ""))
                .matches();
    }
}
