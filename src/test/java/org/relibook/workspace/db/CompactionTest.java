package org.relibook.workspace.db;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.Folders;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualClock;
import org.relibook.testing.Readings;
import org.relibook.testing.Solved;
import org.relibook.workspace.ManualTicker;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.files.WorkFolder;
import org.relibook.workspace.upgrade.FileFormat;

/** These tests check that a running server gives space back, and loses nothing in doing so. */
class CompactionTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** One tick notices the last write, and a small database then waits for five more. */
    private static final int TICKS_TO_COMPACT = 6;

    private static final String PARAMETER = Solved.cell("yaml params", "a: 0");

    @TempDir
    Path folder;

    private final ManualTicker ticker = new ManualTicker();

    private Workspace open() {
        return TestWorkspaces.withoutAccounts(data(), new ManualClock(), ticker);
    }

    private Path data() {
        return folder.resolve("data");
    }

    private Path file() {
        return data().resolve(StoppedDatabase.FILE);
    }

    private static String text(Path folder, String id) {
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            return Team.text(workspace.open(id).orElseThrow());
        }
    }

    @Test
    void theFolderShrinksWhileItIsServedAndKeepsEverything() throws IOException {
        GatedModel.Handle gate = GatedModel.create();
        String id;
        String shown;
        try (Workspace workspace = open()) {
            Files.setPosixFilePermissions(file(), PosixFilePermissions.fromString("rw-------"));
            id = Team.add(
                    workspace,
                    PARAMETER
                            + Solved.cell("csv data d", Readings.csv(1_000_000, 0))
                            + Solved.cell("yaml scenario s", gate.scenario("21"))
                            + Solved.cell("yaml solve r", "scenario: s"));
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            Team.settled(notebook);
            // The first is too large for H2 to drop in one write, which is when it loses count of its pages.
            IntStream.of(9_000_000, 1_000_000)
                    .forEach(characters -> notebook.apply(new Edit.SetSource(
                            "c2", notebook.state().notebook().cells().get(2).source(), Readings.csv(characters, 1))));
            assertThat(Folders.size(data())).isGreaterThan(10_000_000);

            // The result is written in the background, and each write starts the wait again.
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                ticker.tick(TICKS_TO_COMPACT);
                return Folders.size(data()) < 3_000_000;
            });

            notebook.apply(new Edit.SetParameter("c1", "a", "1"));
            shown = Team.text(notebook);
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file())))
                .isEqualTo("rw-------");
        assertThat(FileFormat.isOld(data())).isFalse();
        try (Workspace workspace = open()) {
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            assertThat(Team.text(notebook)).isEqualTo(shown);
            assertThat(notebook.changesSince(notebook.revisions().get(0).id())).hasSize(2);
            assertThat(Team.settled(notebook).number("r.answer", "doubled")).isEqualTo(42);
            assertThat(gate.started()).as("stored, and not solved again").isEqualTo(1);
        }
    }

    @Test
    void whatWasDeletedForGoodLeavesTheFileAndAnEditMeanwhileWaitsAndIsForced() throws IOException, SQLException {
        try (WatchedDisk disk = new WatchedDisk(data());
                Workspace workspace = open()) {
            OpenNotebook notebook =
                    workspace.open(Team.add(workspace, PARAMETER)).orElseThrow();
            String doomed = Team.add(workspace, "# Confidential");
            workspace.trash(doomed);
            workspace.delete(doomed);
            assertThat(Files.readString(file(), ISO_8859_1)).contains("Confidential");
            CompletableFuture<Void> closing = new CompletableFuture<>();
            Thread slider = new Thread(() -> {
                closing.join();
                notebook.apply(new Edit.SetParameter("c1", "a", "7"));
            });
            slider.setDaemon(true);
            slider.start();

            // At rest, the next force is that of H2 closing its file for the compactor.
            disk.beforeForce(() -> closing.complete(null));
            ticker.tick(TICKS_TO_COMPACT);
            await().atMost(PATIENCE).until(() -> !slider.isAlive());

            assertThat(Files.readString(file(), ISO_8859_1)).doesNotContain("Confidential");
            assertThat(text(disk.afterPowerCut(folder.resolve("cut")), notebook.id()))
                    .contains("a: 7");
        }
    }

    @Test
    void aCopyThatCannotBeMadeChangesNothingAndOneThatAKillLeftIsDeleted() throws IOException, SQLException {
        Path draft = Files.writeString(WorkFolder.in(data()).path().resolve(StoppedDatabase.FILE), "Half a copy");
        String id;
        try (WatchedDisk disk = new WatchedDisk(data());
                Workspace workspace = open()) {
            assertThat(draft).doesNotExist();
            Files.createDirectories(draft.resolve("in the way"));
            id = Team.add(workspace, PARAMETER);
            String doomed = workspace.create();
            workspace.trash(doomed);
            workspace.delete(doomed);
            int forces = disk.forces();

            ticker.tick(TICKS_TO_COMPACT);
            assertThat(disk.forces()).isGreaterThan(forces);

            workspace.open(id).orElseThrow().apply(new Edit.SetParameter("c1", "a", "7"));
        }
        assertThat(text(data(), id)).contains("a: 7");
    }

    @Test
    void itWaitsUntilNothingHasBeenWrittenForFiveSeconds() throws IOException {
        try (Workspace workspace = open()) {
            String doomed = Team.add(workspace, "# Confidential");
            workspace.trash(doomed);
            workspace.delete(doomed);
            ticker.tick(TICKS_TO_COMPACT - 1);
            workspace.create();

            ticker.tick(TICKS_TO_COMPACT - 1);
            assertThat(Files.readString(file(), ISO_8859_1)).contains("Confidential");
            ticker.tick(1);
            assertThat(Files.readString(file(), ISO_8859_1)).doesNotContain("Confidential");
        }
    }
}
