package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Question;
import org.relibook.notebook.edit.Edit;
import org.relibook.report.CsvReport;
import org.relibook.report.HtmlReport;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classes;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.model.AnswerFeedback;
import org.relibook.workspace.model.ExampleNotebook;
import org.relibook.workspace.model.NotebookListing;

/** These tests check that a class gets questions without their answers, and that attempts are recorded. */
class ClassTest {
    private static final String QUESTION =
            "prompt: How many? # it is 7413\nanswer: 7413\nhint: Count.\nexplanation: Because 7413.";

    private Team team;
    private Workspace teacher;
    private Classroom classroom;

    @BeforeEach
    void start(@TempDir Path folder) {
        team = new Team(folder);
        teacher = team.administrator;
        classroom = teacher.classes().classroom(teacher.classes().create("Class"));
    }

    @AfterEach
    void stop() {
        team.close();
    }

    private OpenNotebook handOut(String text) {
        String id = Team.add(teacher, text);
        classroom.handOut(id);
        return teacher.open(id).orElseThrow();
    }

    private static String everything(OpenNotebook notebook) throws IOException {
        StringWriter html = new StringWriter();
        HtmlReport.write(Team.settled(notebook).state(), "", LocalDate.EPOCH, html);
        return Team.text(notebook)
                + notebook.state().notebook()
                + notebook.state().cells()
                + Jsoup.parse(html.toString()).select("main");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                QUESTION,
                "prompt: [broken\nanswer: 7413",
                "prompt: x\nanswr: 7413",
                "answer: 7413",
                "{prompt: x, answer: 7413x}",
                "prompt: x\nsealed: k\nanswer: 7413",
                "prompt: x\nsealed: k # 7413",
                "- 7413"
            })
    void anAnswerStaysOutOfCopiesAndExportsHoweverItIsWritten(String source) throws IOException {
        OpenNotebook original = handOut(Solved.cell("yaml question q", source.replace("7413", "741.3")));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = student.open(Team.start(student)).orElseThrow();
        OpenNotebook reading = student.openLink(teacher.sharing(original.id()).addLink(true, null))
                .orElseThrow();
        assertThat(everything(original)).contains("741.3");
        for (OpenNotebook notebook : List.of(
                copy,
                reading,
                student.open(copy.copy()).orElseThrow(),
                student.open(reading.copy()).orElseThrow())) {
            assertThat(everything(notebook) + catchThrowable(() -> notebook.answer("c1", "1")))
                    .doesNotContain("741.3");
            assertThat(new Solved(notebook.state()).cell("q").problems()).isEmpty();
        }
    }

    @Test
    void triesAreRecordedUntilTheFirstRightOne() throws IOException {
        handOut("---\ntitle: Lesson\n---\n" + Solved.cell("yaml question q", QUESTION)
                + Solved.cell("yaml question other", "{prompt: Which?, choices: [a, b], answer: b}"));
        Workspace student = team.student(classroom, "=student");
        team.student(classroom, "idle");
        OpenNotebook copy = student.open(Team.start(student)).orElseThrow();
        assertThat(copy.answer("c1", "many").verdict()).isEqualTo(Question.Verdict.UNREADABLE);
        assertThat(student.open(copy.copy()).orElseThrow().answer("c1", "-1"))
                .isEqualTo(new AnswerFeedback(Question.Verdict.WRONG, "-1", ""));
        assertThat(copy.answer("c1", "7400").explanation()).isEqualTo("Because 7413.");
        copy.answer("c1", "0");
        copy.answer("c2", "a");
        OpenNotebook seen = teacher.open(copy.id()).orElseThrow();
        assertThat(seen.answer("c2", "b").verdict()).isEqualTo(Question.Verdict.RIGHT);
        assertThat(seen.recordedAnswer("c2")).contains(new AnswerFeedback(Question.Verdict.WRONG, "a", ""));
        OpenNotebook duplicate = student.open(copy.copy()).orElseThrow();
        duplicate.apply(new Edit.SetSource(
                "c2", copy.state().notebook().cells().get(2).source(), "{prompt: Which?, choices: [a, b], answer: a}"));
        duplicate.answer("c2", "a");

        StringWriter csv = new StringWriter();
        CsvReport.write(classroom.gradebook().table(), csv);
        assertThat(csv.toString()).isEqualTo("""
                notebook,student,question,status,tries,given,expected,time
                Lesson,'=student,q,right,2,7400,7413,2030-01-01T00:00:00Z
                Lesson,'=student,other,wrong,1,a,b,2030-01-01T00:00:00Z
                Lesson,idle,q,unanswered,0,,,
                Lesson,idle,other,unanswered,0,,,
                """);
        assertThat(student.classes().lessons())
                .extracting(Classes.Lesson::right, Classes.Lesson::questions)
                .containsExactly(tuple(1, 2));
    }

    @Test
    void aCorrectedAnswerReachesTheCopiesAndOutlivesTheOriginal() {
        OpenNotebook original = handOut(Solved.cell("yaml question q", QUESTION));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = student.open(Team.start(student)).orElseThrow();
        original.apply(new Edit.SetField("c1", "answer", "5"));
        Team.send(classroom);
        original.apply(new Edit.SetField("c1", "prompt", "Something else?"));
        original.apply(new Edit.SetField("c1", "answer", "6"));
        teacher.trash(original.id());
        teacher.delete(original.id());
        assertThat(copy.answer("c1", "5").verdict()).isEqualTo(Question.Verdict.RIGHT);
        assertThat(classroom.gradebook().handouts().get(0).questions()).containsExactly("q");
    }

    @Test
    void anAnswerThatIsAResultFollowsTheStudentsSliders() {
        handOut(Solved.cell("yaml params", "a: 1")
                + Solved.cell("yaml scenario s", GatedModel.create().scenario("$a"))
                + Solved.cell("yaml solve r", "scenario: s")
                + Solved.cell("yaml question q", "{prompt: Twice?, answer: $r.answer.doubled}"));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = student.open(Team.start(student)).orElseThrow();
        copy.apply(new Edit.SetParameter("c1", "a", "4"));
        Team.settled(copy);
        assertThat(copy.answer("c4", "8").verdict()).isEqualTo(Question.Verdict.RIGHT);
        copy.apply(new Edit.Delete("c3"));
        assertThatThrownBy(() -> copy.answer("c4", "8"))
                .isInstanceOf(NotReadyException.class)
                .hasMessageContaining("cannot be worked out")
                .hasMessageNotContaining("doubled");
    }

    @Test
    void theGalleryGivesAStudentTheCourseWithoutItsAnswers() {
        Workspace student = team.student(classroom, "student");
        ExampleNotebook lesson = student.examples().stream()
                .filter(ExampleNotebook::isLesson)
                .findFirst()
                .orElseThrow();
        OpenNotebook copy = student.openExample(lesson.name()).orElseThrow();
        Cell question = copy.state().notebook().cells().stream()
                .filter(cell -> cell.role() == Role.QUESTION)
                .findFirst()
                .orElseThrow();
        assertThat(Team.text(copy)).contains("sealed: ").doesNotContain("answer:", "explanation:");
        assertThat(copy.answer(question.id(), "Above 1").explanation()).contains("weak parts");
    }

    @Test
    void aRemovedStudentTakesOnlyTheirOwnWorkAlong() {
        handOut(Solved.cell("yaml question q", QUESTION));
        Workspace stays = team.student(classroom, "stays");
        Workspace leaves = team.student(classroom, "leaves");
        OpenNotebook copy = leaves.open(Team.start(leaves)).orElseThrow();
        String kept = Team.start(stays);
        assertThat(leaves.open(kept)).isEmpty();
        copy.answer("c1", "1");
        classroom.remove(leaves.person().id());
        classroom.remove(teacher.person().id());
        assertThat(copy.hasAccessChanged()).isTrue();
        classroom.withdraw(classroom.gradebook().handouts().get(0).id());
        assertThat(stays.search("")).extracting(NotebookListing::id).containsExactly(kept);
        classroom.delete();
        assertThat(stays.isSignedIn()).isFalse();
        assertThat(teacher.search("")).hasSize(1);
    }
}
