package org.relibook.models.markov.language;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;

/**
 * This record holds the checked properties of one text, in their order. {@code problems} are those of the declarations
 * among them.
 */
public record PropertyList(List<Property> properties, List<Problem> problems) {
    /** {@code term} is null if the property has problems. */
    public record Property(
            String text, @Nullable String name, @Nullable Term term, List<Problem> problems, Span span) {}
}
