package org.relibook.workspace.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.relibook.workspace.StoredFolders.STORED;
import static org.relibook.workspace.StoredFolders.start;
import static org.relibook.workspace.StoredFolders.unzip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.testing.FileMoves;
import org.relibook.workspace.DataFolder;
import org.relibook.workspace.StoredFolders;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.UnusableFolderException;
import org.relibook.workspace.files.StoppedDatabase;

/** These tests watch how an upgrade and a restore put a new database file in the place of the old one. */
class ReplacedFileTest {
    private static final Path OLD = STORED.resolve("schema-3.zip");

    @TempDir
    Path folder;

    /** This is the program whose moves are watched. */
    static final class RestoreAndUpgrade {
        private RestoreAndUpgrade() {}

        public static void main(String[] arguments) throws IOException {
            new DataFolder(Path.of(arguments[0])).restore(OLD);
            start(Path.of(arguments[0]));
        }
    }

    @Test
    void noFileIsMovedOrReplacedWhileItIsOpen() throws Exception {
        Path data = start(folder.toRealPath());

        List<FileMoves.Move> moves = FileMoves.of(RestoreAndUpgrade.class, data);

        assertThat(moves).allSatisfy(move -> assertThat(move.open()).doesNotContain(move.from(), move.to()));
        assertThat(moves)
                .filteredOn(move -> move.to().equals(data.resolve(StoppedDatabase.FILE)))
                .hasSize(2);
    }

    @Test
    void theBackupAndTheNewFileAreOnTheDiskBeforeTheFolderNamesThem() throws IOException {
        Path data = unzip(OLD, folder.resolve("data"));
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            start(data);
            recording.dump(folder.resolve("events.jfr"));
        }
        List<String> forced = RecordingFile.readAllEvents(folder.resolve("events.jfr")).stream()
                .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                .map(event -> String.valueOf(event.getString("path")))
                .filter(path -> path.startsWith(data.toString()))
                .map(path -> path.substring(data.toString().length()).replaceAll("\\d+", ""))
                .toList();

        assertThat(forced)
                .containsSubsequence(
                        "/backups/relibook-unfinished/backup.zip",
                        "/backups",
                        "/relibook-unfinished/upgraded/relibook.mv.db",
                        "");
    }

    @Test
    void theNewFileIsAsPrivateAsTheOld() throws IOException {
        Path file = unzip(OLD, folder).resolve(StoppedDatabase.FILE);
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));

        start(folder);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        new DataFolder(folder).restore(OLD);
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    /** After a full disk, H2 has let go of its file until the next query opens it again. */
    @Test
    void aServerKeepsItsFolderEvenWhileItsDatabaseIsClosed() throws SQLException {
        try (Workspace running = TestWorkspaces.withoutAccounts(folder)) {
            assertThat(running.isHealthy()).isTrue();
            StoredFolders.execute(folder, "SHUTDOWN");

            assertThatThrownBy(() -> new DataFolder(folder).restore(OLD)).hasMessageContaining("server is using");
            assertThatThrownBy(() -> start(folder))
                    .isInstanceOf(UnusableFolderException.class)
                    .hasMessageContaining("another Relibook is using");
        }
    }
}
