package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that the database could not be written. The request itself may have been fine. */
public final class StorageException extends RefusalException {
    private static final long serialVersionUID = 1;

    public StorageException(String message, Throwable cause) {
        super(message, cause);
    }
}
