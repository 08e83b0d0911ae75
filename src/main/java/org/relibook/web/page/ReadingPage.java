package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import org.relibook.run.NotebookState;
import org.relibook.web.cell.ReadingCell;
import org.relibook.web.cell.Sheet;
import org.relibook.web.component.Parts;
import org.relibook.web.component.Toast;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.Editing;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.live.OpenNotebook;

/** A notebook to read or to present, whose sliders are the reader's own. */
final class ReadingPage extends Div {
    private static final long serialVersionUID = 1;

    /** {@code back} is where a page that is only for presenting leads afterwards; else it is empty. */
    record Presenting(String back) {}

    private final transient OpenNotebook notebook;
    private final UI ui;
    private final Sheet sheet;
    private final Span title = Parts.styled(new Span(), "title");
    private final NativeButton reset;
    private final NativeButton runStale;

    ReadingPage(OpenNotebook notebook, Workspace workspace, UI ui, String path) {
        this.notebook = notebook;
        this.ui = ui;
        setClassName("notebook reading");
        Toast toast = new Toast();
        Editing editing = new Editing(notebook, toast, this::refresh, id -> {});
        sheet = new Sheet(cell -> new ReadingCell(cell, editing));
        reset = Parts.button("undo", "Reset sliders", () -> {
            notebook.dropOwnValues();
            editing.refresh();
        });
        runStale = Parts.button(
                "refresh", "Run stale", () -> editing.run(editing.state().stale()));
        Widget<Presenting> slides = new Widget<>("rb-present");
        slides.show(new Presenting(path.startsWith("/present/") ? "/notebook/" + notebook.id() : ""));
        Div actions = Parts.box("actions", reset, runStale, Exports.markdown(notebook), Exports.html(notebook));
        if (workspace.isSignedIn()) {
            actions.add(Parts.button(
                    "copy", "Take a copy", () -> toast.attempt(() -> NotebookView.open(this, notebook.copy()))));
        }
        actions.add(slides, new Widget<Void>("rb-theme"), AccountMenu.of(workspace, path));
        Span mode = Parts.styled(new Span("Reading: the sliders are yours alone"), "mode");
        add(Parts.styled(new Header(Parts.brand(), title, mode, Parts.box("spacer"), actions), "bar"), sheet, toast);
    }

    void refresh() {
        NotebookState state = notebook.state();
        if (!notebook.title().equals(title.getText())) {
            title.setText(notebook.title());
            Parts.setTitle(ui, title.getText());
        }
        sheet.show(state);
        reset.setVisible(notebook.hasOwnValues());
        runStale.setVisible(!state.stale().isEmpty());
    }
}
