package org.relibook.web.editing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.relibook.notebook.edit.NotebookChange;

/** This stack holds the changes that one tab can undo, or redo, with the latest on top. */
final class UndoHistory {
    private static final int MAX_STEPS = 200;
    private static final long MAX_CHARACTERS = 50_000_000;

    /** {@code description} follows "Undo". Changes with the same {@code gesture}, such as one drag, are one step. */
    record Step(String description, String gesture, NotebookChange change, long characters) {
        Step(String description, String gesture, NotebookChange change) {
            this(
                    description,
                    gesture,
                    change,
                    change.replaced().stream()
                            .mapToLong(cell -> cell.source().length())
                            .sum());
        }
    }

    private final Deque<Step> steps = new ArrayDeque<>();

    Optional<Step> latest() {
        return Optional.ofNullable(steps.peek());
    }

    void add(Step step) {
        Optional<NotebookChange> joined = latest().filter(
                        latest -> !step.gesture().isEmpty() && latest.gesture().equals(step.gesture()))
                .flatMap(latest -> latest.change().followedBy(step.change()));
        String description = joined.isPresent() ? steps.pop().description() : step.description();
        NotebookChange change = joined.orElse(step.change());
        if (!change.isEmpty()) {
            steps.push(new Step(description, step.gesture(), change));
        }
        while (steps.size() > MAX_STEPS
                || (steps.size() > 1
                        && steps.stream().mapToLong(Step::characters).sum() > MAX_CHARACTERS)) {
            steps.removeLast();
        }
    }

    void remove(Step step) {
        steps.remove(step);
    }

    boolean contains(Step step) {
        return steps.contains(step);
    }

    void clear() {
        steps.clear();
    }
}
