package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that what a request names does not exist, or is hidden from the person who asked. */
public final class NotFoundException extends RefusalException {
    private static final long serialVersionUID = 1;

    public NotFoundException(String message) {
        super(message, null);
    }
}
