package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.cells.Renaming;
import org.relibook.notebook.cells.TypedNumber;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.workspace.ClassNote;
import org.relibook.workspace.model.AnswerFeedback;

/**
 * This widget asks a question and has the answer judged on the server. The browser gets the explanation only once it
 * has been earned.
 */
@Tag("rb-question")
final class QuestionOutput extends Widget<QuestionOutput.Data> implements CellOutput {
    private static final long serialVersionUID = 1;

    /**
     * The prompt, choices, hint and explanation are HTML. {@code verdict} is of the last try, and null before the first. {@code
     * form} rises when what was typed no longer belongs to the question.
     */
    record Data(
            String prompt,
            List<String> choices,
            String unit,
            String hint,
            Question.@Nullable Verdict verdict,
            String advice,
            String given,
            int chosen,
            String explanation,
            int tries,
            int version,
            boolean ready,
            boolean locked,
            boolean practice,
            boolean corrected) {}

    /** {@code given} is what was typed, or the number of a choice. */
    record Answer(int version, String given) {}

    private final String id;
    private final transient NotebookEditor editor;
    private transient @Nullable Question question;
    private transient @Nullable FilledQuestion texts;

    /** This is the notebook whose names of cells the live text of {@link #question} has. */
    private transient Notebook askedIn = Notebook.empty();

    private final transient LiveExplanation explanation = new LiveExplanation();
    private transient @Nullable AnswerFeedback feedback;

    /** This is the try that counts in class, which after a right one is not the last. */
    private transient @Nullable AnswerFeedback counted;

    private transient ClassNote note = new ClassNote.None();
    private int tries;
    private int version;
    private boolean ready;

    /** This is true if the teacher has changed the wording or the mark on this page since the student's last try. */
    private boolean corrected;

    QuestionOutput(String id, NotebookEditor editor) {
        this.id = id;
        this.editor = editor;
    }

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        Output.Asked asked = state.output() instanceof Output.Asked output ? output : null;
        Question now = asked == null ? null : asked.question();
        FilledQuestion filled = asked == null ? null : asked.texts();
        if (!Objects.equals(now, question)) {
            // A cell's new name in live text does not make it another question, and nor do values that move.
            Notebook notebook = editor.state().notebook();
            question = question == null ? null : question.renamed(Renaming.between(askedIn, notebook));
            askedIn = notebook;
        }
        ClassNote currentNote = editor.notebook().classNote();
        boolean changed = !Objects.equals(now, question);
        if (changed || edition(currentNote) != edition(note)) {
            AnswerFeedback recorded = editor.notebook().recordedAnswer(id).orElse(null);
            boolean reworded = !wording(now).equals(wording(question));
            boolean markChanged = !mark(recorded).equals(mark(counted));
            corrected |= currentNote instanceof ClassNote.Counted inClass
                    && inClass.locked().contains(id)
                    && ((reworded && question != null && now != null)
                            || (markChanged && counted != null && edition(currentNote) != edition(note)));
            if (reworded || (markChanged && recorded != null)) {
                version++;
                feedback = recorded;
            } else {
                // What was typed stays. Only the try that counts is known to have kept its verdict.
                feedback = mark(feedback).equals(mark(recorded)) ? recorded : null;
            }
            counted = recorded;
        } else if (ready != state.stale()
                && currentNote.equals(note)
                && Objects.equals(filled, texts)
                && !explanation.isLive()) {
            return;
        }
        question = now;
        texts = filled;
        note = currentNote;
        ready = !state.stale();
        draw();
    }

    private static int edition(ClassNote note) {
        return note instanceof ClassNote.Counted counted
                ? counted.edition()
                : note instanceof ClassNote.StudentsWork work ? work.edition() : 0;
    }

    private static List<?> wording(@Nullable Question asked) {
        return asked == null ? List.of() : List.of(asked.prompt(), asked.choices(), asked.unit());
    }

    private static List<?> mark(@Nullable AnswerFeedback answer) {
        return answer == null ? List.of() : List.of(answer.verdict(), answer.given());
    }

    @OnEvent("answer")
    void judge(Answer answer) {
        // The question may have been replaced while the answer was on its way, or before this page was told.
        editor.refresh();
        if (question == null || answer.version() != version) {
            editor.toast().say("The question has just changed, so that was not judged. Read it again.");
            return;
        }
        List<String> choices = question.choices();
        String given = IntStream.range(0, choices.size())
                .filter(index -> String.valueOf(index).equals(answer.given()))
                .mapToObj(choices::get)
                .findFirst()
                .orElse(answer.given());
        // If this try cannot be judged, the last one's verdict must not stand beside it.
        feedback = null;
        if (editor.toast().attempt(() -> feedback = editor.notebook().answer(id, given))) {
            counted = editor.notebook().recordedAnswer(id).orElse(null);
            tries++;
            corrected = false;
        }
        draw();
    }

    private void draw() {
        if (question != null && texts != null) {
            String given = feedback == null ? "" : feedback.given();
            show(new Data(
                    Markdown.html(texts.prompt()),
                    texts.choices().stream().map(Markdown::html).toList(),
                    question.unit(),
                    Markdown.html(texts.hint()),
                    feedback == null ? null : feedback.verdict(),
                    TypedNumber.advice(given, question.unit()),
                    given,
                    question.choices().indexOf(given),
                    explanation.html(feedback == null ? "" : feedback.explanation(), editor::state),
                    tries,
                    version,
                    ready,
                    note instanceof ClassNote.Counted counted
                            && counted.locked().contains(id),
                    note instanceof ClassNote.Practice,
                    corrected));
        }
    }
}
