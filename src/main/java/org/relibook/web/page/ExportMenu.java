package org.relibook.web.page;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Byline;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.report.HtmlReport;
import org.relibook.report.ShownCells;
import org.relibook.run.NotebookState;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.workspace.OpenNotebook;

/**
 * This menu downloads a notebook as Markdown or HTML, or prints it, and asks first if it has problems or old results. A file
 * holds only what its user may see at that moment.
 */
@Tag("rb-export")
final class ExportMenu extends Widget<ExportMenu.Data> {
    private static final long serialVersionUID = 1;

    /**
     * @param faults the cells with problems, or with live text that has no value
     * @param outdated the results that are not up to date; both are listed only while the user is being asked about them
     * @param runnable whether a run would bring any of them up to date
     * @param running whether such a run is under way
     * @param byline null for somebody who cannot change it here
     */
    record Data(
            List<String> faults,
            List<String> outdated,
            boolean runnable,
            boolean running,
            @Nullable Byline byline) {}

    private final transient NotebookEditor editor;
    private boolean asking;

    ExportMenu(NotebookEditor editor) {
        this.editor = editor;
        OpenNotebook notebook = editor.notebook();
        getElement()
                .setAttribute(
                        "markdown",
                        Downloads.of(
                                () -> notebook.title() + ".md",
                                "text/markdown",
                                out -> out.write(
                                        new NotebookFile(notebook.state().notebook()).text())))
                .setAttribute(
                        "html",
                        Downloads.of(
                                () -> notebook.title() + ".html",
                                "text/html",
                                out -> HtmlReport.write(notebook.state(), notebook.title(), today(), out)))
                .setAttribute(
                        "print",
                        Downloads.of(
                                () -> "print.html",
                                "text/html",
                                out -> HtmlReport.writeForPrint(notebook.state(), notebook.title(), today(), out)));
    }

    private static LocalDate today() {
        return LocalDate.now(ZoneId.systemDefault());
    }

    void refresh(NotebookState state) {
        Byline byline = editor.notebook().isReading() ? null : state.notebook().byline();
        if (!asking) {
            show(new Data(List.of(), List.of(), false, false, byline));
            return;
        }
        Set<String> awaited = ShownCells.awaited(state);
        ReportConcerns concerns = ReportConcerns.of(state);
        show(new Data(
                concerns.faults(),
                concerns.outdated(),
                state.stale().stream().anyMatch(cell -> awaited.contains(cell.id())),
                state.notebook().body().stream()
                        .anyMatch(cell ->
                                awaited.contains(cell.id()) && state.of(cell).progress() != null),
                byline));
    }

    /** Returns whether the user must be asked before a report is made. */
    @ClientCallable
    public boolean ask() {
        NotebookState state = editor.state();
        asking = !ReportConcerns.of(state).equals(ReportConcerns.NONE);
        refresh(state);
        return asking;
    }

    @OnEvent("answered")
    void answered() {
        asking = false;
        editor.refresh();
    }

    @OnEvent("run")
    void run() {
        NotebookState state = editor.state();
        Set<String> awaited = ShownCells.awaited(state);
        editor.run(state.stale().stream()
                .filter(cell -> awaited.contains(cell.id()))
                .toList());
    }

    /** Sets a field of the byline, or removes it if {@code text} is blank. Returns whether that was saved. */
    @ClientCallable
    public boolean change(String field, String text) {
        return editor.apply(new Edit.SetField(
                editor.state().notebook().header().id(), field, text.isBlank() ? "" : YamlText.quote(text.strip())));
    }
}
