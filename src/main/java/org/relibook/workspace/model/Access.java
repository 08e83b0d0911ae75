package org.relibook.workspace.model;

/** This enum ranks what a person may do with a notebook. Each level allows all that the ones before it do. */
public enum Access {
    NONE,
    /** Read without answers, move the sliders in private, export, and copy. */
    VIEW,
    /** Edit, run, see the answers and use the history. */
    EDIT,
    /** Share, hand out, trash and delete. */
    OWN;

    public boolean allows(Access needed) {
        return compareTo(needed) >= 0;
    }
}
