package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that something which the person typed, picked or uploaded cannot be used. */
public final class InvalidInputException extends RefusalException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        super(message, null);
    }
}
