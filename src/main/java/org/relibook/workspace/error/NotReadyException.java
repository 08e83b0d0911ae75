package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that the answer to a question cannot be worked out in the notebook as it is now. */
public final class NotReadyException extends RefusalException {
    private static final long serialVersionUID = 1;

    public NotReadyException(String message) {
        super(message, null);
    }
}
