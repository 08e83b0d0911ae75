package org.relibook.report;

import java.io.IOException;
import java.io.Writer;

/** A report that is ready to be written, wherever it is to go. */
public interface ReportContent {
    void write(Writer out) throws IOException;
}
