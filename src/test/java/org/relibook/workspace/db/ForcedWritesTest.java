package org.relibook.workspace.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.StorageException;
import org.relibook.workspace.model.Access;

/** These tests check that nothing counts as saved before it is on the disk. */
class ForcedWritesTest {
    private static final String PARAMETER = Solved.cell("yaml params", "a: 0");

    @TempDir
    Path folder;

    private WatchedDisk disk;

    @BeforeEach
    void watch() throws SQLException {
        disk = new WatchedDisk(data());
    }

    @AfterEach
    void stopWatching() throws SQLException {
        disk.close();
    }

    private Path data() {
        return folder.resolve("data");
    }

    private static String text(Path folder, String id) {
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            return Team.text(workspace.open(id).orElseThrow());
        }
    }

    private <T> T forcedGet(String what, Supplier<T> action) {
        long before = disk.bytesWritten();
        T outcome = action.get();
        assertThat(disk.unforcedWrites()).as("writes not forced by %s", what).isZero();
        assertThat(disk.bytesWritten()).as("bytes written by %s", what).isGreaterThan(before);
        return outcome;
    }

    private void forced(String what, Runnable action) {
        forcedGet(what, () -> {
            action.run();
            return what;
        });
    }

    @Test
    void everyKindOfWriteIsForcedBeforeItsCallReturns() {
        try (Team team = new Team(data())) {
            Workspace owner = team.administrator;
            String ticket = forcedGet("an invitation", () -> owner.accounts().invite("colleague", false));
            forced("a password", () -> team.authenticator.redeem(ticket, "", Team.PASSWORD));
            String id = forcedGet(
                    "an import",
                    () -> Team.add(owner, PARAMETER + Solved.cell("yaml question q", "prompt: Two?\nanswer: 2")));
            OpenNotebook notebook = owner.open(id).orElseThrow();
            forced("a slider", () -> notebook.apply(new Edit.SetParameter("c1", "a", "1")));
            forced("a version", () -> notebook.nameVersion("First"));
            forced("a share", () -> owner.sharing(id).share("colleague", Access.EDIT));
            forced("a link", () -> owner.sharing(id).addLink(false, null));
            Classroom classroom = owner.classes()
                    .classroom(forcedGet("a class", () -> owner.classes().create("Class")));
            forced("a handout", () -> classroom.handOut(id));
            Workspace student = forcedGet("joining", () -> team.student(classroom, "student"));
            String copy = forcedGet("a student's copy", () -> Team.start(student));
            forced("an answer", () -> student.open(copy).orElseThrow().answer("c2", "2"));
            forced("deleting a class", classroom::delete);
            forced("the trash", () -> owner.trash(id));
            forced("deleting for good", () -> owner.delete(id));
        }
    }

    @Test
    void soIsAWriteInsideAQuery() {
        try (Database database = TestWorkspaces.database(data())) {
            forced(
                    "a query",
                    () -> database.sql(
                                    "SELECT hash FROM FINAL TABLE (INSERT INTO ticket VALUES ('h', '', CURRENT_TIMESTAMP))")
                            .query(String.class)
                            .single());
        }
    }

    @Test
    void aPowerCutLosesNoEditThatWasSaved() throws IOException {
        try (Workspace workspace = TestWorkspaces.withoutAccounts(data())) {
            OpenNotebook notebook =
                    workspace.open(Team.add(workspace, PARAMETER)).orElseThrow();
            notebook.apply(new Edit.SetParameter("c1", "a", "7"));

            assertThat(text(disk.afterPowerCut(folder.resolve("cut")), notebook.id()))
                    .contains("a: 7");
        }
    }

    @Test
    void slidersThatMoveTogetherShareAForceAndReadingNeedsNone() throws InterruptedException {
        try (Workspace workspace = TestWorkspaces.withoutAccounts(data())) {
            List<OpenNotebook> notebooks = IntStream.range(0, 8)
                    .mapToObj(index ->
                            workspace.open(Team.add(workspace, PARAMETER)).orElseThrow())
                    .toList();
            // A first edit also keeps a revision.
            notebooks.forEach(notebook -> notebook.apply(new Edit.SetParameter("c1", "a", "1")));
            List<Thread> sliders = notebooks.stream()
                    .map(notebook -> new Thread(() -> notebook.apply(new Edit.SetParameter("c1", "a", "2"))))
                    .toList();
            CompletableFuture<Void> slowDisk = new CompletableFuture<>();
            int before = disk.forces();
            disk.beforeForce(slowDisk::join);
            try {
                for (Thread slider : sliders) {
                    long written = disk.bytesWritten();
                    slider.start();
                    await().until(() -> disk.bytesWritten() > written && slider.getState() != Thread.State.RUNNABLE);
                }
                assertThat(sliders).allMatch(Thread::isAlive);
                assertThat(notebooks).allMatch(notebook -> Team.text(notebook).contains("a: 1"));
                assertThat(workspace.search("a: 2")).hasSize(sliders.size());
            } finally {
                slowDisk.complete(null);
            }
            for (Thread slider : sliders) {
                slider.join();
            }

            assertThat(notebooks).allMatch(notebook -> Team.text(notebook).contains("a: 2"));
            assertThat(disk.unforcedWrites()).isZero();
            assertThat(disk.forces() - before)
                    .as("the data and then the header, once for the first and once for all that came meanwhile")
                    .isEqualTo(4);
        }
    }

    @Test
    void anEditThatCannotBeForcedIsRefusedAndTheNextLeavesWhatThePageShows() {
        String id;
        String shown;
        try (Workspace workspace = TestWorkspaces.withoutAccounts(data())) {
            id = Team.add(workspace, PARAMETER);
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            notebook.apply(new Edit.SetParameter("c1", "a", "1"));
            disk.beforeForce(() -> {
                throw new IOException("The disk has failed");
            });

            assertThatThrownBy(() -> notebook.apply(new Edit.Insert(1, Cell.create(Role.TEXT, "", "Refused"))))
                    .isInstanceOf(StorageException.class)
                    .hasMessageStartingWith("Not saved");

            disk.beforeForce(() -> {});
            forced("the next edit", () -> notebook.apply(new Edit.SetParameter("c1", "a", "2")));
            shown = Team.text(notebook);
        }
        assertThat(text(data(), id)).isEqualTo(shown).contains("a: 2").doesNotContain("Refused");
    }
}
