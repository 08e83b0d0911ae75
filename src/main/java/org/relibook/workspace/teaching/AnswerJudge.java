package org.relibook.workspace.teaching;

import java.time.Clock;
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
import org.relibook.workspace.answerkey.AnswerKeyStore;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.db.Transactions;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.model.AnswerFeedback;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.teaching.HandoutRepository.ClassQuestion;

/** This class marks attempts at questions, and records those that a student makes at the questions of a handout. */
public final class AnswerJudge {
    private final HandoutRepository handouts;
    private final AnswerRepository answers;
    private final NotebookRepository notebooks;
    private final AnswerKeyStore answerKeys;
    private final ClassLock lock;
    private final ChangeSignal classChanges;
    private final Clock clock;

    public AnswerJudge(
            HandoutRepository handouts,
            AnswerRepository answers,
            NotebookRepository notebooks,
            AnswerKeyStore answerKeys,
            ClassLock lock,
            ChangeSignal classChanges,
            Clock clock) {
        this.handouts = handouts;
        this.answers = answers;
        this.notebooks = notebooks;
        this.answerKeys = answerKeys;
        this.lock = lock;
        this.classChanges = classChanges;
        this.clock = clock;
    }

    public AnswerFeedback judge(Person person, String notebook, NotebookState state, String id, String given) {
        Cell cell = state.notebook().find(id).orElseThrow(ConflictException::cellDeleted);
        // A correction is sent under the same lock, so no attempt is marked by a key that has just been replaced.
        return lock.get(() -> {
            // Found by the cell's key, so that an attempt in a duplicate of the copy counts too.
            Optional<ClassQuestion> asked = handouts.findQuestionAskedOf(student(person, notebook), cell);
            if (asked.filter(ClassQuestion::retired).isPresent()) {
                throw new ConflictException(
                        "The teacher has replaced or removed this question. Open the lesson from the home page.");
            }
            Question question = withAnswer(state, cell, asked);
            Question.Verdict verdict = question.judge(given);
            boolean right = verdict == Question.Verdict.RIGHT;
            if (person.kind() == Person.Kind.STUDENT && verdict != Question.Verdict.UNREADABLE) {
                asked.ifPresent(handedOut -> record(handedOut.key(), person.id(), given, question.answer(), right));
            }
            return new AnswerFeedback(verdict, given, right ? question.explanation() : "");
        });
    }

    /** Returns whose attempts these are: a teacher who reads a student's copy sees that student's. */
    private String student(Person person, String notebook) {
        return person.kind() == Person.Kind.STUDENT ? person.id() : notebooks.ownerOf(notebook);
    }

    /** The same answer twice in a row is one attempt, however it came to be sent again. */
    private void record(String question, String student, String given, String expected, boolean correct) {
        Optional<Attempt> last = answers.of(question, student).stream().reduce((earlier, later) -> later);
        boolean repeated = last.filter(before -> before.given().strip().equals(given.strip())
                        && before.expected().equals(expected)
                        && before.correct() == correct)
                .isPresent();
        if (!repeated) {
            int number = last.map(Attempt::number).orElse(0) + 1;
            Transactions.saving(() -> answers.write(
                    List.of(new Attempt(question, student, number, given, expected, correct, clock.instant()))));
            classChanges.fire();
        }
    }

    /** Returns the attempt that counts, if the cell asks a question of a handout. */
    public Optional<AnswerFeedback> recorded(Person person, String notebook, NotebookState state, String id) {
        String student = student(person, notebook);
        return state.notebook()
                .find(id)
                .flatMap(cell -> handouts.findQuestionAskedOf(student, cell)
                        .flatMap(asked -> Attempt.counted(answers.of(asked.key(), student))
                                .map(counted -> counted.correct()
                                        ? new AnswerFeedback(
                                                Question.Verdict.RIGHT,
                                                counted.given(),
                                                explanation(state, cell, asked))
                                        : new AnswerFeedback(Question.Verdict.WRONG, counted.given(), ""))));
    }

    private String explanation(NotebookState state, Cell cell, ClassQuestion asked) {
        try {
            return withAnswer(state, cell, Optional.of(asked)).explanation();
        } catch (NotReadyException notNow) {
            return "";
        }
    }

    /** A question with its answer. Throws {@link NotReadyException} if that cannot be had now. */
    Question withAnswer(NotebookState state, Cell cell) {
        return withAnswer(state, cell, Optional.empty());
    }

    /** No message may quote a sealed question's problem, which would quote its answer. */
    private Question withAnswer(NotebookState state, Cell cell, Optional<ClassQuestion> handedOut) {
        if (state.of(cell).stale() || !(state.of(cell).output() instanceof Output.Asked asked)) {
            throw new NotReadyException("This question is not ready.");
        }
        if (asked.question().seal().isEmpty()) {
            return asked.question();
        }
        String source = handedOut
                .map(ClassQuestion::answerKey)
                .or(() -> answerKeys.findFor(cell))
                .map(stored -> stored.sourceFor(cell, state.notebook()))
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
