package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Revision;

/** This dialog lists a notebook's revisions and compares them. It also names, renames, deletes and restores versions. */
@Tag("rb-history")
final class HistoryDialog extends Widget<HistoryDialog.Data> {
    private static final long serialVersionUID = 1;

    /** {@code fixed} says why the revision cannot be renamed or deleted, and is empty if it can. */
    record Row(long id, String name, long millis, List<String> editors, String fixed) {}

    record NewName(long revision, String name) {}

    /**
     * {@code changes} lead from the older to the newer of the {@code selected} revision and the {@code other} one, which
     * is 0 for the notebook as it is. The dialog shows a {@code problem} itself, since it would cover a toast.
     */
    record Data(
            List<Row> revisions,
            long selected,
            long other,
            List<CellDiff> changes,
            boolean mayDelete,
            String problem) {}

    private final transient OpenNotebook notebook;
    private final transient NotebookEditor editor;
    private long selected;
    private long other;

    HistoryDialog(OpenNotebook notebook, NotebookEditor editor) {
        this.notebook = notebook;
        this.editor = editor;
        show(new Data(List.of(), 0, 0, List.of(), false, ""));
    }

    @OnEvent("name")
    void nameVersion(String name) {
        selected = 0;
        other = 0;
        change(() -> notebook.nameVersion(unused(name, 0)));
    }

    @OnEvent("rename")
    void rename(NewName wanted) {
        change(() -> notebook.renameVersion(wanted.revision(), unused(wanted.name(), wanted.revision())));
    }

    /** The versions that Relibook names itself may share a name, so only what a person types is checked. */
    private String unused(String name, long own) {
        String wanted = name.strip();
        if (!wanted.isEmpty()
                && notebook.revisions().stream()
                        .anyMatch(kept -> kept.id() != own && kept.name().equals(wanted))) {
            throw new InvalidInputException(
                    "There already is a version “" + wanted + "”. Choose another name, or rename that one first.");
        }
        return name;
    }

    @OnEvent("delete")
    void delete(long revision) {
        change(() -> notebook.deleteVersion(revision));
    }

    @OnEvent("restore")
    void restore(long revision) {
        editor.restore(revision);
    }

    /** With 0, as when the dialog opens, it shows the changes since the latest revision. */
    @OnEvent("choose")
    void choose(long revision) {
        selected = revision;
        other = revision == 0 ? 0 : other;
        refresh("");
    }

    @OnEvent("compare")
    void compare(long revision) {
        other = revision;
        refresh("");
    }

    private void change(Runnable change) {
        String problem = "";
        try {
            change.run();
        } catch (RefusalException refused) {
            problem = String.valueOf(refused.getMessage());
        }
        refresh(problem);
    }

    private void refresh(String problem) {
        List<Row> rows = notebook.revisions().stream().map(HistoryDialog::row).toList();
        List<Long> ids = rows.stream().map(Row::id).toList();
        selected = ids.isEmpty() || ids.contains(selected) ? selected : ids.get(0);
        other = other != selected && ids.contains(other) ? other : 0;
        List<CellDiff> changes = other == 0
                ? notebook.changesSince(selected)
                : notebook.changesBetween(Math.min(selected, other), Math.max(selected, other));
        show(new Data(rows, selected, other, changes, notebook.access() == Access.OWN, problem));
    }

    private static Row row(Revision revision) {
        return new Row(
                revision.id(),
                revision.name(),
                revision.edited().toEpochMilli(),
                revision.editors().stream().filter(name -> !name.isEmpty()).toList(),
                revision.use().reason());
    }
}
