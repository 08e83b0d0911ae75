package org.relibook.report;

import java.io.IOException;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.relibook.report.number.ShownValues;
import org.relibook.solver.Table;

/** This class writes tables as CSV, with numbers at full precision. */
public final class CsvReport {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private CsvReport() {}

    /** Several tables each come under a line `# cell.table`, with an empty line between them. */
    public static void write(Report report, Writer out) throws IOException {
        boolean several = report.entries().stream()
                        .mapToInt(entry -> entry.tables().size())
                        .sum()
                > 1;
        String gap = "";
        for (Report.Entry entry : report.entries()) {
            for (Table table : entry.tables()) {
                if (several) {
                    out.write(gap + "# " + entry.name() + "." + table.name() + "\n");
                }
                write(table, out);
                gap = "\n";
            }
        }
    }

    public static void write(Table table, Writer out) throws IOException {
        write(table, table::get, out);
    }

    static void write(Table table, ShownValues shown, Writer out) throws IOException {
        FORMAT.printRecord(
                out,
                table.shape().names().stream().map(CsvReport::escapeFormula).toArray());
        Object[] values = new Object[table.columns().size()];
        for (int row = 0; row < table.rows(); row++) {
            for (int column = 0; column < values.length; column++) {
                values[column] =
                        shown.get(row, column) instanceof String text ? escapeFormula(text) : table.text(row, column);
            }
            FORMAT.printRecord(out, values);
        }
    }

    public static void writeForExcel(Table table, Writer out) throws IOException {
        writeForExcel(table, table::get, out);
    }

    /** Without a byte order mark Excel garbles accents, and without an apostrophe it makes a date of 1/2. */
    static void writeForExcel(Table table, ShownValues shown, Writer out) throws IOException {
        out.write('\uFEFF');
        write(
                table,
                (row, column) ->
                        shown.get(row, column) instanceof String text && text.matches("\\s*\\d+\\s*[/-][\\d\\s/-]+")
                                ? "'" + text
                                : shown.get(row, column),
                out);
    }

    /** A spreadsheet would run text that starts like a formula. */
    private static String escapeFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
    }
}
