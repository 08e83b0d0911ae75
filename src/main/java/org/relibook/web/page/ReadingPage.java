package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import org.relibook.notebook.Role;
import org.relibook.run.NotebookState;
import org.relibook.web.cell.CellList;
import org.relibook.web.cell.ReadingCell;
import org.relibook.web.cell.ReadingTitle;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Access;

/** This component lays out a notebook for reading or presenting. A reader's sliders change nothing for anybody else. */
final class ReadingPage extends Div {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private final UI ui;
    private final CellList cellList;
    private final Span title = UiFactory.withClasses(new Span(), "title");
    private final ExportMenu export;
    private final NativeButton reset;
    private final NativeButton runStale;

    ReadingPage(OpenNotebook notebook, Workspace workspace, UI ui, String path) {
        this.notebook = notebook;
        this.ui = ui;
        setClassName("notebook reading");
        Toast toast = new Toast();
        NotebookEditor editor = new NotebookEditor(notebook, toast, this::refresh, id -> {});
        cellList = new CellList(
                cell -> cell.role() == Role.HEADER ? new ReadingTitle(title::getText) : new ReadingCell(cell, editor),
                true);
        export = new ExportMenu(editor);
        reset = UiFactory.button("undo", "Reset sliders", () -> {
            notebook.dropOwnValues();
            editor.refresh();
        });
        runStale = UiFactory.button(
                "refresh", "Run stale", () -> editor.run(editor.state().stale()));
        SlideShow slides = new SlideShow(path.startsWith("/present/") ? "/notebook/" + notebook.id() : "");
        Div actions = UiFactory.div("actions", reset, runStale, export);
        if (!path.startsWith("/shared/") && notebook.access().allows(Access.EDIT)) {
            actions.addComponentAtIndex(
                    2, new PageBar.ViewSwitch(new PageBar.ViewSwitch.Data(notebook.id(), true, false)));
        } else if (workspace.isSignedIn()) {
            actions.add(UiFactory.button(
                    "copy", "Take a copy", () -> toast.attempt(() -> NotebookView.open(this, notebook.copy()))));
        }
        actions.add(slides, new PageBar.ThemeSwitch(), new AccountMenu(workspace, path));
        Span mode = UiFactory.withClasses(new Span("Reading: the sliders are yours alone"), "mode");
        add(
                UiFactory.withClasses(
                        new Header(PageBar.homeLink(), title, mode, UiFactory.div("spacer"), actions), "bar"),
                cellList,
                toast);
    }

    void refresh() {
        NotebookState state = notebook.state();
        if (!notebook.title().equals(title.getText())) {
            title.setText(notebook.title());
            UiFactory.setTitle(ui, title.getText());
        }
        cellList.show(state);
        export.refresh(state);
        reset.setVisible(notebook.hasOwnValues());
        runStale.setVisible(!state.stale().isEmpty());
    }
}
