package org.relibook.workspace.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.solver.Limit;
import org.relibook.solver.Table;
import org.relibook.testing.GatedModel;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Sharing;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Revision;

/** These tests check what readers and fellow editors of a shared notebook get. */
class SharingTest {
    private final GatedModel.Handle gate = GatedModel.create();
    private Team team;
    private Workspace owner;

    @BeforeEach
    void start(@TempDir Path folder) {
        team = new Team(folder);
        owner = team.administrator;
    }

    @AfterEach
    void stop() {
        gate.open();
        team.close();
    }

    private OpenNotebook add(String more, String solve) {
        return owner.open(Team.add(
                        owner,
                        Solved.cell("yaml params", "a: 1\nb: 1")
                                + Solved.cell("yaml scenario s", gate.scenario("$a" + more))
                                + Solved.cell("yaml solve r", "scenario: s\n" + solve)))
                .orElseThrow();
    }

    private OpenNotebook follow(OpenNotebook notebook, boolean pinned) {
        return team.stranger
                .openLink(owner.sharing(notebook.id()).addLink(pinned, null))
                .orElseThrow();
    }

    private static double doubled(OpenNotebook notebook) {
        return Team.settled(notebook).number("r.answer", "doubled");
    }

    @Test
    void aReadersSlidersAreTheirOwnAndTheRestFollowsTheOriginal() {
        OpenNotebook original = add("", "");
        assertThat(doubled(original)).isEqualTo(2);
        OpenNotebook first = follow(original, false);
        OpenNotebook second = follow(original, false);
        OpenNotebook pinned = follow(original, true);
        assertThat(first.state().stale()).isEmpty();
        first.apply(new Edit.SetParameter("c1", "a", "5"));
        assertThat(List.of(doubled(first), doubled(second), doubled(original))).containsExactly(10.0, 2.0, 2.0);

        original.apply(new Edit.SetSource("c1", "a: 1\nb: 1", "a: 5\nb: 2"));
        original.apply(new Edit.SetParameter("c1", "a", "3"));
        assertThat(List.of(doubled(first), doubled(second), doubled(pinned))).containsExactly(10.0, 6.0, 2.0);
        assertThat(Team.text(first)).contains("a: 5\nb: 2");
        first.dropOwnValues();
        assertThat(doubled(first)).isEqualTo(6);
        assertThat(gate.started()).as("solves of 1, 5 and 3").isEqualTo(3);
    }

    @Test
    void aSlowResultReachesReadersButNeverOneOfAnotherVersion() {
        OpenNotebook original = add("\nmillis: 3100", "");
        Team.settled(original);
        // A cell counts as slow once a second run has been slow too.
        original.apply(new Edit.SetParameter("c1", "a", "9"));
        Team.settled(original);
        OpenNotebook latest = follow(original, false);
        original.apply(new Edit.SetParameter("c1", "a", "2"));
        OpenNotebook pinned = follow(original, true);
        original.apply(new Edit.SetParameter("c1", "a", "3"));
        assertThat(latest.state().stale()).hasSize(1);
        assertThat(new Solved(pinned.state()).cell("r").output())
                .as("the result for a = 1")
                .isNull();
        original.run(original.state().stale());
        await().until(() -> latest.state().stale().isEmpty());
        assertThat(doubled(latest)).isEqualTo(6);
        assertThat(new Solved(pinned.state()).cell("r").output()).isNull();
        assertThat(gate.started()).isEqualTo(3);
    }

    @Test
    void anOpenTabIsToldAndRefusedOnceItsAccessEnds() {
        OpenNotebook original = add("", "");
        Sharing sharing = owner.sharing(original.id());
        Workspace colleague = team.member("colleague");
        sharing.share("colleague", Access.EDIT);
        OpenNotebook editing = colleague.open(original.id()).orElseThrow();
        String token = sharing.addLink(false, team.clock.instant().plusSeconds(60));
        OpenNotebook reading = team.stranger.openLink(token).orElseThrow();
        Table table =
                Team.settled(reading).cell("r").result().orElseThrow().tables().get(0);
        Team.settled(original);
        AtomicInteger told = new AtomicInteger();
        reading.watch(told::incrementAndGet);

        team.clock.pass(Duration.ofSeconds(60));
        team.ticker.tick(1);
        assertThat(told).hasPositiveValue();
        assertThatThrownBy(reading::state).isInstanceOf(PermissionException.class);
        assertThatThrownBy(() -> reading.forDownload(table)).isInstanceOf(PermissionException.class);
        assertThat(team.stranger.openLink(token)).isEmpty();

        assertThat(editing.hasAccessChanged()).isFalse();
        sharing.share("colleague", Access.VIEW);
        assertThatThrownBy(() -> editing.apply(new Edit.Delete("c1")))
                .isInstanceOf(PermissionException.class)
                .hasMessageStartingWith("Not saved");
        OpenNotebook viewing = colleague.open(original.id()).orElseThrow();
        owner.trash(original.id());
        assertThat(viewing.hasAccessChanged()).isTrue();
        assertThat(colleague.search("")).isEmpty();
    }

