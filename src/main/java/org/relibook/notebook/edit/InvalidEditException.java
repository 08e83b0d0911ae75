package org.relibook.notebook.edit;

import org.relibook.notebook.RefusalException;

/** This exception refuses an edit that would leave a cell or a notebook that is not allowed. */
public final class InvalidEditException extends RefusalException {
    private static final long serialVersionUID = 1;

    public InvalidEditException(String message) {
        super(message, null);
    }
}
