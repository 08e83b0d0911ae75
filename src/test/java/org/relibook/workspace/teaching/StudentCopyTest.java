package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.workspace.ClassNote;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.ExampleNotebook;

/** These tests check what a student can do in a copy, and which of their attempts count. */
class StudentCopyTest extends ClassTestBase {
    private static final String TWO = question("q", "How many?", "5") + question("p", "How few?", "2");

    @Test
    void aStudentCannotDeleteOrAlterTheTeachersQuestions() {
        handOut(TWO);
        OpenNotebook copy = start("student");
        String before = Team.text(copy);
        String source = copy.state().notebook().cells().get(1).source();

        for (Edit edit : List.of(
                new Edit.Delete("c1"),
                new Edit.Rename("c1", "mine"),
                new Edit.SetField("c1", "prompt", "Easier?"),
                new Edit.SetField("c1", "answer", "1"),
                new Edit.SetField("c1", "sealed", ""),
                new Edit.SetSource("c1", source, source + "\n[broken"))) {
            assertThatThrownBy(() -> copy.apply(edit))
                    .isInstanceOf(PermissionException.class)
                    .hasMessageContaining("`q` is your teacher's");
        }

        assertThat(Team.text(copy)).isEqualTo(before);
        copy.apply(new Edit.Move("c1", 1));
        copy.apply(new Edit.Collapse("c1", true));
        assertThat(isRight(copy, "c1", "5")).isTrue();
    }

    @Test
    void aScoreIsOverTheTeachersQuestionsWhateverTheStudentAdds() {
        handOut(TWO);
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        Cell own = Cell.create(Role.QUESTION, "own", "prompt: Mine?\nanswer: 1");
        Cell twin = Cell.create(
                Role.QUESTION, "twin", copy.state().notebook().cells().get(1).source());
        copy.apply(new Edit.Insert(1, own));
        copy.apply(new Edit.Insert(1, twin));

        copy.answer(own.id(), "1");
        copy.answer(twin.id(), "5");
        copy.answer("c1", "5");

        assertThat(score(student)).isEqualTo("1 of 2");
        copy.apply(new Edit.Delete(own.id()));
        copy.apply(new Edit.Delete(twin.id()));
        assertThat(copy.classNote()).isEqualTo(new ClassNote.Counted(Set.of("c1", "c2"), 0));
    }

    @Test
    void anOldVersionComesBackWithTheTeachersPresentQuestions() {
        OpenNotebook original = handOut(TWO + MODEL);
        OpenNotebook copy = start("student");
        copy.nameVersion("At first");
        long first = copy.revisions().get(0).id();
        copy.apply(new Edit.SetParameter("c3", "a", "9"));
        original.apply(new Edit.SetField("c1", "prompt", "How much?"));
        original.apply(new Edit.Delete("c2"));
        original.apply(new Edit.Insert(2, Cell.create(Role.QUESTION, "n", "prompt: What else?\nanswer: 3")));
        Team.send(classroom);

        copy.restore(first);

        assertThat(Team.text(copy)).contains("a: 1", "How much?", "What else?").doesNotContain("How many?", "How few?");
    }

    @Test
    void theSameAnswerSentAgainIsOneTry() {
        handOut(question("q", "How many?", "5"));
        OpenNotebook copy = start("student");

        IntStream.range(0, 8).parallel().forEach(tap -> copy.answer("c1", "4"));
        assertThat(results(classroom)).containsExactly("student,q,wrong,1,4,5");

        List.of("3", "4", "5", "5").forEach(given -> copy.answer("c1", given));
        assertThat(results(classroom)).containsExactly("student,q,right,4,5,5");
    }

    @Test
    void whatLooksLikeTheHandoutIsKnownForPractice() {
        Workspace student = team.student(classroom, "student");
        List<ExampleNotebook> course =
                student.examples().stream().filter(ExampleNotebook::isLesson).toList();
        OpenNotebook gallery = student.openExample(course.get(0).name()).orElseThrow();
        assertThat(gallery.classNote()).isEqualTo(new ClassNote.None());
        OpenNotebook lesson = teacher.openExample("lesson-1-hazard").orElseThrow();
        lesson.keep();
        String original = lesson.id();
        teacher.rename(original, "Week 1");
        classroom.handOut(original);
        OpenNotebook linked =
                student.openLink(teacher.sharing(original).addLink(false, null)).orElseThrow();
        OpenNotebook namesake = student.open(Team.add(student, "# week 1")).orElseThrow();

        assertThat(List.of(gallery, linked, namesake))
                .extracting(OpenNotebook::classNote)
                .containsOnly(new ClassNote.Practice(
                        student.classes().lessons().get(0).id(), "Week 1"));
        assertThat(student.openExample(course.get(1).name()).orElseThrow().classNote())
                .isEqualTo(new ClassNote.None());
        assertThat(student.open(copyOf(student).copy()).orElseThrow().classNote())
                .isEqualTo(new ClassNote.Counted(Set.of(), 0));
    }

    @Test
    void theTeachersViewOfACopyNamesTheStudent() {
        handOut("# Pumps\n\n" + TWO);
        OpenNotebook copy = start("student");

        assertThat(teacher.open(copy.id()).orElseThrow().title()).isEqualTo("student: Pumps");
        assertThat(copy.title()).isEqualTo("Pumps");
    }
}
