package org.relibook.workspace.live;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.store.Store;

/** Stores a copied or imported notebook together with its claim on the answers of its sealed questions. */
public final class NotebookCreator {
    private final Store store;

    public NotebookCreator(Store store) {
        this.store = store;
    }

    /** Returns its id. */
    String insertCopy(Person owner, Notebook notebook, String fallbackTitle) {
        AtomicReference<String> id = new AtomicReference<>("");
        Database.saving(() -> store.database.inTransaction(() -> {
            String made = store.notebooks.insert(owner, notebook, fallbackTitle, "");
            store.seals.hold(made, notebook.cells());
            id.set(made);
        }));
        return String.valueOf(id.get());
    }

    /** A file's cells are numbered as they come. A seal must not take those numbers for the ids of the cells that it refers to. */
    public String insertImported(Person owner, Notebook notebook, String fallbackTitle) {
        return insertCopy(
                owner,
                notebook.map(cell -> store.seals.of(cell).isEmpty()
                        ? cell
                        : new Cell(
                                UUID.randomUUID().toString(),
                                cell.role(),
                                cell.language(),
                                cell.name(),
                                cell.source(),
                                cell.collapsed(),
                                cell.verbatim())),
                fallbackTitle);
    }
}
