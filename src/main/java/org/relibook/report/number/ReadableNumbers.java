package org.relibook.report.number;

import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.notebook.cells.ValueFormat;
import org.relibook.notebook.measure.Estimate;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.Target;

/** This class writes a figure that stands alone, as in a sentence, with as many digits as a person can use. */
public final class ReadableNumbers {
    private static final Column PLAIN = Column.number("", "", "");

    /** A unit that is a word, such as "days", has a vowel. A symbol, such as "ms", has no singular. */
    private static final Pattern PLURAL_WORD = Pattern.compile("[a-z]+[aeiou][a-z]*s");

    private ReadableNumbers() {}

    /** Writes a value of a table no finer than its interval. Text is given as it is. */
    public static String withUnit(Table table, int row, int column) {
        if (!(table.get(row, column) instanceof Double number)) {
            Object value = table.get(row, column);
            return value instanceof Boolean flag
                    ? flag(flag, table.columns().get(column))
                    : table.columns().get(column).inWords(NumberFormatter.brief(value));
        }
        Column declared = table.columns().get(column);
        // A key needs as many digits as tell it from the other rows' keys.
        ColumnFormat format = declared.key()
                ? ColumnFormat.of(
                        table, column, IntStream.range(0, table.rows()).boxed().toList())
                : ColumnFormat.of(declared, number);
        return withUnit(format.write(Estimate.of(table, row, column)), declared);
    }

    /** Writes an exact number that is of the same sort as a column's values. The column's target keeps all its digits. */
    public static String withUnit(double number, Column column) {
        ColumnFormat format = ColumnFormat.of(column, number);
        Target target = column.target();
        return withUnit(
                target != null && target.bound() == number
                        ? format.inFull(number)
                        : format.write(Estimate.exactly(number)),
                column);
    }

    /** Writes the ends of a sampled figure's interval, rounded outwards. */
    public static String interval(Estimate figure, Column column) {
        return withUnit(ColumnFormat.of(column, figure.value()).ends(figure), column);
    }

    /** Writes one end of a sampled figure's interval, rounded outwards. */
    public static String end(Estimate figure, boolean upper, Column column) {
        return withUnit(ColumnFormat.of(column, figure.value()).end(figure, upper), column);
    }

    /** Writes a flag as yes or no. A swept value stays as it was typed, and a formula or a property is true or false. */
    public static String flag(boolean flag, Column column) {
        if (column.key() || column.numeric()) {
            return String.valueOf(flag);
        }
        return flag ? "yes" : "no";
    }

    /** Puts a column's unit after a number that has been written already. */
    public static String withUnit(String number, Column column) {
        String unit = column.holdsYaml() ? "" : column.unit();
        if (number.equals("1") && PLURAL_WORD.matcher(unit).matches()) {
            return "1 " + unit.substring(0, unit.length() - 1);
        }
        return unit.isEmpty() || unit.equals("%") ? number + unit : number + " " + unit;
    }

    /** Writes an exact number that belongs to no column. */
    public static String plain(double number) {
        return withUnit(number, PLAIN);
    }

    /** Says an extreme chance in another way, as "1 in 1,200" or "4.2 nines". For any other figure the text is empty. */
    public static String inOtherWords(Estimate figure, Column column) {
        if (column.type() != Column.Type.PROBABILITY) {
            return "";
        }
        if (figure.value() >= 1e-11 && figure.value() <= 0.01) {
            return ValueFormat.asOneIn(figure);
        }
        return figure.value() >= 0.999 && figure.value() < 1 ? ValueFormat.asNines(figure) : "";
    }
}
