package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that the person is not, or is no longer, allowed to do what they asked. */
public final class PermissionException extends RefusalException {
    private static final long serialVersionUID = 1;

    public PermissionException(String message) {
        super(message, null);
    }

    /** The message gives no reason, so it tells nothing about what exists. */
    public static PermissionException denied() {
        return new PermissionException("You are not allowed to do that.");
    }
}
