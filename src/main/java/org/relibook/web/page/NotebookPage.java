package org.relibook.web.page;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.NativeButton;
import java.util.List;
import org.relibook.run.NotebookState;
import org.relibook.web.cell.CellView;
import org.relibook.web.cell.Sheet;
import org.relibook.web.component.Parts;
import org.relibook.web.component.Toast;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.Editing;
import org.relibook.web.editing.Undo;
import org.relibook.web.server.Site;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.access.Sharing;
import org.relibook.workspace.live.OpenNotebook;
import org.relibook.workspace.live.Presence;

/** A notebook for those who may edit it. */
final class NotebookPage extends Div {
    private static final long serialVersionUID = 1;

    private final transient OpenNotebook notebook;
    private final transient Editing editing;
    private final UI ui;
    private final Sheet sheet;
    private final Widget<List<String>> peers = new Widget<>("rb-peers");
    private final TitleField title;
    private final NativeButton undo;
    private final NativeButton redo;
    private final NativeButton runStale;
    private final NativeButton stop;
    private String shownTitle = "";

    NotebookPage(OpenNotebook notebook, Workspace workspace, Site site, UI ui) {
        this.notebook = notebook;
        this.ui = ui;
        setClassName("notebook");
        getElement().setAttribute("data-notebook", notebook.id());
        Toast toast = new Toast();
        editing = new Editing(notebook, toast, this::refresh, id -> view(id).startEditing());
        sheet = new Sheet(cell -> new CellView(cell, editing));
        title = new TitleField(editing);
        undo = Parts.command("undo", Parts.tool("undo", "Undo", editing.undo()::takeLatest));
        redo = Parts.command("redo", Parts.tool("redo", "Redo", editing.redo()::takeLatest));
        runStale = Parts.button(
                "refresh", "Run stale", () -> editing.run(editing.state().stale()));
        stop = Parts.command(
                "stop-all",
                Parts.button(
                        "stop",
                        "Stop all",
                        () -> editing.stop(editing.state().notebook().cells())));
        NativeButton runAll = Parts.command(
                "run-all",
                Parts.button(
                        "play",
                        "Run all",
                        () -> editing.run(editing.state().notebook().cells())));
        Div actions = Parts.box(
                "actions", undo, redo, stop, runStale, runAll, Exports.markdown(notebook), Exports.html(notebook));
        Anchor present =
                Parts.named(Parts.styled(new Anchor("present/" + notebook.id(), ""), "button tool"), "Present");
        present.getElement().setAttribute("data-icon", "present");
        Sharing sharing = workspace.sharing(notebook.id());
        if (sharing.isAllowed()) {
            actions.add(new ShareDialog(sharing, site));
        }
        actions.add(
                present,
                new HistoryDialog(notebook, editing),
                new Widget<Void>("rb-shortcuts"),
                new Widget<Void>("rb-theme"),
                AccountMenu.of(workspace, ""));
        add(
                Parts.styled(
                        new Header(
                                Parts.brand(),
                                title,
                                new Widget<Void>("rb-saved"),
                                Parts.box("spacer"),
                                peers,
                                actions),
                        "bar"),
                sheet,
                toast);
        if (workspace.person().isMember()) {
            showPresence();
        }
    }

    private void showPresence() {
        String cell = "event.target.closest('.cell')?.id.slice('cell-'.length) ?? ''";
        Parts.on(this, "focusin", cell, id -> editing.toast().attempt(() -> notebook.enter(id)));
        notebook.enter("");
    }

    private CellView view(String id) {
        return (CellView) requireNonNull(sheet.parts().get(id));
    }

    private static void offer(NativeButton button, Undo step) {
        button.setEnabled(step.isPossible());
        button.setTitle(step.tooltip());
    }

    void refresh() {
        NotebookState state = notebook.state();
        if (!notebook.title().equals(shownTitle)) {
            shownTitle = notebook.title();
            Parts.setTitle(ui, shownTitle);
        }
        title.show(shownTitle);
        sheet.show(state);
        List<Presence.Peer> others = notebook.peers();
        peers.show(others.stream().map(Presence.Peer::name).distinct().toList());
        sheet.parts()
                .keySet()
                .forEach(id -> view(id).showPeers(others.stream()
                        .filter(peer -> peer.cell().equals(id))
                        .map(Presence.Peer::name)
                        .toList()));
        offer(undo, editing.undo());
        offer(redo, editing.redo());
        runStale.setEnabled(!state.stale().isEmpty());
        stop.setEnabled(state.isBusy());
    }
}
