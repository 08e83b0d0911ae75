package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.AnswerKey;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.HandoutReview;

/** These tests check which key marks an attempt, and how a teacher changes that. */
class AnswerKeysTest extends ClassTestBase {
    private OpenNotebook pin(OpenNotebook original) {
        return team.stranger
                .openLink(teacher.sharing(original.id()).addLink(true, null))
                .orElseThrow();
    }

    private HandoutReview review() {
        return classroom.review(classroom.gradebook().handouts().get(0).id());
    }

    @Test
    void aClassIsJudgedByTheKeyThatWasHandedOutAndAPinnedLinkByItsOwn() {
        OpenNotebook original = write(question("q", "How many?", "5"));
        String token = teacher.sharing(original.id()).addLink(true, null);
        original.apply(new Edit.SetField("c1", "answer", "6"));
        OpenNotebook pinned = team.stranger.openLink(token).orElseThrow();
        classroom.handOut(original.id());

        assertThat(isRight(start("student"), "c1", "6")).isTrue();
        original.apply(new Edit.SetField("c1", "answer", "7"));
        Team.send(classroom);
        assertThat(isRight(pinned, "c1", "5")).isTrue();
        assertThat(isRight(team.stranger.openLink(token).orElseThrow(), "c1", "5"))
                .isTrue();
    }

    @Test
    void aHalfwayStateReachesNoCopyNoPinnedLinkAndNoLateStudent() {
        OpenNotebook original = handOut(question("q", "How many?", "5"));
        OpenNotebook early = start("early");
        OpenNotebook pinned = pin(original);
        OpenNotebook latest = teacher.openLink(teacher.sharing(original.id()).addLink(false, null))
                .orElseThrow();
        OpenNotebook taken = teacher.open(latest.copy()).orElseThrow();

        original.apply(new Edit.SetField("c1", "answer", "9"));
        OpenNotebook late = start("late");
        original.apply(new Edit.SetField("c1", "prompt", "How few?"));

        for (OpenNotebook notebook : List.of(early, late, pinned, taken, start("last"))) {
            assertThat(isRight(notebook, "c1", "5")).isTrue();
            assertThat(Team.text(notebook)).contains("How many?");
        }
        assertThat(isRight(latest, "c1", "9")).isTrue();
    }

    @Test
    void anAnswerFindsItsCellWhoeverRenamesIt() {
        OpenNotebook original = handOut(MODEL
                + Solved.cell("yaml solve other", "scenario: s\nset: {a: 10}")
                + Solved.cell("csv data d", "x\n4")
                + question("q", "Twice?", "$r.values.y")
                + question("p", "Which x?", "$d.d.x"));
        OpenNotebook copy = start("student");
        OpenNotebook pinned = pin(original);

        original.apply(new Edit.Rename("c3", "base"));
        original.apply(new Edit.Rename("c4", "r"));
        original.apply(new Edit.Rename("c3", "other"));
        assertThat(isRight(copy, "c6", "2")).isTrue();
        assertThat(isRight(pinned, "c6", "2")).isTrue();
        assertThat(review().changes()).isEmpty();

        original.apply(new Edit.SetField("c6", "tolerance", "1"));
        Team.settled(original);
        Team.send(classroom);
        assertThat(isRight(copy, "c6", "3")).isTrue();
        copy.apply(new Edit.Rename("c3", "mine"));
        copy.apply(new Edit.Rename("c5", "rows"));
        assertThat(isRight(copy, "c6", "2")).isTrue();
        assertThat(isRight(copy, "c7", "4")).isTrue();
    }

    @Test
    void anExportedCopyIsJudgedByItsNamesThoughItsCellsAreNumberedAfresh() {
        handOut(MODEL
                + Solved.cell("yaml solve other", "scenario: s\nset: {a: 10}")
                + question("q", "Twice?", "$r.values.y"));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        copy.apply(new Edit.Move("c3", 1));

        OpenNotebook imported = student.open(Team.add(student, Team.text(copy))).orElseThrow();

        assertThat(isRight(
                        imported,
                        imported.state().notebook().named("q").orElseThrow().id(),
                        "2"))
                .isTrue();
    }

