package org.relibook.workspace.answerkey;

import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.AnswerKey;

/**
 * This record is the answer of one version of one question, as the server keeps it for the sealed copies.
 *
 * <p>{@code key} is random, so it tells nothing of the answer. {@code notebook} and {@code cell} are where the question
 * was written.
 */
public record StoredAnswerKey(String key, String notebook, String cell, String name, AnswerKey answer) {
    /** Returns the whole text of a cell that has this key. A key pasted into another cell may be among unrelated ids. */
    public String sourceFor(Cell sealed, Notebook in) {
        return sealed.id().equals(cell) ? answer.sourceIn(in) : answer.source();
    }
}
