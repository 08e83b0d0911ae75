package org.relibook.report;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.IntStream;
import org.relibook.report.number.NumberFormatter;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;

/** This class writes tables in aligned columns for a terminal. */
public final class TextReport {
    /** A longer table is cut short, unless it is the only one asked for. */
    private static final int MAX_ROWS = 40;

    private TextReport() {}

    public static void write(Report report, Writer out) throws IOException {
        boolean several = report.entries().stream()
                        .mapToInt(entry -> entry.tables().size())
                        .sum()
                > 1;
        for (Report.Entry entry : report.entries()) {
            if (entry.answers()) {
                out.write("== " + printable(entry.name())
                        + (entry.failed()
                                ? entry.tables().isEmpty() ? ": failed" : ": failed in part"
                                : " (" + entry.summary() + ")")
                        + "\n\n");
            }
            for (Table table : entry.tables()) {
                String name = entry.name() + "." + table.name();
                int rows = several && table.rows() > MAX_ROWS && entry.tables().indexOf(table) > 0
                        ? MAX_ROWS / 2
                        : table.rows();
                out.write(name + "\n");
                write(table, rows, out);
                if (rows < table.rows()) {
                    out.write("... and " + Decimals.grouped(table.rows() - rows)
                            + " more rows; for all of them add --cell " + name + "\n");
                }
                out.write("\n");
            }
        }
    }

    private static void write(Table table, int rows, Writer out) throws IOException {
        int[] widths = IntStream.range(0, table.columns().size())
                .map(column -> IntStream.range(-1, rows)
                        .map(row -> text(table, row, column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        for (int row = -1; row < rows; row++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String text = text(table, row, column);
                String padding = " ".repeat(widths[column] - text.length());
                line.append(table.columns().get(column).numeric() ? padding + text : text + padding)
                        .append("  ");
            }
            out.write(line.toString().stripTrailing() + "\n");
        }
    }

    /** Row -1 is the header. */
    private static String text(Table table, int row, int column) {
        if (row < 0) {
            return printable(table.columns().get(column).name());
        }
        Object value = table.get(row, column);
        return value == null ? "-" : printable(NumberFormatter.brief(value));
    }

    /** A terminal would obey the control characters in a user's text. */
    public static String printable(String text) {
        return text.chars().noneMatch(Character::isISOControl) ? text : text.replaceAll("\\p{Cc}", " ");
    }
}
