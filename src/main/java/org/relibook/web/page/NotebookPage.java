package org.relibook.web.page;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.NativeButton;
import java.util.List;
import org.relibook.run.NotebookState;
import org.relibook.web.cell.CellList;
import org.relibook.web.cell.CellView;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.editing.UndoAction;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Sharing;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.live.Presence;
import org.relibook.workspace.model.Person;

/** This component lays out a notebook, with its bar of buttons, for somebody who may edit it. */
final class NotebookPage extends Div {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private final transient NotebookEditor editor;
    private final UI ui;
    private final CellList cellList;
    private final PageBar.PeerList peers = new PageBar.PeerList();
    private final TitleField title;
    private final ExportMenu export;
    private final NativeButton undo;
    private final NativeButton redo;
    private final NativeButton runStale;
    private final NativeButton stop;
    private String shownTitle = "";

    NotebookPage(OpenNotebook notebook, Workspace workspace, ServerConfig config, UI ui) {
        this.notebook = notebook;
        this.ui = ui;
        setClassName("notebook");
        getElement().setAttribute("data-notebook", notebook.id());
        Toast toast = new Toast();
        editor = new NotebookEditor(notebook, toast, this::refresh, id -> view(id).startEditing());
        cellList = new CellList(cell -> new CellView(cell, editor), false);
        export = new ExportMenu(editor);
        title = new TitleField(editor);
        undo = UiFactory.withShortcut("undo", UiFactory.iconButton("undo", "Undo", editor.undo()::perform));
        redo = UiFactory.withShortcut("redo", UiFactory.iconButton("redo", "Redo", editor.redo()::perform));
        runStale = UiFactory.button(
                "refresh", "Run stale", () -> editor.run(editor.state().stale()));
        stop = UiFactory.withShortcut(
                "stop-all",
                UiFactory.button(
                        "stop",
                        "Stop all",
                        () -> editor.stop(editor.state().notebook().cells())));
        NativeButton runAll = UiFactory.withShortcut(
                "run-all",
                UiFactory.button(
                        "play",
                        "Run all",
                        () -> editor.run(editor.state().notebook().cells())));
        boolean readsOnPhone = workspace.person().kind() == Person.Kind.STUDENT
                && notebook.isStored()
                && !notebook.state().notebook().body().isEmpty();
        PageBar.ViewSwitch read =
                new PageBar.ViewSwitch(new PageBar.ViewSwitch.Data(notebook.id(), false, readsOnPhone));
        Div actions = UiFactory.div("actions", undo, redo, stop, runStale, runAll, read, export);
        Anchor present = UiFactory.withLabel(
                UiFactory.withClasses(new Anchor("present/" + notebook.id(), ""), "button tool"), "Present");
        present.getElement().setAttribute("data-icon", "present");
        Sharing sharing = workspace.sharing(notebook.id());
        if (sharing.isAllowed()) {
            actions.add(new ShareDialog(sharing, config));
        }
        actions.add(
                present,
                new HistoryDialog(notebook, editor),
                new PageBar.ShortcutList(),
                new PageBar.ThemeSwitch(),
                new AccountMenu(workspace, ""));
        add(
                UiFactory.withClasses(
                        new Header(
                                PageBar.homeLink(),
                                title,
                                new PageBar.SaveStatus(),
                                UiFactory.div("spacer"),
                                peers,
                                actions),
                        "bar"),
                cellList,
                toast);
        if (workspace.person().isMember()) {
            showPresence();
        }
    }

    private void showPresence() {
        String cell = "event.target.closest('.cell')?.id.slice('cell-'.length) ?? ''";
        UiFactory.on(this, "focusin", cell, id -> editor.toast().attempt(() -> notebook.enterCell(id)));
        notebook.enterCell("");
    }

    private CellView view(String id) {
        return (CellView) requireNonNull(cellList.items().get(id));
    }

    private static void showUndoState(NativeButton button, UndoAction step) {
        button.setEnabled(step.isPossible());
        button.setTitle(step.tooltip());
    }

    void refresh() {
        NotebookState state = notebook.state();
        if (!notebook.title().equals(shownTitle)) {
            shownTitle = notebook.title();
            UiFactory.setTitle(ui, shownTitle);
        }
        title.show(shownTitle);
        cellList.show(state);
        export.refresh(state);
        List<Presence.Peer> others = notebook.peers();
        peers.show(others.stream().map(Presence.Peer::name).distinct().toList());
        cellList.items()
                .keySet()
                .forEach(id -> view(id).showPeers(others.stream()
                        .filter(peer -> peer.cell().equals(id))
                        .map(Presence.Peer::name)
                        .toList()));
        showUndoState(undo, editor.undo());
        showUndoState(redo, editor.redo());
        runStale.setEnabled(!state.stale().isEmpty());
        stop.setEnabled(state.isBusy());
    }
}
