package org.relibook.workspace.error;

import org.relibook.notebook.RefusalException;

/** This exception says that a password, a code or a one-time link was not accepted, or was guessed too often. */
public final class AuthenticationException extends RefusalException {
    private static final long serialVersionUID = 1;

    public AuthenticationException(String message) {
        super(message, null);
    }
}
