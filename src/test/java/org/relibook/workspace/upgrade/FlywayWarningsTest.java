package org.relibook.workspace.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.workspace.StoredFolders;
import org.slf4j.LoggerFactory;

/** This test notices an H2 that is later than Flyway knows, since a server's log leaves out Flyway's warnings. */
class FlywayWarningsTest {
    @Test
    void aFirstStartAndAnUpgradeGiveNoWarning(@TempDir Path folder) throws IOException {
        Logger flyway = (Logger) LoggerFactory.getLogger("org.flywaydb");
        Level level = flyway.getLevel();
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        flyway.addAppender(log);
        flyway.setAdditive(false);
        flyway.setLevel(Level.INFO);
        try {
            StoredFolders.start(folder.resolve("first"));
            StoredFolders.start(
                    StoredFolders.unzip(StoredFolders.STORED.resolve("schema-3.zip"), folder.resolve("old")));
        } finally {
            flyway.setLevel(level);
            flyway.setAdditive(true);
            flyway.detachAppender(log);
        }
        assertThat(log.list).isNotEmpty().allMatch(event -> event.getLevel().equals(Level.INFO));
    }
}
