package org.relibook.notebook;

import java.util.Locale;

/** A show mark says how much of a cell the reading view, a slide, an HTML export and a printed page have. */
public enum Show {
    /** The cell's result is there, and its inputs are folded away. */
    SHOWN,
    RESULT,
    HIDDEN;

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the mark's name on the page. */
    public String label() {
        return this == RESULT ? "result only" : word();
    }
}
