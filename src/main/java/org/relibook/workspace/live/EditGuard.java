package org.relibook.workspace.live;

import org.relibook.notebook.Notebook;
import org.relibook.workspace.model.Person;

/** This interface lets a higher package veto or adjust the changes to a live notebook. It is called under its lock. */
public interface EditGuard {
    /** Sees each change before it is saved, and throws {@link PermissionException} to refuse it. */
    void admit(String id, Notebook before, Notebook after, Person author);

    /** Returns what the notebook becomes if that revision is restored. */
    Notebook adaptRevision(String id, Notebook revision, Notebook present);
}
