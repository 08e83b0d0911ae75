package org.relibook.workspace.db;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.workspace.StoredFolders.SCHEMA_4;
import static org.relibook.workspace.StoredFolders.STORED;
import static org.relibook.workspace.StoredFolders.contents;
import static org.relibook.workspace.StoredFolders.names;
import static org.relibook.workspace.StoredFolders.start;
import static org.relibook.workspace.StoredFolders.unzip;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.db.LobStorageMap;
import org.h2.mvstore.type.LongDataType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.edit.Edit;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;
import org.relibook.workspace.DataFolder;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.StoredFolders;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.files.StoppedDatabase;

/** These tests check what a backup holds, what it does not, and which backups stay. */
class BackupContentsTest {
    /**
     * H2 compresses the pages of a compacted file, and so could hide a word that repeats an earlier one. These do not
     * repeat, as each has another letter between each two of its own.
     */
    private static final Pattern MARKED = Pattern.compile("Q([a-z])X\\1Z\\1J\\1");

    @TempDir
    Path folder;

    private Path data() {
        return folder.resolve("data");
    }

    private static String mark(char letter) {
        return "Q_X_Z_J_".replace('_', letter);
    }

    /** The letters of the marks in a backup's bytes or rows. */
    private List<String> marks(Path zip) throws IOException, SQLException {
        String all = new String(StoredFolders.database(zip), ISO_8859_1) + rows(zip);
        return MARKED.matcher(all)
                .results()
                .map(MatchResult::group)
                .map(mark -> mark.substring(1, 2))
                .distinct()
                .toList();
    }

    private List<String> rows(Path zip) throws IOException, SQLException {
        return contents(unzip(zip, Files.createTempDirectory(folder, "unzipped")));
    }

    @Test
    void whatWasDeletedForGoodIsInNoLaterBackup() throws IOException, SQLException {
        Path live = folder.resolve("live.zip");
        Path killed = Files.createDirectories(folder.resolve("killed"));
        try (Team team = new Team(data());
                OutputStream out = Files.newOutputStream(live)) {
            Workspace owner = team.administrator;
            Team.add(owner, "# Kept " + mark('k'));
            String id = Team.add(
                    owner,
                    "# " + mark('a') + "\n\n" + Solved.cell("csv data " + mark('b'), mark('c') + "\n1".repeat(20_000))
                            + Solved.cell("yaml question q", "prompt: " + mark('d') + "\nanswer: 1")
                            + Solved.cell("yaml scenario s", GatedModel.create().scenario("1") + "\nmillis: 1100")
                            + Solved.cell("yaml solve r", "scenario: s"));
            OpenNotebook notebook = owner.open(id).orElseThrow();
            Team.settled(notebook);
            notebook.nameVersion(mark('e'));
            team.stranger.openLink(owner.sharing(id).addLink(true, null)).orElseThrow();
            notebook.apply(new Edit.Delete(
                    notebook.state().notebook().named(mark('b')).orElseThrow().id()));
            owner.trash(id);
            owner.delete(id);

            owner.backUp(out);
            Files.copy(data().resolve(StoppedDatabase.FILE), killed.resolve(StoppedDatabase.FILE));
        }
        new DataFolder(killed).backUp(folder.resolve("offline.zip"));
        Path automatic = new DataFolder(killed).restore(live).orElseThrow();

        for (Path zip : List.of(live, folder.resolve("offline.zip"), automatic)) {
            assertThat(marks(zip)).as("%s", zip).containsExactly("k");
            assertThat(rows(zip))
                    .as("a result, being compressed, holds its words out of sight")
                    .noneMatch(row -> row.matches("RESULT\\|[0-9a-f]{64}\\|.*"));
        }
    }

    @Test
    void norIsItInTheBackupBeforeAnUpgrade() throws IOException, SQLException {
        unzip(STORED.resolve("schema-3.zip"), data());
        try (Connection old = StoredFolders.connect(data(), ";WRITE_DELAY=0");
                Statement sql = old.createStatement()) {
            sql.execute("UPDATE notebook SET description = '" + mark('a') + "'");
            sql.execute("UPDATE notebook SET description = '" + mark('k') + "'");
            sql.execute("SHUTDOWN IMMEDIATELY");
        }
        assertThat(Files.readString(data().resolve(StoppedDatabase.FILE), ISO_8859_1))
                .contains(mark('a'));

        Path backups = start(data()).resolve("backups");

        assertThat(marks(backups.resolve(names(backups).get(0)))).containsExactly("k");
    }

