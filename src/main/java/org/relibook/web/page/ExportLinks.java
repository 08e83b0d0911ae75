package org.relibook.web.page;

import com.vaadin.flow.component.html.Anchor;
import org.relibook.notebook.NotebookFile;
import org.relibook.report.HtmlReport;
import org.relibook.web.component.Downloads;
import org.relibook.workspace.live.OpenNotebook;

/** The links that download a notebook, as the one who asks may see it at that moment. */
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
