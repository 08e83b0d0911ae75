package org.relibook.workspace.teaching;

import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;

/** This class picks out and seals the question cells of a notebook. */
public final class Questions {
    private Questions() {}

    public static List<Cell> cellsOf(Notebook notebook) {
        return notebook.cells().stream()
                .filter(cell -> cell.role() == Role.QUESTION)
                .toList();
    }

    /** A version as students get it, with the handout's keys in the place of its answers. */
    static Notebook sealed(Notebook version, List<ClassQuestion> questions) {
        return version.map(cell -> cell.role() != Role.QUESTION
                ? cell
                : SealedQuestion.seal(
                        cell,
                        questions.stream()
                                .filter(question -> question.current()
                                        && question.answerKey().cell().equals(cell.id()))
                                .findFirst()
                                .orElseThrow()
                                .key()));
    }
}