    /** The folder has the key of a deleted notebook's question, and that of a deleted handout of which copies remain. */
    @Test
    void aBackupLeavesOutTheAnswerKeysThatNothingUsesAndNoOtherRow() throws IOException, SQLException {
        List<String> before = contents(unzip(SCHEMA_4.resolve("data.zip"), data()));
        assertThat(before).anyMatch(row -> row.contains("FORGOTTEN"));

        new DataFolder(data()).backUp(folder.resolve("old.zip"));
        TestWorkspaces.withAccounts(data()).close();
        new DataFolder(data()).backUp(folder.resolve("new.zip"));

        assertThat(rows(folder.resolve("old.zip")))
                .isEqualTo(before.stream()
                        .filter(row -> !row.contains("FORGOTTEN"))
                        .toList());
        assertThat(rows(folder.resolve("new.zip")))
                .noneMatch(row -> row.contains("FORGOTTEN"))
                .containsAll(contents(data()).stream()
                        .filter(row -> !row.contains("FORGOTTEN"))
                        .toList());
    }

    @Test
    void anyTextComesBackFromABackup() throws IOException {
        String text = "# ' '' \\ $$ ; -- /* \u0001 \uFEFF 📡\n\n" + "a'📡\\é\n".repeat(30_000);
        String id;
        try (Workspace workspace = TestWorkspaces.withoutAccounts(data())) {
            id = Team.add(workspace, text);
        }
        Path zip = Files.createDirectories(folder.resolve("it's;here")).resolve("b.zip");

        new DataFolder(data()).backUp(zip);
        new DataFolder(folder.resolve("other")).restore(zip);

        assertThat(names(zip.getParent())).containsExactly("b.zip");
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder.resolve("other"))) {
            assertThat(Team.text(workspace.open(id).orElseThrow())).isEqualTo(text);
        }
    }

    @Test
    void resultsThatCannotBeReadPreventNeitherAnUpgradeNorABackup() throws IOException {
        unzip(STORED.resolve("schema-3.zip"), data());
        try (MVStore pages = MVStore.open(data().resolve(StoppedDatabase.FILE).toString())) {
            MVMap<Long, LobStorageMap.BlobMeta> large = pages.openMap(
                    "lobMap",
                    new MVMap.Builder<Long, LobStorageMap.BlobMeta>()
                            .keyType(LongDataType.INSTANCE)
                            .valueType(LobStorageMap.BlobMeta.Type.INSTANCE));
            assertThat(large.size()).isPositive();
            large.clear();
        }

        new DataFolder(start(data())).backUp(folder.resolve("b.zip"));
        new DataFolder(data()).restore(folder.resolve("b.zip"));

        try (Workspace stranger = TestWorkspaces.withAccounts(data())) {
            Workspace owner = stranger.as(stranger.authenticator().signIn("admin", Team.PASSWORD, "here"));
            OpenNotebook notebook = owner.open(owner.search("").get(0).id()).orElseThrow();
            notebook.run(notebook.state().stale());
            assertThat(Team.settled(notebook).numbers("retries.paths", "loss")).hasSize(2);
        }
    }

    @Test
    void aDamagedDatabaseIsNoBackupButIsKeptWhenItIsReplaced() throws IOException {
        byte[] damaged = "no database".repeat(2000).getBytes(ISO_8859_1);
        Files.write(Files.createDirectories(data()).resolve(StoppedDatabase.FILE), damaged);

        assertThatThrownBy(() -> new DataFolder(data()).backUp(folder.resolve("b.zip")))
                .hasMessageContaining("cannot be read");
        Path kept =
                new DataFolder(data()).restore(STORED.resolve("schema-3.zip")).orElseThrow();

        assertThat(names(folder)).containsExactly("data");
        assertThat(names(data().resolve("backups"))).isEmpty();
        assertThat(StoredFolders.database(kept)).isEqualTo(damaged);
    }

    @Test
    void theLastFiveAutomaticBackupsOfEachKindStayAndAllOfTheUsers() throws IOException {
        Path old = STORED.resolve("schema-3.zip");
        Path backups = Files.createDirectories(unzip(old, data()).resolve("backups"));
        List<String> kept = new ArrayList<>(List.of("monday.zip", "20200101-000000-000-before-restore.zip"));
        for (String own : kept) {
            new DataFolder(data()).backUp(backups.resolve(own));
        }
        // Dated ahead, as a wrong clock leaves them: the backup that has just been made must stay all the same.
        for (int day = 1; day <= 7; day++) {
            for (String event : List.of("restore", "upgrade")) {
                String name = "2999010" + day + "-000000-000-before-" + event + ".zip";
                Files.copy(old, backups.resolve(name));
                if (day > 3) {
                    kept.add(name);
                }
            }
        }
        Path restored = backups.resolve("29990101-000000-000-before-restore.zip");
        kept.add(restored.getFileName().toString());

        kept.add(new DataFolder(data())
                .restore(restored)
                .orElseThrow()
                .getFileName()
                .toString());
        start(data());

        assertThat(names(backups))
                .containsAll(kept)
                .filteredOn(name -> !kept.contains(name))
                .singleElement()
                .asString()
                .matches("20.*-before-upgrade.zip");
    }
}
