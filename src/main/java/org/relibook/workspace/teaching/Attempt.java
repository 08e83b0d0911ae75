package org.relibook.workspace.teaching;

import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * This record is one attempt by a student at a question of a handout.
 *
 * <p>{@code question} is the question's key. {@code expected} is what its answer came to in the student's copy.
 */
record Attempt(
        String question, String student, int number, String given, String expected, boolean correct, Instant time) {
    /** Returns the attempt that stands for a student's answer: the first right one, or else the last. */
    static Optional<Attempt> counted(List<Attempt> attempts) {
        return attempts.stream()
                .filter(Attempt::correct)
                .findFirst()
                .or(() -> attempts.stream().reduce((earlier, later) -> later));
    }
}