    @Test
    void aCorrectionIsShownFirstAndThenJudgesEveryTryAgainInThatClassAlone() {
        OpenNotebook original = handOut(question("q", "How many?", "5"));
        Classroom other = teacher.classes().classroom(teacher.classes().create("Other"));
        other.handOut(original.id());
        OpenNotebook persistent = start("persistent");
        List.of("6", "5").forEach(given -> persistent.answer("c1", given));
        start("misled").answer("c1", "5");
        OpenNotebook wronged = start("wronged");
        List.of("1", "6", "2").forEach(given -> wronged.answer("c1", given));
        assertThat(classroom.handoutsWithUnsentChanges()).isEmpty();
        original.apply(new Edit.SetField("c1", "answer", "6"));
        List<String> before = results(classroom);

        assertThat(classroom.handoutsWithUnsentChanges()).hasSize(1);
        assertThat(review().changes())
                .containsExactly(new HandoutReview.Change(
                        HandoutReview.Kind.CORRECTED,
                        "q",
                        List.of(new AnswerKey.Difference("answer", "5", "6")),
                        3,
                        List.of(
                                new HandoutReview.Mark("misled", "5", false),
                                new HandoutReview.Mark("wronged", "6", true))));
        assertThat(results(classroom)).isEqualTo(before);
        Team.send(classroom);

        assertThat(results(classroom))
                .containsExactly("misled,q,wrong,1,5,6", "persistent,q,right,1,6,6", "wronged,q,right,2,6,6");
        assertThat(classroom.handoutsWithUnsentChanges()).isEmpty();
        assertThat(isRight(copyOf(team.student(other, "elsewhere")), "c1", "5")).isTrue();
        classroom.withdraw(classroom.gradebook().handouts().get(0).id());
        assertThat(isRight(wronged, "c1", "6")).isTrue();
    }

    @Test
    void nothingIsSentButWhatWasShownAndWorks() {
        OpenNotebook original = handOut(question("q", "How many?", "5"));
        OpenNotebook copy = start("student");
        original.apply(new Edit.SetField("c1", "answer", "6"));
        HandoutReview shown = review();
        original.apply(new Edit.SetField("c1", "answer", "7"));
        assertThatThrownBy(() -> classroom.send(shown.handout(), shown.token()))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("other changes");

        original.apply(new Edit.SetField("c1", "answer", "seven"));
        assertThatThrownBy(() -> Team.send(classroom))
                .isInstanceOf(NotReadyException.class)
                .hasMessageContaining("“q” has a mistake");
        assertThat(isRight(copy, "c1", "5")).isTrue();
    }

    @Test
    void aResultIsJudgedAgainByTheValueThatTheStudentHadOrElseAskedAgain() {
        OpenNotebook original = handOut(MODEL + question("q", "Twice?", "$r.values.y"));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        copy.apply(new Edit.SetParameter("c1", "a", "50"));
        assertThat(isRight(copy, "c4", "104")).isFalse();

        original.apply(new Edit.SetField("c4", "tolerance_pct", "5"));
        Team.settled(original);
        Team.send(classroom);
        assertThat(results(classroom)).containsExactly("student,q,right,1,104,100");

        original.apply(new Edit.SetField("c4", "answer", "$r.values.z"));
        assertThat(Team.send(classroom).changes())
                .extracting(HandoutReview.Change::kind)
                .containsExactly(HandoutReview.Kind.ASKED_AGAIN);
        assertThat(score(student)).isEqualTo("0 of 1");
        assertThat(isRight(copy, "c4", "150")).isTrue();
        assertThat(results(classroom))
                .containsExactly("student,q,right,1,150,150", "student,q (earlier),right,1,104,100");
    }

    @Test
    void aReplacedQuestionGetsItsOwnColumn() {
        OpenNotebook original = handOut(question("q", "How many?", "5") + question("gone", "And then?", "1"));
        Workspace student = team.student(classroom, "early");
        OpenNotebook early = copyOf(student);
        early.answer("c1", "5");
        early.answer("c2", "1");
        OpenNotebook duplicate = student.open(early.copy()).orElseThrow();
        original.apply(new Edit.SetField("c1", "prompt", "How few?"));
        original.apply(new Edit.SetField("c1", "answer", "2"));
        original.apply(new Edit.Delete("c2"));

        assertThat(Team.send(classroom).changes())
                .extracting(HandoutReview.Change::kind, HandoutReview.Change::answered)
                .containsExactly(tuple(HandoutReview.Kind.REPLACED, 1), tuple(HandoutReview.Kind.REMOVED, 1));
        start("late").answer("c1", "2");

        assertThat(results(classroom))
                .containsExactly(
                        "early,q,unanswered,0,,",
                        "early,gone,right,1,1,1",
                        "early,q (earlier),right,1,5,5",
                        "late,q,right,1,2,2",
                        "late,gone,unanswered,0,,",
                        "late,q (earlier),unanswered,0,,");
        assertThat(Team.text(early)).contains("How few?").doesNotContain("How many?", "And then?");
        assertThat(early.recordedAnswer("c1")).isEmpty();
        assertThat(score(student)).isEqualTo("0 of 1");
        assertThatThrownBy(() -> duplicate.answer("c1", "5"))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("replaced or removed");
    }

