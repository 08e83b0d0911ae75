package org.relibook.report;

import java.io.IOException;
import java.io.Writer;

/** This callback writes the text of a report, to a terminal, a file or a download. */
public interface ReportContent {
    void write(Writer out) throws IOException;
}
