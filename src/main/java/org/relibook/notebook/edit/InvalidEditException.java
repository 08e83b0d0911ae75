package org.relibook.notebook.edit;

import org.relibook.notebook.RefusalException;

/** An edit was not made, because it would leave a cell or a notebook that is not allowed. */
public final class InvalidEditException extends RefusalException {
    private static final long serialVersionUID = 1;

    public InvalidEditException(String message) {
        super(message, null);
    }
}
