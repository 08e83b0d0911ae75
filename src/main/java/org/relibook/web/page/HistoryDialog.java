package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.workspace.OpenNotebook;

/** This dialog lists a notebook's revisions and what has changed since each. It also names and restores versions. */
@Tag("rb-history")
final class HistoryDialog extends Widget<HistoryDialog.Data> {
    private static final long serialVersionUID = 1;

    record Row(long id, String name, long millis, List<String> editors) {}

    /** {@code changes} lead from the selected revision to the notebook as it is. */
    record Data(List<Row> revisions, long selected, List<CellDiff> changes) {}

    private final transient OpenNotebook notebook;
    private final transient NotebookEditor editor;

    HistoryDialog(OpenNotebook notebook, NotebookEditor editor) {
        this.notebook = notebook;
        this.editor = editor;
        show(new Data(List.of(), 0, List.of()));
    }

    @OnEvent("name")
    void nameVersion(String name) {
        editor.toast().attempt(() -> notebook.nameVersion(name));
        choose(0);
    }

    @OnEvent("restore")
    void restore(long revision) {
        editor.restore(revision);
    }

    /** Shows the changes since a revision, or since the latest one if there is no such revision. */
    @OnEvent("choose")
    void choose(long wanted) {
        List<Row> rows = notebook.revisions().stream()
                .map(revision -> new Row(
                        revision.id(),
                        revision.name(),
                        revision.edited().toEpochMilli(),
                        revision.editors().stream()
                                .filter(name -> !name.isEmpty())
                                .toList()))
                .toList();
        long selected = rows.isEmpty() || rows.stream().anyMatch(row -> row.id() == wanted)
                ? wanted
                : rows.get(0).id();
        show(new Data(rows, selected, notebook.changesSince(selected)));
    }
}
