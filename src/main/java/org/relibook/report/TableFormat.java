package org.relibook.report;

import org.relibook.report.number.ShownValues;
import org.relibook.solver.Table;

/** These are the formats in which the page offers one table as a file. */
public enum TableFormat {
    CSV(".csv", "text/csv"),
    CSV_FOR_EXCEL(" for Excel.csv", "text/csv");

    private final String fileNameEnding;
    private final String mediaType;

    TableFormat(String fileNameEnding, String mediaType) {
        this.fileNameEnding = fileNameEnding;
        this.mediaType = mediaType;
    }

    public String fileName(String tableName) {
        return tableName + fileNameEnding;
    }

    public String mediaType() {
        return mediaType;
    }

    public ReportContent content(Table table, ShownValues values) {
        return switch (this) {
            case CSV -> out -> CsvReport.write(table, values, out);
            case CSV_FOR_EXCEL -> out -> CsvReport.writeForExcel(table, values, out);
        };
    }
}
