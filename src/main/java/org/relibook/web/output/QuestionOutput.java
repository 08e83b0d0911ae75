package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.cells.TypedNumber;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.workspace.teaching.AnswerFeedback;
import org.relibook.workspace.teaching.ClassNote;

/** A question, judged on the server. The element learns of the explanation only once it has been earned. */
final class QuestionOutput extends Widget<QuestionOutput.Model> implements CellOutput {
    private static final long serialVersionUID = 1;

    /**
     * The prompt, choices, hint and explanation are HTML. {@code verdict} is of the last try, and null before the first. {@code
     * form} rises when what was typed no longer belongs to the question.
     */
    record Model(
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
            int form,
            boolean ready,
            boolean locked,
            boolean practice,
            boolean corrected) {}

    /** {@code given} is what was typed, or the number of a choice. */
    record Try(int form, String given) {}

    private final String id;
    private final transient NotebookEditor editing;
    private transient @Nullable Question question;
    private transient @Nullable AnswerFeedback reply;

    /** The try that counts in class, which after a right one is not the last. */
    private transient @Nullable AnswerFeedback counted;

    private transient ClassNote note = new ClassNote.None();
    private int tries;
    private int form;
    private boolean ready;

    /** Whether the teacher has changed the wording or the mark under the student's eyes, since their last try. */
    private boolean corrected;

    QuestionOutput(String id, NotebookEditor editing) {
        super("rb-question");
        this.id = id;
        this.editing = editing;
        on("answer", Try.class, this::judge);
    }

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        Question now = state.output() instanceof Output.Asked asked ? asked.question() : null;
        ClassNote noted = editing.notebook().classNote();
        boolean changed = !Objects.equals(now, question);
        if (changed || edition(noted) != edition(note)) {
            AnswerFeedback recorded = editing.notebook().recordedAnswer(id).orElse(null);
            boolean reworded = !wording(now).equals(wording(question));
            boolean remarked = !mark(recorded).equals(mark(counted));
            corrected |= noted instanceof ClassNote.Counted inClass
                    && inClass.locked().contains(id)
                    && ((reworded && question != null && now != null)
                            || (remarked && counted != null && edition(noted) != edition(note)));
            if (reworded || (remarked && recorded != null)) {
                form++;
                reply = recorded;
            } else {
                // What was typed stays. Only the try that counts is known to have kept its verdict.
                reply = mark(reply).equals(mark(recorded)) ? recorded : null;
            }
            counted = recorded;
        } else if (ready != state.stale() && noted.equals(note)) {
            return;
        }
        question = now;
        note = noted;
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

    private static List<?> mark(@Nullable AnswerFeedback made) {
        return made == null ? List.of() : List.of(made.verdict(), made.given());
    }

    private void judge(Try made) {
        // The question may have been replaced while the answer was on its way, or before this page was told.
        editing.refresh();
        if (question == null || made.form() != form) {
            editing.toast().say("The question has just changed, so that was not judged. Read it again.");
            return;
        }
        List<String> choices = question.choices();
        String given = IntStream.range(0, choices.size())
                .filter(index -> String.valueOf(index).equals(made.given()))
                .mapToObj(choices::get)
                .findFirst()
                .orElse(made.given());
        // If this try cannot be judged, the last one's verdict must not stand beside it.
        reply = null;
        if (editing.toast().attempt(() -> reply = editing.notebook().answer(id, given))) {
            counted = editing.notebook().recordedAnswer(id).orElse(null);
            tries++;
            corrected = false;
        }
        draw();
    }

    private void draw() {
        if (question != null) {
            String given = reply == null ? "" : reply.given();
            show(new Model(
                    Markdown.html(question.prompt()),
                    question.choices().stream().map(Markdown::html).toList(),
                    question.unit(),
                    Markdown.html(question.hint()),
                    reply == null ? null : reply.verdict(),
                    TypedNumber.advice(given, question.unit()),
                    given,
                    question.choices().indexOf(given),
                    reply == null ? "" : Markdown.html(reply.explanation()),
                    tries,
                    form,
                    ready,
                    note instanceof ClassNote.Counted counted
                            && counted.locked().contains(id),
                    note instanceof ClassNote.Practice,
                    corrected));
        }
    }
}
