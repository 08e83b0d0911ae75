package org.relibook.workspace.teaching;

import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.cells.SealedQuestion;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.solver.ProblemException;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.store.Store;
import org.relibook.workspace.teaching.AnswerRepository.Try;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;

/** Judges tries at the questions of one notebook, and records those that a student makes at a handout's. */
public final class AnswerJudge {
    private final Store store;
    private final Person person;
    private final String notebook;
    private final NotebookState state;
    private final AnswerRepository rows;

    public AnswerJudge(Store store, Person person, String notebook, NotebookState state) {
        this.store = store;
        this.person = person;
        this.notebook = notebook;
        this.state = state;
        rows = new AnswerRepository(store.database);
    }

    public AnswerFeedback judge(String id, String given) {
        Cell cell = cell(id);
        // A correction is sent under the same lock, so no try is stored with the mark of a key that has just been
        // replaced.
        synchronized (store.classNews) {
            Optional<ClassQuestion> asked = classQuestion(cell);
            if (asked.filter(ClassQuestion::retired).isPresent()) {
                throw new ConflictException(
                        "The teacher has replaced or removed this question. Open the lesson from the home page.");
            }
            Question question = whole(cell, asked);
            Question.Verdict verdict = question.judge(given);
            boolean right = verdict == Question.Verdict.RIGHT;
            if (person.kind() == Person.Kind.STUDENT && verdict != Question.Verdict.UNREADABLE) {
                asked.ifPresent(handedOut -> record(handedOut.key(), person.id(), given, question.answer(), right));
            }
            return new AnswerFeedback(verdict, given, right ? question.explanation() : "");
        }
    }

    /** By the cell's key, so that a try in a duplicate of the copy counts too. */
    private Optional<ClassQuestion> classQuestion(Cell cell) {
        return new HandoutRepository(store).askedOf(student(), cell);
    }

    /** Whose answers these are: a teacher who reads a student's copy sees that student's. */
    private String student() {
        if (person.kind() == Person.Kind.STUDENT) {
            return person.id();
        }
        return store.database
                .sql("SELECT owner_id FROM notebook WHERE id = ?", notebook)
                .query(String.class)
                .optional()
                .orElse("");
    }

    /** The same answer twice in a row is one try, however it came to be sent again. */
    private void record(String question, String student, String given, String expected, boolean correct) {
        Optional<Try> last = rows.of(question, student).stream().reduce((earlier, later) -> later);
        boolean repeated = last.filter(before -> before.given().strip().equals(given.strip())
                        && before.expected().equals(expected)
                        && before.correct() == correct)
                .isPresent();
        if (!repeated) {
            int number = last.map(Try::number).orElse(0) + 1;
            Database.saving(() -> rows.write(
                    List.of(new Try(question, student, number, given, expected, correct, store.clock.instant()))));
            store.classNews.fire();
        }
    }

    public Optional<AnswerFeedback> recorded(String id) {
        return state.notebook()
                .find(id)
                .flatMap(this::classQuestion)
                .flatMap(asked -> AnswerRepository.counted(rows.of(asked.key(), student())))
                .map(counted -> counted.correct()
                        ? new AnswerFeedback(Question.Verdict.RIGHT, counted.given(), explanation(id))
                        : new AnswerFeedback(Question.Verdict.WRONG, counted.given(), ""));
    }

    private String explanation(String id) {
        try {
            return whole(cell(id), classQuestion(cell(id))).explanation();
        } catch (NotReadyException notNow) {
            return "";
        }
    }

    private Cell cell(String id) {
        return state.notebook().find(id).orElseThrow(ConflictException::cellDeleted);
    }

    /** A question with its answer. Throws {@link NotReadyException} if that cannot be had now. */
    Question whole(Cell cell) {
        return whole(cell, Optional.empty());
    }

    /** No message may quote a sealed question's problem, which would quote its answer. */
    private Question whole(Cell cell, Optional<ClassQuestion> handedOut) {
        if (state.of(cell).stale() || !(state.of(cell).output() instanceof Output.Asked asked)) {
            throw new NotReadyException("This question is not ready.");
        }
        if (asked.question().seal().isEmpty()) {
            return asked.question();
        }
        String source = handedOut
                .map(ClassQuestion::seal)
                .or(() -> store.seals.of(cell))
                .map(seal -> seal.sourceFor(cell, state.notebook()))
                .orElse(cell.source());
        try {
            Question question = SealedQuestion.open(state.definitions(), cell, source, state.results());
            if (!question.seal().isEmpty()) {
                throw new NotReadyException(
                        "The answer is not kept here: it is on the server that this copy came from, or was deleted with its notebook.");
            }
            return question;
        } catch (ResultLookup.Pending pending) {
            throw new NotReadyException("The answer needs `" + pending.cell() + "` to be solved first.");
        } catch (ProblemException broken) {
            throw new NotReadyException(
                    "The answer cannot be worked out: a cell that it needs was changed, or the question has a mistake.");
        }
    }
}
