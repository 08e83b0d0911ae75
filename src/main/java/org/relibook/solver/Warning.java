package org.relibook.solver;

import org.jspecify.annotations.Nullable;

/**
 * A warning is a doubt about a result, or if {@code fatal}, the reason why a part of it is missing. It names a dotted
 * path into the scenario or the analysis's fields, not a place in a cell, because a cached result outlives the layout
 * of the text. *
 *
 * @param inText a place within that field's text; null for the field as a whole
 */
public record Warning(String field, @Nullable Span inText, String message, boolean fatal) {
    public Warning(String field, String message) {
        this(field, null, message, false);
    }

    /** Makes a fatal warning from a problem whose span names a field in place of a cell. */
    public static Warning failure(Problem problem) {
        return new Warning(problem.span().cell(), problem.span(), problem.message(), true);
    }
}
