package org.relibook.notebook.forms;

import java.util.function.Supplier;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.edit.InvalidEditException;

/** This exception refuses a form that is saved as a whole, and names the field that is to be mended. */
public final class InvalidFieldException extends RefusalException {
    private static final long serialVersionUID = 1;

    private final String field;

    InvalidFieldException(String field, String message) {
        super(message, null);
        this.field = field;
    }

    public String field() {
        return field;
    }

    /** Reads one field, and lays any refusal at that field. */
    static <T> T at(String field, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InvalidEditException refused) {
            throw new InvalidFieldException(field, String.valueOf(refused.getMessage()));
        }
    }
}
