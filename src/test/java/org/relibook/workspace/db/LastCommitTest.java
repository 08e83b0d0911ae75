package org.relibook.workspace.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.files.BackupZip;
import org.relibook.workspace.files.StoppedDatabase;
import org.relibook.workspace.upgrade.Schema;

/**
 * These tests check that the latest commit is found again, also once H2 has begun to write into the gaps of its file.
 */
class LastCommitTest {
    @TempDir
    Path folder;

    private final Random random = new Random(5);

    /** A server gets there after 45 s. */
    private Database reusingSpaceAtOnce() {
        Database database = TestWorkspaces.database(folder.resolve("data"));
        database.sql("SET RETENTION_TIME 0").update();
        database.sql("CREATE TABLE note (id INT PRIMARY KEY, edit INT, text VARCHAR)")
                .update();
        return database;
    }

    /** Of unequal sizes, so that H2 often misjudges where the next will go. */
    private void write(Database database, int edit) {
        database.sql("MERGE INTO note VALUES (?, ?, ?)", random.nextInt(5), edit, "x".repeat(random.nextInt(40_000)))
                .update();
    }

    private static int latestEdit(Path copy) throws SQLException {
        try (Connection connection = DriverManager.getConnection(Schema.url(copy), "sa", "");
                ResultSet row = connection.createStatement().executeQuery("SELECT MAX(edit) FROM note")) {
            row.next();
            return row.getInt(1);
        }
    }

    @Test
    void theFileAsAKillWouldLeaveItHasEveryCommit() throws IOException, SQLException {
        try (Database database = reusingSpaceAtOnce()) {
            for (int edit = 1; edit <= Integer.getInteger("commits", 120); edit++) {
                write(database, edit);

                Path copy = Files.createDirectory(folder.resolve("killed" + edit));
                Files.copy(database.folder().resolve(StoppedDatabase.FILE), copy.resolve(StoppedDatabase.FILE));
                assertThat(latestEdit(copy)).isEqualTo(edit);
            }
        }
    }

    @Test
    void aBackupOfARunningServerHasEveryCommit() throws IOException, SQLException {
        try (Database database = reusingSpaceAtOnce()) {
            for (int edit = 1; edit <= 60; edit++) {
                write(database, edit);
                if (edit % 5 == 0) {
                    Path zip = folder.resolve(edit + ".zip");
                    try (OutputStream out = Files.newOutputStream(zip)) {
                        new LiveBackup(database).write(out);
                    }

                    assertThat(latestEdit(BackupZip.unpack(zip, Files.createDirectory(folder.resolve("copy" + edit)))))
                            .isEqualTo(edit);
                }
            }
        }
    }
}