    @Test
    void revisionsSayWhoAndKeepWhatOneEditorWroteOverAnothers() {
        OpenNotebook mine = add("", "");
        Workspace colleague = team.member("colleague");
        owner.sharing(mine.id()).share("colleague", Access.EDIT);
        OpenNotebook theirs = colleague.open(mine.id()).orElseThrow();
        theirs.apply(new Edit.SetSource("c1", "a: 1\nb: 1", "a: 2"));
        assertThatThrownBy(() -> mine.apply(new Edit.SetSource("c1", "a: 1\nb: 1", "a: 3")))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("changed since");
        mine.apply(new Edit.SetSource("c1", "a: 2", "a: 3"));
        assertThat(mine.revisions())
                .extracting(Revision::editors)
                .containsExactly(List.of("colleague"), List.of("admin"));
        assertThat(mine.changesSince(mine.revisions().get(0).id()).get(0).lines())
                .contains("-a: 2");
    }

    @Test
    void aReaderHasTighterLimitsThanTheOwner() {
        OpenNotebook original = add("", "sweep: {millis: [0, 1, 2]}");
        Team.settled(original);
        LimitOverrides.with(Limit.GUEST_SWEEP_POINTS, 2, () -> {
            OpenNotebook reading = follow(original, false);
            assertThat(Team.settled(reading).cell("r").stale()).isFalse();
            reading.apply(new Edit.SetParameter("c1", "a", "2"));
            assertThat(Team.settled(reading).cell("r").problems())
                    .singleElement()
                    .asString()
                    .contains("guest-sweep-points");
            original.apply(new Edit.SetParameter("c1", "a", "3"));
            assertThat(Team.settled(original).cell("r").stale()).isFalse();
        });
        Classroom classroom = owner.classes().classroom(owner.classes().create("Class"));
        Workspace student = team.student(classroom, "student");
        LimitOverrides.with(Limit.GUEST_STATES, 5, () -> {
            String chain = Solved.cell("prism scenario s", "dtmc module m x:[0..9]; [] x<9 -> (x'=x+1); endmodule")
                    + Solved.cell("yaml solve r", "scenario: s\nproperties: P=? [ F x=9 ]");
            assertThat(Team.settled(student.open(Team.add(student, chain)).orElseThrow())
                            .cell("r")
                            .problems())
                    .singleElement()
                    .asString()
                    .contains("guest-states");
        });
        LimitOverrides.with(Limit.GUEST_RUN_SECONDS, 1, () -> {
            String held = Solved.cell("yaml scenario s", gate.shutFrom(9).scenario("9"))
                    + Solved.cell("yaml solve r", "scenario: s");
            OpenNotebook running = student.open(Team.add(student, held)).orElseThrow();
            await().until(() -> gate.inside() == 1);
            team.time.pass(1000);
            assertThat(Team.settled(running).cell("r").problems())
                    .singleElement()
                    .asString()
                    .contains("guest-run-seconds");
        });
    }

    @Test
    void somebodyWhoseRunsHoldEveryThreadDoesNotStallAnother() {
        gate.shutFrom(100);
        OpenNotebook hog = add("", "sweep: {a: {from: 100, to: 1000, step: 1}}");
        await().until(() -> gate.inside() >= Runtime.getRuntime().availableProcessors());
        Workspace other = team.member("other");
        OpenNotebook small = other.open(Team.add(
                        other,
                        Solved.cell("yaml scenario s", gate.scenario("4"))
                                + Solved.cell("yaml solve r", "scenario: s")))
                .orElseThrow();
        // A thread is added once a requester has had none for longer than a tick of the engine.
        team.time.pass(151);
        assertThat(doubled(small)).isEqualTo(8);
        assertThat(hog.state().isBusy()).isTrue();
    }
}
