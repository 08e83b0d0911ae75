package org.relibook.workspace.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.workspace.StoredFolders.STORED;
import static org.relibook.workspace.StoredFolders.contents;
import static org.relibook.workspace.StoredFolders.names;
import static org.relibook.workspace.StoredFolders.start;
import static org.relibook.workspace.StoredFolders.unzip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.workspace.DataFolder;
import org.relibook.workspace.StoredFolders;
import org.relibook.workspace.error.StorageException;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.files.StoppedDatabase;

/**
 * These tests start on folders that commit 0fe5c56, which migrated in place, leaves when it is killed. Each file in
 * `half-migrated.zip` is that commit's database after one of its writes; on a "restarted" one it has then tried again.
 */
class HalfMigratedFolderTest {
    private static final Path STATES = STORED.resolve("half-migrated.zip");

    @TempDir
    Path folder;

    private Path laidOut(String state) throws IOException {
        Path data = Files.createDirectories(folder.resolve(state));
        try (ZipFile states = new ZipFile(STATES.toFile());
                InputStream database = states.getInputStream(states.getEntry(state))) {
            Files.copy(database, data.resolve(StoppedDatabase.FILE));
        }
        return data;
    }

    @ParameterizedTest
    @CsvSource({"first-start, 6", "schema-2, 5", "schema-3, 5"})
    void itEndsAsIfTheMigrationHadNotBeenCutShort(String origin, int count) throws IOException, SQLException {
        Path undisturbed = folder.resolve("undisturbed");
        List<String> expected = contents(start(
                origin.equals("first-start") ? undisturbed : unzip(STORED.resolve(origin + ".zip"), undisturbed)));
        List<String> states;
        try (ZipFile zip = new ZipFile(STATES.toFile())) {
            states = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.startsWith(origin))
                    .toList();
        }

        assertThat(states).hasSize(count);
        for (String state : states) {
            Path data = laidOut(state);
            byte[] found = Files.readAllBytes(data.resolve(StoppedDatabase.FILE));
            assertThat(contents(start(data))).as(state).isEqualTo(expected);
            Path kept = data.resolve("damaged");
            assertThat(StoredFolders.database(kept.resolve(names(kept).get(0)))).isEqualTo(found);
        }
    }

    @Test
    void itsBackupsHoldTheMendedDatabase() throws IOException, SQLException {
        List<String> whole = contents(unzip(STORED.resolve("schema-3.zip"), folder.resolve("whole")));
        Path data = laidOut("schema-3/3-last-run-dropped-restarted.mv.db");

        new DataFolder(data).backUp(folder.resolve("own.zip"));
        Path backups = start(data).resolve("backups");

        assertThat(names(backups)).hasSize(1);
        assertThat(contents(unzip(backups.resolve(names(backups).get(0)), folder.resolve("automatic"))))
                .isEqualTo(whole);
        assertThat(contents(unzip(folder.resolve("own.zip"), folder.resolve("own"))))
                .isEqualTo(whole);
    }

    @Test
    void rowsThatMendingWouldDropStopIt() throws IOException, SQLException {
        Path data = laidOut("schema-3/5-v4-unrecorded-restarted.mv.db");
        StoredFolders.execute(data, "CREATE TABLE remark AS SELECT 'added by hand' AS words");
        byte[] before = Files.readAllBytes(data.resolve(StoppedDatabase.FILE));

        assertThatThrownBy(() -> start(data))
                .isInstanceOf(StorageException.class)
                .hasMessageContaining("table REMARK");
        assertThat(data.resolve(StoppedDatabase.FILE)).hasBinaryContent(before);
        assertThat(names(data.resolve("backups"))).isEmpty();
    }

    @Test
    void aDatabaseThatHasLostItsHistoryIsNotTakenForAnEmptyOne() throws IOException, SQLException {
        Path data = unzip(STORED.resolve("schema-3.zip"), folder);
        StoredFolders.execute(data, "DROP TABLE \"flyway_schema_history\"");
        byte[] before = Files.readAllBytes(data.resolve(StoppedDatabase.FILE));

        assertThatThrownBy(() -> start(data))
                .isInstanceOf(UnusableFolderException.class)
                .hasMessageContaining("cannot be read");
        assertThat(data.resolve(StoppedDatabase.FILE)).hasBinaryContent(before);
    }
}
