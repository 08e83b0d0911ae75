package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.Solved;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.model.HandoutReview;
import org.relibook.workspace.model.Revision;

/** These tests change the cells that answers come from, after students have started. */
class ModelCorrectionsTest extends ClassTestBase {
    private static final String TWICE = question("q", "Twice?", "$r.values.y");

    private HandoutReview send(OpenNotebook original, Edit... edits) {
        List.of(edits).forEach(original::apply);
        Team.settled(original);
        return Team.send(classroom);
    }

    private static Edit formulas(String yaml) {
        return new Edit.SetField("c2", "formulas", yaml);
    }

    @Test
    void renamingOneOfThreeCellsWithOneNameCanBeReviewed() {
        OpenNotebook original = handOut(Solved.cell("csv data d", "x\n1").repeat(3));
        original.apply(new Edit.Rename("c1", "first"));

        HandoutReview review =
                classroom.review(classroom.gradebook().handouts().get(0).id());

        assertThat(review.otherCells()).containsExactly("first");
    }

    @Test
    void aCorrectedModelJudgesLaterTriesWithTheStudentsOwnValues() {
        OpenNotebook original = handOut(MODEL + TWICE);
        OpenNotebook early = start("early");
        assertThat(isRight(early, "c4", "2")).isTrue();
        OpenNotebook late = start("late");
        late.apply(new Edit.SetParameter("c1", "a", "10"));
        late.apply(new Edit.Rename("c2", "mine"));

        HandoutReview sent = send(original, formulas("{y: 5 * a}"), new Edit.SetParameter("c1", "a", "3"));

        assertThat(sent.models()).containsExactly(new HandoutReview.Model("s", List.of("q")));
        assertThat(sent.otherCells()).containsExactly("params");
        assertThat(isRight(late, "c4", "20")).isFalse();
        assertThat(isRight(late, "c4", "50")).isTrue();
        assertThat(results(classroom)).containsExactly("early,q,right,1,2,2", "late,q,right,2,50,50");
    }

    @Test
    void anAnswerThatNeedsANewFormulaAndNewParametersCanBeGiven() {
        OpenNotebook original = handOut(MODEL + TWICE);
        OpenNotebook copy = start("student");
        copy.apply(new Edit.SetParameter("c1", "a", "10"));

        send(
                original,
                new Edit.SetField("c1", "b", "{value: 7, min: 0, max: 9}"),
                new Edit.SetField("c1", "a", ""),
                new Edit.Insert(2, Cell.create(Role.PARAMS, "", "a: 1\nc: 100")),
                formulas("{w: a * b + c}"),
                new Edit.SetField("c4", "answer", "$r.values.w"));

        assertThat(isRight(copy, "c4", "170")).isTrue();
        assertThat(Team.settled(copy).problems()).isEmpty();
    }

    @Test
    void aModelWaitsUntilAQuestionUsesItAndHistoryKeepsTheStudentsText() {
        OpenNotebook original = handOut(MODEL + question("q", "How many?", "5"));
        OpenNotebook copy = start("student");
        copy.apply(formulas("{y: 41 * a}"));

        assertThat(send(original, formulas("{y: 5 * a}")).otherCells()).containsExactly("s");
        assertThat(Team.text(copy)).contains("41 * a");

        Cell added = Cell.create(Role.QUESTION, "p", "prompt: And y?\nanswer: $r.values.y");
        assertThat(send(original, new Edit.Insert(5, added)).models())
                .containsExactly(new HandoutReview.Model("s", List.of("p")));
        assertThat(isRight(copy, added.id(), "5")).isTrue();

        Revision kept = copy.revisions().stream()
                .filter(revision -> revision.name().equals("Before the teacher's correction"))
                .findFirst()
                .orElseThrow();
        copy.restore(kept.id());
        assertThat(Team.text(copy)).contains("41 * a");
        assertThat(send(original, new Edit.SetField("c4", "hint", "Count.")).models())
                .isEmpty();
        assertThat(Team.text(copy)).contains("41 * a", "Count.");
    }

    @Test
    void correctedDataReachesTheCopies() {
        OpenNotebook original = handOut(Solved.cell("csv data d", "x\n4") + question("q", "Which x?", "$d.d.x"));
        OpenNotebook copy = start("student");

        send(original, new Edit.SetSource("c1", "x\n4", "x\n6"));

        assertThat(isRight(copy, "c2", "6")).isTrue();
    }

    @Test
    void aModelThatBreaksAQuestionIsNotSent() {
        OpenNotebook original = handOut(MODEL + TWICE);
        OpenNotebook copy = start("student");

        assertThatThrownBy(() -> send(original, formulas("{z: a}")))
                .isInstanceOf(NotReadyException.class)
                .hasMessageContaining("“q” has a mistake");

        assertThat(isRight(copy, "c4", "2")).isTrue();
    }

    @Test
    void aCellWhoseOldNameCouldNotBeGivenAgainHoldsNothingUp() {
        OpenNotebook original = handOut(Solved.cell("csv data null", "x\n4") + question("q", "How many?", "5"));
        OpenNotebook copy = start("student");

        send(original, new Edit.Rename("c1", "rows"), new Edit.SetField("c2", "prompt", "How few?"));

        assertThat(Team.text(copy)).contains("How few?");
    }
}
