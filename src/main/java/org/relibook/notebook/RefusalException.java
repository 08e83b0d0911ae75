package org.relibook.notebook;

import org.jspecify.annotations.Nullable;

/**
 * This exception says that a request was not carried out, with a message that tells the user why. Each subclass stands
 * for one kind of reason.
 */
public abstract class RefusalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** No stack trace is kept, since a refusal is an expected outcome and not a fault. */
    protected RefusalException(String message, @Nullable Throwable cause) {
        super(message, cause, false, false);
    }
}
