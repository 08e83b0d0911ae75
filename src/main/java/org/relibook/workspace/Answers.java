package org.relibook.workspace;

import java.util.Map;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Edit;
import org.relibook.notebook.Question;
import org.relibook.notebook.Results;
import org.relibook.notebook.SealedQuestion;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.ProblemException;

/** Judges tries at the questions of one notebook, and records those that a student makes at a handout's. */
final class Answers {
    private static final int LONGEST_KEPT = 500;

    private final Store store;
    private final NotebookState state;

    Answers(Store store, NotebookState state) {
        this.store = store;
        this.state = state;
    }

    Reply judge(Person person, String id, String given) {
        Cell cell = cell(id);
        Question question = whole(cell);
        Question.Verdict verdict = question.judge(given);
        if (person.kind() == Person.Kind.STUDENT && verdict != Question.Verdict.UNREADABLE) {
            seal(cell)
                    .ifPresent(
                            seal -> record(person, seal, given, question.answer(), verdict == Question.Verdict.RIGHT));
        }
        return new Reply(verdict, given, verdict == Question.Verdict.RIGHT ? question.explanation() : "");
    }

    /** By the seal, so that a try in a duplicate of the copy counts too, and one at a rewritten question does not. */
    private void record(Person student, Seals.Seal seal, String given, String expected, boolean correct) {
        store.database
                .sql(
                        """
                        MERGE INTO answer a USING (
                            SELECT h.id FROM handout h JOIN account s ON s.class_id = h.class_id
                            WHERE s.id = ?1 AND h.notebook_id = ?2) h
                        ON handout_id = h.id AND student_id = ?1 AND cell_id = ?3
                        WHEN MATCHED AND NOT correct THEN UPDATE SET question = ?4, given = ?5, expected = ?6,
                            correct = ?7, tries = tries + 1, answered_at = ?8
                        WHEN NOT MATCHED THEN INSERT VALUES (h.id, ?1, ?3, ?4, ?5, ?6, ?7, 1, ?8)""",
                        student.id(),
                        seal.notebook(),
                        seal.cell(),
                        seal.name(),
                        given.substring(0, Math.min(given.length(), LONGEST_KEPT)),
                        expected,
                        correct,
                        store.clock.instant())
                .update();
        store.classNews.fire();
    }

    Optional<Reply> recorded(String notebook, String id) {
        return store.database
                .sql(
                        "SELECT correct, given FROM answer a JOIN notebook n ON n.handout_id = a.handout_id AND owner_id = student_id WHERE n.id = ? AND cell_id = ?",
                        notebook,
                        id)
                .query((row, number) -> Map.entry(row.getBoolean(1), row.getString(2)))
                .optional()
                .map(last -> last.getKey()
                        ? new Reply(Question.Verdict.RIGHT, last.getValue(), explanation(id))
                        : new Reply(Question.Verdict.WRONG, last.getValue(), ""));
    }

    private String explanation(String id) {
        try {
            return whole(cell(id)).explanation();
        } catch (Edit.Refused notNow) {
            return "";
        }
    }

    private Cell cell(String id) {
        return state.notebook().find(id).orElseThrow(() -> new Edit.Refused("That cell has been deleted."));
    }

    private Optional<Seals.Seal> seal(Cell cell) {
        return SealedQuestion.key(cell).flatMap(store.seals::find);
    }

    /** No message may quote a sealed question's problem, which would quote its answer. */
    private Question whole(Cell cell) {
        if (state.of(cell).stale() || !(state.of(cell).output() instanceof Output.Asked asked)) {
            throw new Edit.Refused("This question is not ready.");
        }
        if (asked.question().seal().isEmpty()) {
            return asked.question();
        }
        try {
            Question question = SealedQuestion.open(
                    state.definitions(),
                    cell,
                    seal(cell).map(Seals.Seal::source).orElse(cell.source()),
                    state.results());
            if (!question.seal().isEmpty()) {
                throw new Edit.Refused("The answer is kept on another server: the one that this copy came from.");
            }
            return question;
        } catch (Results.Pending pending) {
            throw new Edit.Refused("The answer needs `" + pending.cell() + "` to be solved first.");
        } catch (ProblemException broken) {
            throw new Edit.Refused(
                    "The answer cannot be worked out: a cell that it needs was changed, or the question has a mistake.");
        }
    }
}
