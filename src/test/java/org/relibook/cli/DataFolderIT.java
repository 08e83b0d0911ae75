package org.relibook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.testing.programs.Jar;
import org.relibook.workspace.DataFolder;

/** These tests run the packaged jar on a data folder that is read-only, or that has no room. */
class DataFolderIT {
    private static final Path OLD =
            Path.of("src/test/resources/stored/schema-3.zip").toAbsolutePath();

    @TempDir
    Path folder;

    private record Outcome(int status, List<String> lines) {}

    private static Outcome outcome(ProcessBuilder command) throws IOException {
        Process process = command.redirectErrorStream(true).start();
        try {
            // A server that starts after all would never end its output.
            List<String> lines = process.inputReader()
                    .lines()
                    .peek(line -> assertThat(line).doesNotStartWith("Relibook is at"))
                    .toList();
            return new Outcome(process.onExit().join().exitValue(), lines);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Root may write anywhere, unless it gives that right up. */
    private Outcome obeyingPermissions(String... arguments) throws IOException {
        ProcessBuilder command = Jar.command(folder, arguments);
        command.command().add(1, "-XX:TieredStopAtLevel=1");
        if (Files.getAttribute(folder, "unix:uid").equals(0)) {
            command.command().addAll(0, List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"));
        }
        return outcome(command);
    }

    private static void assertRefused(Outcome outcome, String... words) {
        assertThat(outcome.lines())
                .singleElement()
                .asString()
                .startsWith("relibook: ")
                .contains(words)
                .doesNotContain("Exception");
        assertThat(outcome.status()).isEqualTo(1);
    }

    private static void permit(Path path, String permissions) throws IOException {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(permissions));
    }

    @Test
    void everyCommandSaysInOneLineWhatCannotBeWritten() throws IOException {
        Path data = folder.toRealPath().resolve("relibook-data");
        Path file = data.resolve("relibook.mv.db");
        new DataFolder(data).restore(OLD);
        byte[] before = Files.readAllBytes(file);
        permit(file, "r--r--r--");
        permit(data, "r-xr-xr-x");

        assertRefused(obeyingPermissions("--port", "0"), data + " cannot be written", "--data");
        assertRefused(obeyingPermissions("restore", OLD.toString()), data + " cannot be written", "--data");
        assertRefused(
                obeyingPermissions("restore", OLD.toString(), "--data", "relibook-data/new"),
                data + "/new cannot be written");
        assertRefused(obeyingPermissions("backup", "relibook-data/b.zip"), data + " cannot be written");
        assertThat(obeyingPermissions("backup", "b.zip"))
                .as("a disk that has turned read-only is when a backup is most wanted")
                .isEqualTo(new Outcome(0, List.of("Backed up " + data + " to b.zip")));
        permit(data, "rwxr-xr-x");
        assertRefused(obeyingPermissions("--port", "0"), file + " cannot be written");
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void anUpgradeWithoutRoomLeavesTheFolderAsItWas() throws IOException {
        Path data = folder.resolve("relibook-data");
        new DataFolder(data).restore(OLD);
        byte[] before = Files.readAllBytes(data.resolve("relibook.mv.db"));
        ProcessBuilder command = Jar.command(folder, "-XX:TieredStopAtLevel=1", "--port", "0", "--accounts");
        command.command().addAll(0, List.of("prlimit", "--fsize=" + before.length));

        assertRefused(outcome(command), "could not be upgraded", "File too large");
        assertThat(data.resolve("relibook.mv.db")).hasBinaryContent(before);
        assertThat(data.toFile().list()).containsOnly("relibook.mv.db", "relibook.lock");
    }

    @Test
    void aSmallHeapIsNotTakenForDamage() throws IOException, SQLException {
        Path data = folder.resolve("relibook-data");
        new DataFolder(data).restore(OLD);
        try (Connection connection = DriverManager.getConnection("jdbc:h2:" + data.resolve("relibook"), "sa", "");
                Statement sql = connection.createStatement()) {
            sql.execute("UPDATE cell SET source = REPEAT('x', 20000000) FETCH FIRST ROW ONLY");
        }

        assertRefused(outcome(Jar.command(folder, "-Xmx64m", "backup", "b.zip")), "give Java more with -Xmx");
    }

    @Test
    void healthIsDownWhileTheDatabaseCannotGrow() throws IOException, InterruptedException {
        try (Jar jar = Jar.serve(folder)) {
            assertThat(health(jar)).isEqualTo("200 {\"status\":\"up\"}");
            limitFiles(jar, String.valueOf(Files.size(folder.resolve("relibook-data/relibook.mv.db"))));
            assertThat(health(jar)).isEqualTo("503 {\"status\":\"down\"}");
            limitFiles(jar, "unlimited");
            assertThat(health(jar)).isEqualTo("200 {\"status\":\"up\"}");
        }
    }

    /** A write past that size then fails, as on a full disk. */
    private static void limitFiles(Jar jar, String bytes) throws IOException {
        assertThat(outcome(
                        new ProcessBuilder("prlimit", "--pid=" + jar.process().pid(), "--fsize=" + bytes + ":")))
                .isEqualTo(new Outcome(0, List.of()));
    }

    private static String health(Jar jar) throws IOException, InterruptedException {
        HttpResponse<String> response = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(jar.address() + "/health"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        return response.statusCode() + " " + response.body();
    }
}
