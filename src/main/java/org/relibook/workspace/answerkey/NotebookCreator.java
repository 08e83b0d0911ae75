package org.relibook.workspace.answerkey;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.relibook.notebook.Notebook;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;

/** This class stores a copied or imported notebook, and notes which answer keys its sealed questions need. */
public final class NotebookCreator {
    private final NotebookRepository notebooks;
    private final AnswerKeyStore answerKeys;
    private final Transactions transactions;

    public NotebookCreator(NotebookRepository notebooks, AnswerKeyStore answerKeys, Transactions transactions) {
        this.notebooks = notebooks;
        this.answerKeys = answerKeys;
        this.transactions = transactions;
    }

    /** Returns its id. */
    public String insertCopy(Person owner, Notebook notebook, String fallbackTitle) {
        AtomicReference<String> id = new AtomicReference<>("");
        transactions.save(() -> {
            String made = notebooks.insert(owner, notebook, fallbackTitle);
            answerKeys.retainFor(made, notebook.cells());
            id.set(made);
        });
        return String.valueOf(id.get());
    }

    /** A file's cells are numbered as they come. An answer key must not take those numbers for the ids of the cells that it refers to. */
    public String insertImported(Person owner, Notebook notebook, String fallbackTitle) {
        return insertCopy(
                owner,
                notebook.map(cell -> answerKeys.findFor(cell).isEmpty()
                        ? cell
                        : cell.withId(UUID.randomUUID().toString())),
                fallbackTitle);
    }
}
