package org.relibook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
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

/** A data cell, read. A column is numeric if all that it holds is numbers and gaps. */
record DataTable(Measurements measurements, List<Problem> doubts) {
    static DataTable read(Cell cell) {
        DataRows rows = new DataRows(cell);
        int[] lines = rows.lines();
        List<WrittenNumbers> numbers =
                rows.columns.stream().map(WrittenNumbers::of).toList();
        WrittenNumbers.Marks marks = numbers.stream()
                .map(WrittenNumbers::marks)
                .reduce(WrittenNumbers.Marks.NONE, WrittenNumbers.Marks::with);
        List<Column> columns = new ArrayList<>();
        List<Problem> doubts = new ArrayList<>();
        if (cell.source().startsWith(Spreadsheet.CHOICE)) {
            doubts.add(new Problem(
                    Span.at(cell.id(), 1, 1),
                    "several sheets of the workbook hold numbers, and `"
                            + cell.source().lines().findFirst().orElseThrow().substring(Spreadsheet.CHOICE.length())
                            + "` was read; move another to the front to read that, or delete this line"));
        }
        for (int index = 0; index < numbers.size(); index++) {
            String name = rows.names.get(index);
            numbers.get(index).assume(marks);
            columns.add(numbers.get(index).fault() == null ? Column.number(name, "", "") : Column.text(name, ""));
            doubt(name, numbers.get(index), rows.columns.get(index), row -> Span.at(cell.id(), lines[row], 1))
                    .ifPresent(doubts::add);
        }
        Column y = columns.stream().skip(1).filter(Column::numeric).findFirst().orElse(columns.get(0));
        TableShape.Plot plot =
                new TableShape.Plot(columns.get(0).numeric() ? "line" : "bar", rows.names.get(0), y.name());
        Table.Builder table = new Table.Builder(new TableShape(cell.name(), "", columns, plot)).expecting(lines.length);
        @Nullable Object[] values = new Object[columns.size()];
        for (int row = 0; row < lines.length; row++) {
            for (int index = 0; index < values.length; index++) {
                String text = rows.columns.get(index).get(row);
                values[index] = columns.get(index).numeric()
                        ? (Object) numbers.get(index).value(row)
                        : text.isEmpty() ? null : text;
            }
            table.add(values);
        }
        return new DataTable(
                new Measurements(table.build(), rows.columns, lines, cell.id(), Digest.hex(cell.source())), doubts);
    }

    /** One slip turns a column of numbers into text, which is worth saying before a chart refuses it. */
    private static Optional<Problem> doubt(
            String name, WrittenNumbers numbers, List<String> texts, IntFunction<Span> place) {
        WrittenNumbers.Fault fault = numbers.fault();
        if (fault == null) {
            int row = numbers.doubtfulPoint();
            return row < 0
                    ? Optional.empty()
                    : Optional.of(new Problem(
                            place.apply(row),
                            "the data has decimal commas, and `" + texts.get(row) + "` in `" + name + "` is read as "
                                    + Decimals.exact(numbers.value(row))
                                    + "; if that is wrong, use one decimal mark throughout"));
        }
        return !numbers.isMostlyNumbers()
                ? Optional.empty()
                : Optional.of(new Problem(
                        place.apply(fault.row()),
                        "the column `" + name + "` is read as text, because of `"
                                + Spelling.shortened(texts.get(fault.row())) + "`; "
                                + (fault.ambiguous()
                                        ? WrittenNumbers.AMBIGUOUS
                                        : "a number has no unit, and a missing one is left empty")));
    }

    /** Without spaces of any kind at its ends. */
    static String stripped(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isBlank(char unit) {
        return unit <= ' ' || (unit > 127 && (Character.isSpaceChar(unit) || unit == '\u200B' || unit == '\uFEFF'));
    }
}
