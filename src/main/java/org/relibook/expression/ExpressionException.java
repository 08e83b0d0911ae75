package org.relibook.expression;

import static java.util.Objects.requireNonNull;

import org.antlr.v4.runtime.Token;

/** This exception reports a mistake in an expression's text, with its place in that text. */
public final class ExpressionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int start;
    private final int end;

    ExpressionException(Token first, Token last, String message) {
        super(message);
        start = first.getStartIndex();
        end = last.getStopIndex() + 1;
    }

    ExpressionException(Token token, String message) {
        this(token, token, message);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    /** The code points before the mistake. */
    public int start() {
        return start;
    }

    /** The code points up to the mistake's end. */
    public int end() {
        return end;
    }
}
