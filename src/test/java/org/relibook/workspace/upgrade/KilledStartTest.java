package org.relibook.workspace.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.workspace.StoredFolders.contents;
import static org.relibook.workspace.StoredFolders.names;
import static org.relibook.workspace.StoredFolders.start;
import static org.relibook.workspace.StoredFolders.unzip;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.testing.programs.Jar;
import org.relibook.workspace.StoredFolders;

/**
 * These tests kill a process while it starts on a data folder. The moments are spread over the changes that a whole
 * start is seen to make to the folder's files. {@code -Dkills} sets how many there are.
 */
class KilledStartTest {
    private static final int KILLS = Integer.getInteger("kills", 4);

    @TempDir
    Path folder;

    /** This is the process that gets killed. */
    static final class Server {
        private Server() {}

        public static void main(String[] arguments) {
            start(Path.of(arguments[0]));
        }
    }

    /** An empty name stands for a first start. */
    @ParameterizedTest
    @ValueSource(strings = {"", "schema-3.zip", "schema-4/data.zip"})
    void theNextStartFindsEverythingAndNoBackupIsBroken(String stored) throws IOException, SQLException {
        Path undisturbed = laidOut(stored, "undisturbed");
        int changes = startAndKill(undisturbed, Integer.MAX_VALUE);
        List<String> expected = contents(undisturbed);
        List<List<String>> wholeBackups = backups(undisturbed);

        for (int kill = 1; kill <= KILLS; kill++) {
            Path data = laidOut(stored, "killed-" + kill);
            int moment = Math.max(1, kill * changes / (KILLS + 1));
            startAndKill(data, moment);

            assertThat(contents(start(data)))
                    .as("killed at change %d of %d", moment, changes)
                    .isEqualTo(expected);
            assertThat(backups(data)).isSubsetOf(wholeBackups).containsAll(wholeBackups);
            assertThat(names(data)).isEqualTo(names(undisturbed));
        }
    }

    private Path laidOut(String stored, String name) throws IOException {
        return stored.isEmpty()
                ? folder.resolve(name)
                : unzip(StoredFolders.STORED.resolve(stored), folder.resolve(name));
    }

    private List<List<String>> backups(Path data) throws IOException, SQLException {
        List<List<String>> all = new ArrayList<>();
        for (String name : names(data.resolve("backups"))) {
            all.add(contents(
                    unzip(data.resolve("backups").resolve(name), Files.createTempDirectory(folder, "backup"))));
        }
        return all;
    }

    /** Returns how many changes were seen before the process was killed or ended. */
    private static int startAndKill(Path data, int moment) throws IOException {
        String seen = listing(data.toFile());
        List<String> command = new ArrayList<>(Jar.BRIEF_JVM);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Server.class.getName(), data.toString()));
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        int changes = 0;
        try {
            while (changes < moment && process.isAlive()) {
                LockSupport.parkNanos(500_000);
                String now = listing(data.toFile());
                changes += now.equals(seen) ? 0 : 1;
                seen = now;
            }
        } finally {
            process.destroyForcibly().onExit().join();
        }
        assertThat(process.exitValue()).as("ended by itself, or by the kill").isIn(0, 137);
        return changes;
    }

    /** `File` answers for a name that has just gone, where `Files` would throw. */
    private static String listing(File file) {
        StringBuilder text = new StringBuilder(file.getName() + " " + file.length() + " " + file.lastModified() + "\n");
        for (File inside : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
            text.append(listing(inside));
        }
        return text.toString();
    }
}
