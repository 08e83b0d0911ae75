package org.relibook.notebook;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;

/**
 * This record holds the outcome of a step that checks user input: a value if it passed, and otherwise the problems
 * found.
 */
public record Checked<T>(@Nullable T value, List<Problem> problems) {
    public static <T> Checked<T> of(Supplier<T> reading) {
        try {
            return new Checked<>(reading.get(), List.of());
        } catch (ProblemException refused) {
            return new Checked<>(null, refused.problems());
        }
    }

    /** @throws ProblemException if there were problems */
    public T get() {
        ProblemException.throwIfAny(problems);
        return requireNonNull(value);
    }

    public Optional<T> optional() {
        return Optional.ofNullable(value);
    }
}
