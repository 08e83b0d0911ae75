package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.cells.FilledQuestion;
import org.relibook.notebook.cells.FilledText;
import org.relibook.notebook.cells.LiveTextFiller;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.testing.Solved;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;

/** These tests hand out a question whose texts are live. */
class LiveQuestionsTest extends ClassTestBase {
    private static final String LESSON = MODEL + cell("yaml question q", """
                    prompt: What is {{ r.values.y }} and half as much again?
                    choices: ["{{ r.values.z }}", "{{ 2 * r.values.y }}"]
                    answer: "{{ r.values.z }}"
                    explanation: It is {{ r.values.z }}, and not {{ secret }}.""");

    private static FilledQuestion texts(OpenNotebook notebook) {
        Team.settled(notebook);
        NotebookState state = notebook.state();
        return ((Output.Asked)
                        state.of(state.notebook().named("q").orElseThrow()).output())
                .texts();
    }

    private static String explanation(OpenNotebook notebook) {
        return notebook.state()
                .filler(LiveTextFiller.Memory.EMPTY)
                .fill(TextCells.liveText(
                        notebook.recordedAnswer("c4").orElseThrow().explanation()))
                .plain();
    }

    @Test
    void aStudentSeesTheirOwnValuesAndNothingOfTheExplanation() {
        OpenNotebook original = handOut(LESSON);
        OpenNotebook copy = start("student");

        copy.apply(new Edit.SetField("c1", "a", "10"));

        assertThat(texts(copy).prompt().plain()).isEqualTo("What is 20 and half as much again?");
        assertThat(texts(copy).choices()).extracting(FilledText::plain).containsExactly("30", "40");
        assertThat(texts(original).prompt().plain()).startsWith("What is 2 ");
        assertThat(new Solved(original.state()).warnings())
                .singleElement()
                .asString()
                .contains("secret");
        assertThat(copy.state().cells().toString()).doesNotContain("secret", "It is");
        assertThat(copy.answer("c4", "{{ 2 * r.values.y }}").explanation()).isEmpty();
    }

    @Test
    void aMarkAndItsExplanationSurviveNewValuesAndARename() {
        handOut(LESSON);
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        assertThat(isRight(copy, "c4", "{{ r.values.z }}")).isTrue();

        copy.apply(new Edit.SetField("c1", "a", "10"));
        copy.apply(new Edit.Rename("c3", "2nd"));

        assertThat(texts(copy).prompt().plain()).startsWith("What is 20 ");
        assertThat(explanation(copy)).isEqualTo("It is 30, and not {{ secret }}.");
        assertThat(isRight(copy, "c4", "{{ \"2nd\".values.z }}")).isTrue();
        assertThat(score(student)).isEqualTo("1 of 1");
    }

    @Test
    void theTeachersSlidersAndRenamesDoNotChangeTheQuestion() {
        OpenNotebook original = write(LESSON);
        Notebook before = original.state().notebook();
        AnswerKey key = AnswerKey.of(before.named("q").orElseThrow().source(), before);

        original.apply(new Edit.SetField("c1", "a", "10"));
        original.apply(new Edit.Rename("c3", "result"));

        Notebook after = original.state().notebook();
        String source = after.named("q").orElseThrow().source();
        assertThat(source).doesNotContain(" r.values");
        assertThat(key.differences(source, after)).isEmpty();
        assertThat(key.differences(source.replace("is {{ result.values.y", "is {{ result.values.z"), after))
                .singleElement()
                .matches(AnswerKey.Difference::rewords);
    }
}
