package org.relibook.notebook.layout;

/** These are the things that can be done to a part of a form, apart from giving it a value. */
public enum FormAction {
    /** Adds the field, column or entry that the argument names. Without a name, it adds a row to a table. */
    ADD,
    REMOVE,
    /** Gives an entry, or a column that is unknown, the name in the argument. */
    RENAME,
    /** Changes to the variant that the argument names. */
    CHOOSE,
    UP,
    DOWN,
    /** Adds the rows in the argument to a table, or writes them over it from one of its cells onwards. */
    PASTE,
    /** Turns to the page of a table that has the row whose index is the argument. */
    TURN
}
