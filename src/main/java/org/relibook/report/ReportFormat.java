package org.relibook.report;

import org.relibook.run.NotebookState;

/** These are the formats in which the command line writes a whole run. Each constant is a value of `--format`. */
public enum ReportFormat {
    TEXT,
    JSON,
    CSV,
    HTML;

    /** HTML shows the whole notebook, and so needs {@code state} and {@code title}. JSON and HTML both give the provenance. */
    public ReportContent content(Report report, NotebookState state, String title, Provenance provenance) {
        return switch (this) {
            case TEXT -> writer -> TextReport.write(report, writer);
            case JSON -> writer -> JsonReport.write(report, provenance, writer);
            case CSV -> writer -> CsvReport.write(report, writer);
            case HTML -> writer -> HtmlReport.write(state, title, provenance, writer);
        };
    }
}
