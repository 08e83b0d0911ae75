package org.relibook.web;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Question;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.workspace.Reply;

/** A question, judged on the server. The element learns of the explanation only once it has been earned. */
final class QuestionOutput extends Widget<QuestionOutput.Model> implements CellOutput {
    private static final long serialVersionUID = 1;

    /** The prompt, choices, hint and explanation are HTML. {@code verdict} is of the last try, and null before the first. */
    record Model(
            String prompt,
            List<String> choices,
            String unit,
            String hint,
            Question.@Nullable Verdict verdict,
            String given,
            int chosen,
            String explanation,
            int tries,
            boolean ready) {}

    private final String id;
    private final transient Editing editing;
    private transient @Nullable Question question;
    private transient @Nullable Reply reply;
    private int tries;
    private boolean ready;

    QuestionOutput(String id, Editing editing) {
        super("rb-question");
        this.id = id;
        this.editing = editing;
        on("answer", String.class, this::judge);
        on(
                "choose",
                Integer.class,
                index -> judge(
                        question != null
                                        && index >= 0
                                        && index < question.choices().size()
                                ? question.choices().get(index)
                                : ""));
    }

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        Question now = state.output() instanceof Output.Asked asked ? asked.question() : null;
        if (!Objects.equals(now, question) || ready == state.stale()) {
            if (!Objects.equals(now, question)) {
                reply = editing.notebook().recordedAnswer(id).orElse(null);
            }
            question = now;
            ready = !state.stale();
            draw();
        }
    }

    private void judge(String given) {
        if (editing.toast().attempt(() -> reply = editing.notebook().answer(id, given))) {
            tries++;
            draw();
        }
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
                    given,
                    question.choices().indexOf(given),
                    reply == null ? "" : Markdown.html(reply.explanation()),
                    tries,
                    ready));
        }
    }
}
