package org.relibook.workspace.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.solver.Limit;
import org.relibook.solver.Limits;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;
import org.relibook.workspace.DataFolder;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Sharing;
import org.relibook.workspace.StoredFolders;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Gradebook;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Revision;
import org.relibook.workspace.upgrade.Schema;

/** These tests check that stored work outlives restarts, upgrades and restores. */
class DurabilityTest {
    private static final Path STORED = Path.of("src/test/resources/stored");

    @TempDir
    Path folder;

    private Path data() {
        return folder.resolve("data");
    }

    private Workspace open() {
        return TestWorkspaces.withoutAccounts(data());
    }

    private List<String> titles() {
        try (Workspace workspace = open()) {
            return workspace.search("").stream().map(NotebookListing::title).toList();
        }
    }

    private void add(String title) {
        try (Workspace workspace = open()) {
            Team.add(workspace, "# " + title);
        }
    }

    private long query(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(Schema.url(data()), "sa", "")) {
            Statement statement = connection.createStatement();
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getLong(1)
                    : 0;
        }
    }

    /** The two fixtures were written by earlier releases. They are never changed; a later format adds its own. */
    @Test
    void aNotebookOfFormatOneStillGivesItsFigures() throws IOException {
        String text = Files.readString(STORED.resolve("format-1.md"));
        Solved solved = Solved.of(text);

        assertThat(new NotebookFile(NotebookReader.readWithinLimits(text)).text())
                .isEqualTo(text);
        assertThat(solved.problems()).isEmpty();
        assertThat(solved.numbers("retries.paths", "loss")).containsExactly(new double[] {0.25, 0.0625}, within(1e-15));
        assertThat(solved.number("uptime.results", "value")).isCloseTo(0.75, within(1e-12));
        assertThat(solved.column("seen.seen", "loss")).containsExactly(0.3, null);
    }

    @Test
    void aDatabaseOfTheThirdSchemaIsBackedUpAndThenOpensWhole() throws IOException, SQLException {
        new DataFolder(data()).restore(STORED.resolve("schema-3.zip"));
        List<String> before = StoredFolders.contents(data());

        try (Workspace stranger = TestWorkspaces.withAccounts(data())) {
            Workspace owner = stranger.as(stranger.authenticator().signIn("admin", Team.PASSWORD, "here"));
            String id = owner.search("").get(0).id();
            OpenNotebook notebook = owner.open(id).orElseThrow();
            assertThat(Team.text(notebook)).isEqualTo(Files.readString(STORED.resolve("format-1.md")));
            assertThat(notebook.revisions()).extracting(Revision::name).contains("Handed out");
            assertThat(new Solved(notebook.state()).numbers("retries.paths", "loss"))
                    .as("stored, and not solved again")
                    .hasSize(2);
            assertThat(owner.sharing(id).shares()).containsExactly(new Sharing.Share("reader", Access.VIEW));
            assertThat(stranger.openLink(owner.sharing(id).links().get(0).token()))
                    .isPresent();
            Gradebook gradebook = owner.classes()
                    .classroom(owner.classes().taught().get(0).id())
                    .gradebook();
            assertThat(gradebook
                            .handouts()
                            .get(0)
                            .work()
                            .get(0)
                            .answers()
                            .get(0)
                            .correct())
                    .isTrue();
        }
        List<String> backups = StoredFolders.names(data().resolve("backups"));
        assertThat(backups).singleElement().asString().endsWith("before-upgrade.zip");
        assertThat(StoredFolders.contents(
                        StoredFolders.unzip(data().resolve("backups/" + backups.get(0)), folder.resolve("back"))))
                .isEqualTo(before);
    }

    @Test
    void whatALaterReleaseWroteIsRefusedUntouched() throws IOException, SQLException {
        try (Workspace workspace = open()) {
            assertThatThrownBy(() -> Team.add(workspace, "---\nformat: 2\n---\n"))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("line 2")
                    .hasMessageContaining("upgrade Relibook");
            assertThat(workspace.search("")).isEmpty();
        }
        query(
                "INSERT INTO \"flyway_schema_history\" VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 1, 'SA', NOW(), 1, TRUE)");
        byte[] before = Files.readAllBytes(data().resolve(StoppedDatabase.FILE));

        assertThatThrownBy(this::open)
                .isInstanceOf(UnusableFolderException.class)
                .hasMessageContaining("later Relibook");
        assertThat(data().resolve(StoppedDatabase.FILE)).hasBinaryContent(before);
        new DataFolder(data()).backUp(folder.resolve("later.zip"));
        assertThatThrownBy(() -> new DataFolder(folder.resolve("other")).restore(folder.resolve("later.zip")))
                .hasMessageContaining("later Relibook");
        assertThat(folder.resolve("other")).isEmptyDirectory();
    }

    @Test
    void aBackupOfARunningServerIsRestoredAndWhatItReplacesIsKept() throws IOException {
        Path zip = folder.resolve("live.zip");
        try (Workspace workspace = open();
                OutputStream out = Files.newOutputStream(zip)) {
            Team.add(workspace, "# First");
            workspace.backUp(out);
        }
        add("Second");

        Path replaced = new DataFolder(data()).restore(zip).orElseThrow();
        assertThat(titles()).containsExactly("First");
        new DataFolder(data()).restore(replaced);
        assertThat(titles()).containsExactly("Second", "First");
    }

    @Test
    void aBadBackupOrABusyFolderChangesNothing() throws IOException {
        add("Kept");
        DataFolder kept = new DataFolder(data());
        Path zip = folder.resolve("b.zip");
        kept.backUp(zip);
        byte[] bytes = Files.readAllBytes(zip);

        assertThatThrownBy(() -> kept.backUp(zip)).hasMessageContaining("already there");
        assertThatThrownBy(() ->
                        kept.restore(Files.write(folder.resolve("cut.zip"), Arrays.copyOf(bytes, bytes.length / 2))))
                .hasMessageContaining("no whole backup");
        bytes[bytes.length / 2] ^= 1;
        assertThatThrownBy(() -> kept.restore(Files.write(folder.resolve("bad.zip"), bytes)))
                .hasMessageContaining("no whole backup");
        try (Workspace running = open()) {
            assertThatThrownBy(() -> kept.restore(zip)).hasMessageContaining("server is using");
            assertThat(running.isHealthy()).isTrue();
        }
        assertThat(titles()).containsExactly("Kept");
    }

    @Test
    void aRunCutByARestartSaysSoAndCanBeRunAgain() {
        GatedModel.Handle gate = GatedModel.create().shutFrom(0);
        ManualTime time = new ManualTime();
        String id;
        try (Workspace workspace = TestWorkspaces.withoutAccounts(data(), time, Limits.current())) {
            id = Team.add(
                    workspace,
                    Solved.cell("yaml scenario s", gate.scenario("21")) + Solved.cell("yaml solve r", "scenario: s"));
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            await().until(() -> gate.inside() == 1);
            time.pass(1000);
            await().ignoreExceptions().until(() -> query("SELECT COUNT(*) FROM last_run WHERE under_way") == 1);
            assertThat(notebook.state().isBusy()).isTrue();
        }
        gate.open();
        try (Workspace workspace = open()) {
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            assertThat(Team.settled(notebook).cell("r").note()).isEqualTo("Interrupted by a restart");
            notebook.run(notebook.state().stale());
            assertThat(Team.settled(notebook).number("r.answer", "doubled")).isEqualTo(42);
        }
        try (Workspace workspace = open()) {
            assertThat(Team.settled(workspace.open(id).orElseThrow()).cell("r").note())
                    .isEmpty();
        }
    }

    @Test
    void pastTheCapTheOldestResultsGoAndNoSourceDoes() throws SQLException {
        GatedModel.Handle gate = GatedModel.create();
        IntFunction<String> text = value ->
                Solved.cell("yaml scenario s", gate.scenario("" + value)) + Solved.cell("yaml solve r", "scenario: s");
        List<String> ids = new ArrayList<>();
        ObjIntConsumer<Limits> solve = (limits, value) -> {
            try (Workspace workspace = TestWorkspaces.withoutAccounts(data(), new ManualTime(), limits)) {
                ids.add(Team.add(workspace, text.apply(value)));
                Team.settled(workspace.open(ids.get(value)).orElseThrow());
            }
        };
        solve.accept(Limits.current(), 0);
        long cap = query("SELECT OCTET_LENGTH(content) FROM result") * 5 / 2;
        Limits capped = Limits.current().with(Limit.STORED_RESULT_BYTES, cap);
        IntStream.range(1, 4).forEach(value -> solve.accept(capped, value));

        assertThat(query("SELECT COUNT(*) FROM result")).isEqualTo(2);
        try (Workspace workspace = open()) {
            for (int value = 3; value >= 0; value--) {
                OpenNotebook notebook = workspace.open(ids.get(value)).orElseThrow();
                assertThat(Team.text(notebook)).isEqualTo(text.apply(value));
                assertThat(Team.settled(notebook).number("r.answer", "doubled")).isEqualTo(2.0 * value);
                assertThat(gate.started()).isEqualTo(4 + Math.max(0, 2 - value));
            }
        }
    }
}
