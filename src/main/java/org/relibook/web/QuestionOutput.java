package org.relibook.web;

import com.vaadin.flow.component.Component;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Question;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.run.Output;

/** A question, judged on the server. The element learns of the explanation only once it has been earned. */
final class QuestionOutput extends Widget<QuestionOutput.Model> implements CellOutput {
    private static final long serialVersionUID = 1;

    /** All but {@code unit} is HTML. {@code verdict} is of the last try, and null before the first. */
    record Model(
            String prompt,
            List<String> choices,
            String unit,
            String hint,
            Question.@Nullable Verdict verdict,
            String explanation,
            int tries,
            boolean ready) {}

    private transient @Nullable Question question;
    private Question.@Nullable Verdict verdict;
    private int tries;
    private boolean ready;

    QuestionOutput() {
        super("rb-question");
        on("answer", String.class, given -> judge(asked -> given));
        on(
                "choose",
                Integer.class,
                index -> judge(asked -> index >= 0 && index < asked.choices().size()
                        ? asked.choices().get(index)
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
            verdict = Objects.equals(now, question) ? verdict : null;
            question = now;
            ready = !state.stale();
            draw();
        }
    }

    private void judge(Function<Question, String> given) {
        if (question != null && ready) {
            verdict = question.judge(given.apply(question));
            tries++;
            draw();
        }
    }

    private void draw() {
        if (question != null) {
            show(new Model(
                    Markdown.html(question.prompt()),
                    question.choices().stream().map(Markdown::html).toList(),
                    question.unit(),
                    Markdown.html(question.hint()),
                    verdict,
                    verdict == Question.Verdict.RIGHT ? Markdown.html(question.explanation()) : "",
                    tries,
                    ready));
        }
    }
}
