package org.relibook.solver;

import java.util.function.Supplier;

/** A translation is a part of a scenario, put in another {@link Language} with questions that give the same figures. */
public record Translation(String label, String language, Supplier<String> model, String questions) {
    /** This exception is thrown by {@code model}, with a sentence that says what size would do. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        public TooLarge(String message) {
            super(message, null, false, false);
        }
    }
}
