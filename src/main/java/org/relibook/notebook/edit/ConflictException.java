package org.relibook.notebook.edit;

import org.relibook.notebook.RefusalException;

/** This exception refuses a change because what it was based on has since been changed or deleted. */
public final class ConflictException extends RefusalException {
    private static final long serialVersionUID = 1;

    public ConflictException(String message) {
        super(message, null);
    }

    public static ConflictException cellDeleted() {
        return new ConflictException("That cell has been deleted.");
    }
}
