package org.relibook.web.page;

import com.vaadin.flow.component.html.Anchor;
import org.relibook.notebook.NotebookFile;
import org.relibook.report.HtmlReport;
import org.relibook.web.component.Downloads;
import org.relibook.workspace.OpenNotebook;

/** This class makes the links that download a notebook. A file holds only what its user may see at that moment. */
final class ExportLinks {
    private ExportLinks() {}

    static Anchor markdown(OpenNotebook notebook) {
        return Downloads.link(
                "download",
                "Export",
                "The notebook's file, in Markdown",
                Downloads.of(
                        () -> notebook.title() + ".md",
                        "text/markdown",
                        out -> out.write(new NotebookFile(notebook.state().notebook()).text())));
    }

    static Anchor html(OpenNotebook notebook) {
        return Downloads.link(
                "report",
                "HTML",
                "One file with all results, to read anywhere",
                Downloads.of(
                        () -> notebook.title() + ".html",
                        "text/html",
                        out -> HtmlReport.write(notebook.state(), notebook.title(), out)));
    }
}
