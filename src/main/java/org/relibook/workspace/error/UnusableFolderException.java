package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that a server cannot start on a data folder, such as one that is in use or damaged. */
public final class UnusableFolderException extends RefusalException {
    private static final long serialVersionUID = 1;

    public UnusableFolderException(String message) {
        super(message, null);
    }

    public UnusableFolderException(String message, Throwable cause) {
        super(message, cause);
    }
}
