package org.relibook.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.GatedModel;

/**
 * These tests check that one slow solve, as on a server that has just started, does not keep a cell from following its
 * sliders.
 */
class SlowFirstSolveTest {
    private final GatedModel.Handle gate = GatedModel.create();
    private Team team;
    private Workspace teacher;

    @BeforeEach
    void start(@TempDir Path folder) {
        team = new Team(folder);
        teacher = team.administrator;
    }

    @AfterEach
    void stop() {
        gate.open();
        team.close();
    }

    /** Its first solve is held up for longer than warming up could explain. */
    private OpenNotebook lesson() {
        gate.shutFrom(0);
        OpenNotebook lesson = teacher.open(Team.add(
                        teacher,
                        cell("yaml params", "a: 1")
                                + cell("yaml scenario s", gate.scenario("$a"))
                                + cell("yaml solve r", "scenario: s")))
                .orElseThrow();
        await().until(() -> gate.inside() > 0);
        team.time.pass(3200);
        return lesson;
    }

    private static void slide(OpenNotebook notebook, int value) {
        String params = notebook.state().notebook().body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .findFirst()
                .orElseThrow()
                .id();
        notebook.apply(new Edit.SetParameter(params, "a", String.valueOf(value)));
    }

    private static void assertFollows(OpenNotebook notebook, int... values) {
        for (int value : values) {
            slide(notebook, value);
            assertThat(Team.settled(notebook).number("r.answer", "doubled")).isEqualTo(2.0 * value);
        }
    }

    @Test
    void theSlidersWorkInAStudentsCopyALinkAPresentationAndTheOriginal() {
        OpenNotebook lesson = lesson();
        gate.open();
        Team.settled(lesson);
        Classroom classroom = teacher.classes().classroom(teacher.classes().create("Class"));
        classroom.handOut(lesson.id());
        Workspace student = team.student(classroom, "student");
        List<OpenNotebook> everybody = List.of(
                student.open(Team.start(student)).orElseThrow(),
                team.stranger
                        .openLink(teacher.sharing(lesson.id()).addLink(false, null))
                        .orElseThrow(),
                teacher.openForReading(lesson.id()).orElseThrow(),
                lesson);

        int fresh = 10;
        for (OpenNotebook notebook : everybody) {
            // Going back to 1 finds the slow result again.
            assertFollows(notebook, fresh++, fresh++, 1, fresh++);
        }
    }

    @Test
    void aSliderThatIsMovedDuringTheFirstSolveWorks() {
        OpenNotebook lesson = lesson();
        slide(lesson, 2);
        gate.open();

        assertFollows(lesson, 3, 4);
    }

    @Test
    void aCellThatIsSlowAgainIsGivenUpAndThenWaitsForRun() {
        OpenNotebook lesson = lesson();
        gate.shutFrom(2);
        Team.settled(lesson);

        slide(lesson, 2);
        await().until(() -> gate.inside() > 0);
        team.time.pass(2850);
        assertThat(lesson.state().isBusy()).as("a trial has three seconds").isTrue();
        team.time.pass(150);
        assertThat(lesson.state().isBusy()).isFalse();
        assertThat(gate.started()).isEqualTo(2);
        slide(lesson, 3);

        assertThat(lesson.state().stale()).hasSize(1);
        gate.open();
        lesson.run(lesson.state().stale());
        assertThat(Team.settled(lesson).number("r.answer", "doubled")).isEqualTo(6);
    }
}
