package org.relibook.workspace.model;

import java.util.List;
import org.relibook.notebook.cells.AnswerKey;

/**
 * This record shows a teacher what sending a handout's changes to its class would do.
 *
 * @param models the new and changed cells that answers come from, which every student would get
 * @param otherCells the other changed cells that are no questions, which only students who have not started would get
 * @param obstacles what has to be mended before anything can be sent
 * @param token stands for these very changes, so that no others are sent in their place
 */
public record HandoutReview(
        String handout,
        List<Change> changes,
        List<Model> models,
        List<String> otherCells,
        List<String> obstacles,
        String token) {

    public enum Kind {
        /** The same question. It keeps its column, and the tries at it are judged again. */
        CORRECTED,
        /** Another question in the same cell. It gets a column of its own. */
        REPLACED,
        /** The same question, with a key by which the tries so far cannot be judged. It gets a column of its own. */
        ASKED_AGAIN,
        /** A question that the class had before. It gets its column back, with the tries in it. */
        RESTORED,
        ADDED,
        REMOVED
    }

    /** {@code answered} counts the students who have tried the question as it was. {@code marks} are those that would change. */
    public record Change(
            Kind kind, String name, List<AnswerKey.Difference> differences, int answered, List<Mark> marks) {}

    /** A cell, and the questions that use it. */
    public record Model(String name, List<String> questions) {}

    /** A student's answer, and the mark that it would get. */
    public record Mark(String student, String given, boolean right) {}

    public boolean hasChanges() {
        return !changes.isEmpty() || !models.isEmpty() || !otherCells.isEmpty();
    }
}
