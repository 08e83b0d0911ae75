package org.relibook.workspace.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.workspace.StoredFolders.SCHEMA_4;
import static org.relibook.workspace.StoredFolders.contents;
import static org.relibook.workspace.StoredFolders.start;
import static org.relibook.workspace.StoredFolders.unzip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.workspace.DataFolder;
import org.relibook.workspace.StoredFolders;
import org.relibook.workspace.files.StoppedDatabase;

/**
 * These tests open what a kill or a live backup leaves while one transaction is under way and another has been committed.
 * The H2 of commit 0fe5c56 and ours store that differently.
 */
class OpenTransactionTest {
    private static final String SAVED = "UPDATE account SET stamp = stamp + 1 WHERE name = 'reader'";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"2.3", "ours"})
    void whatWasCommittedIsThereAndNothingElse(String writer) throws IOException, SQLException {
        Path undisturbed = unzip(SCHEMA_4.resolve("data.zip"), folder.resolve("undisturbed"));
        StoredFolders.execute(undisturbed, SAVED);
        List<String> expected = contents(start(undisturbed));

        Path data = unzip(SCHEMA_4.resolve("data.zip"), folder.resolve("data"));
        Path killed = Files.createDirectory(folder.resolve("killed"));
        Driver h2 = writer.equals("2.3") ? OldH2.driver() : new org.h2.Driver();
        String url = Schema.url(writer.equals("2.3") ? data : start(data)) + ";USER=sa;WRITE_DELAY=0";
        try (Connection unfinished = h2.connect(url, new Properties());
                Connection other = h2.connect(url, new Properties());
                Statement lost = unfinished.createStatement();
                Statement saved = other.createStatement()) {
            unfinished.setAutoCommit(false);
            lost.execute("UPDATE notebook SET title = 'Never committed'");
            lost.execute("DELETE FROM share");
            saved.execute(SAVED);
            saved.execute("BACKUP TO '" + folder.resolve("live.zip") + "'");
            Files.copy(data.resolve(StoppedDatabase.FILE), killed.resolve(StoppedDatabase.FILE));
        }
        new DataFolder(folder.resolve("restored")).restore(folder.resolve("live.zip"));

        assertThat(contents(start(killed))).isEqualTo(expected);
        assertThat(contents(start(folder.resolve("restored")))).isEqualTo(expected);
    }
}
