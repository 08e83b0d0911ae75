package org.relibook.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Limits;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** These tests check that live text goes stale and catches up like any other dependant. */
class StaleLiveTextTest {
    private final Engine engine = new Engine(1, Limits.current(), new ManualTime()).start();
    private final GatedModel.Handle gate = GatedModel.create();
    private NotebookSession session;

    @AfterEach
    void close() {
        engine.close();
    }

    private void open(String first) {
        Notebook notebook = NotebookReader.read(first + "\n\n"
                + cell("yaml params", "a: 1\nviaParameter: $r.answer.doubled")
                + cell("yaml scenario s", gate.scenario("$a"))
                + cell("yaml solve r", "scenario: s")
                + cell("yaml solve other", "scenario: s\nset: {value: 50}")
                + cell("csv data d", "x,y\n1,2"));
        session = new NotebookSession(
                new Definitions(notebook, GatedModel.models(), Map.of()), engine, ResultStore.NONE, false);
    }

    private Cell first() {
        return session.state().notebook().body().get(0);
    }

    private CellState state() {
        return session.state().of(first());
    }

    private String shown() {
        Output output = state().output();
        String text = output instanceof Output.Text live
                ? live.text().plain()
                : output instanceof Output.Plot plot
                        ? plot.chart().title()
                        : ((Output.Asked) output).texts().prompt().plain();
        return text + (state().stale() ? " (stale)" : "");
    }

    private void replace(String from, String to) {
        session.update(session.state()
                .notebook()
                .map(cell -> cell.withSource(cell.source().replace(from, to))));
    }

    private void runFirst() {
        session.run(List.of(first()));
        Solved.settled(session);
    }

    static Stream<String> users() {
        String text = "At {{ a }}: {{ r.answer.doubled / a }}, {{ viaParameter }}";
        return Stream.of(
                text,
                cell("yaml chart", "data: d\nx: x\ny: y\ntitle: '" + text + "'"),
                cell("yaml question q", "answer: 1\nprompt: '" + text + "'"));
    }

    @ParameterizedTest
    @MethodSource("users")
    void aValueWaitsKeepsItsLastFigureAndCatchesUp(String user) {
        open(user);
        assertThat(shown()).isEqualTo("At 1: …, … (stale)");
        assertThat(state().warnings()).isEmpty();

        runFirst();
        assertThat(shown()).isEqualTo("At 1: 2, 2");
        assertThat(session.state().stale()).extracting(Cell::name).containsExactly("other");

        replace("a: 1", "a: 4");
        assertThat(shown())
                .as("the old result is not divided by the new parameter")
                .isEqualTo("At 4: 2, 2 (stale)");

        replace("scenario: s", "scenario: mistyped");
        assertThat(shown()).isEqualTo("At 4: 2, 2 (stale)");
        assertThat(state().problems()).isEmpty();

        replace("mistyped", "s");
        runFirst();
        assertThat(shown()).isEqualTo("At 4: 2, 8");
    }

    @Test
    void whatDoesNotResolveNeitherWaitsNorFlickers() {
        open("{{ r.title }} {{ r.answer.tripled }}");
        assertThat(shown()).isEqualTo("{{ r.title }} … (stale)");

        runFirst();
        replace("a: 1", "a: 4");

        assertThat(shown()).isEqualTo("{{ r.title }} {{ r.answer.tripled }}");
        assertThat(state().warnings()).hasSize(2);
    }

    @Test
    void aTextWhoseValuesStayKeepsItsOutput() {
        open("{{ other.answer.doubled }}");
        runFirst();
        Output before = state().output();

        replace("a: 1", "a: 4");

        assertThat(state().output()).isSameAs(before);
        assertThat(shown()).isEqualTo("100");
    }

    @Test
    void aQuestionCanBeAnsweredWhileOnlyItsHintWaits() {
        open(cell("yaml question q", "prompt: Well?\nanswer: 1\nhint: Half of {{ r.answer.doubled }}"));
        assertThat(state().stale()).isFalse();

        runFirst();

        assertThat(((Output.Asked) state().output()).texts().hint().plain()).isEqualTo("Half of 2");
    }

    @Test
    void choicesThatReadTheSameGetAWarning() {
        open(cell("yaml question q", "prompt: Well?\nchoices: ['{{ a }}', '{{ a * a }}']\nanswer: '{{ a }}'"));
        assertThat(state().warnings()).singleElement().asString().contains("two choices read the same");

        replace("a: 1", "a: 4");

        assertThat(state().warnings()).isEmpty();
    }

    @Test
    void aPercentageInThePromptDoesNotAskForOne() {
        open(cell("yaml question q", "prompt: Half of {{ a | percent }}?\nanswer: 0.5"));

        assertThat(((Output.Asked) state().output()).question().judge("0.5%")).isEqualTo(Question.Verdict.WRONG);
    }
}