    @Test
    void aQuestionThatIsPutBackGetsItsAnswersBack() {
        OpenNotebook original = handOut(MODEL + question("q", "Twice?", "$r.values.y"));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        assertThat(isRight(copy, "c4", "2")).isTrue();

        for (Edit mistake : List.of(
                new Edit.SetField("c4", "answer", "$r.values.z"),
                new Edit.SetField("c4", "prompt", "Thrice?"),
                new Edit.Delete("c4"))) {
            NotebookChange made = original.apply(mistake);
            Team.settled(original);
            Team.send(classroom);
            assertThat(score(student)).startsWith("0 of");
            original.apply(new Edit.Revert(made, List.of()));
            Team.settled(original);

            assertThat(Team.send(classroom).changes())
                    .extracting(HandoutReview.Change::kind)
                    .containsExactly(HandoutReview.Kind.RESTORED);
            assertThat(results(classroom)).containsExactly("student,q,right,1,2,2");
            assertThat(score(student)).isEqualTo("1 of 1");
            assertThat(isRight(copy, "c4", "2")).isTrue();
        }
    }

    @Test
    void aNewQuestionBringsItsCellsAndLeavesTheStudentsWork() {
        OpenNotebook original = handOut(MODEL + question("q", "Twice?", "$r.values.y"));
        OpenNotebook copy = start("student");
        copy.apply(new Edit.SetParameter("c1", "a", "2"));
        Cell own = Cell.create(Role.SOLVE, "more", "scenario: s\nset: {a: 7}");
        copy.apply(new Edit.Insert(4, own));
        original.apply(new Edit.Rename("c2", "model"));
        original.apply(new Edit.Insert(5, Cell.create(Role.SOLVE, "more", "scenario: model\nset: {a: 100}")));
        Cell added = Cell.create(Role.QUESTION, "p", "prompt: And more?\nanswer: $more.values.y");
        original.apply(new Edit.Insert(6, added));
        original.apply(new Edit.SetField("c4", "hint", "Double it."));
        original.apply(new Edit.Rename("c4", "twice"));
        Team.settled(original);

        HandoutReview sent = Team.send(classroom);

        assertThat(sent.models()).containsExactly(new HandoutReview.Model("more", List.of("p")));
        assertThat(sent.otherCells()).containsExactly("model", "r");
        assertThat(isRight(copy, added.id(), "200")).isTrue();
        assertThat(isRight(copy, "c4", "4")).isTrue();
        assertThat(Team.settled(copy).problems()).isEmpty();
        assertThat(Team.text(copy))
                .contains("question twice", "Double it.", own.source())
                .doesNotContain("answer:");
    }

    @Test
    void aSealedCopyIsHandedOutWithoutShowingItsKeys() {
        Workspace author = team.member("author");
        String id = Team.add(author, question("q", "How many?", "741.3") + question("p", "How few?", "852.4"));
        author.sharing(id).share("admin", Access.VIEW);
        OpenNotebook own = teacher.open(teacher.duplicate(id)).orElseThrow();
        Cell later = own.state().notebook().find("c2").orElseThrow();
        own.apply(new Edit.Delete("c2"));
        classroom.handOut(own.id());
        own.apply(new Edit.Insert(2, later));

        assertThat(Team.send(classroom).changes().toString())
                .contains("How few?")
                .doesNotContain("852.4");
        OpenNotebook copy = start("student");
        assertThat(isRight(copy, "c1", "741.3")).isTrue();
        assertThat(isRight(copy, "c2", "852.4")).isTrue();
    }
}
