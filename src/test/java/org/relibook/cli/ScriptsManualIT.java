package org.relibook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's recipe for CI is run as it stands, on the manual's own notebook and the packaged jar. */
class ScriptsManualIT {
    @TempDir
    Path folder;

    private static String block(String manual, String fence, String language) {
        int start = manual.indexOf(fence + language + "\n");
        assertThat(start).as("the manual's block of " + language).isNotNegative();
        return manual.substring(manual.indexOf('\n', start) + 1, manual.indexOf("\n" + fence + "\n", start) + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1e-4  | 0 | All requirements hold.
            1e-3  | 3 | The design misses a requirement.
            often | 1 | The notebook could not be checked.
            """)
    void theRecipeEndsWithTheStatusOfTheRun(String wear, int status, String said) throws Exception {
        String manual = Files.readString(Path.of("docs/scripts.md"));
        Files.writeString(
                folder.resolve("fans.md"), block(manual, "````", "markdown").replace("wear: 1e-4", "wear: " + wear));
        Files.createSymbolicLink(
                folder.resolve("relibook.jar"), Path.of("target/relibook.jar").toAbsolutePath());
        // CI services run a job's script with -e, which ends it at the first command that fails.
        ProcessBuilder job = new ProcessBuilder("sh", "-e", "-c", block(manual, "```", "sh"))
                .directory(folder.toFile())
                .redirectErrorStream(true);
        job.environment()
                .merge(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin").toString(),
                        (path, java) -> java + File.pathSeparator + path);

        Process process = job.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isEqualTo(status);
        assertThat(output).endsWith(said + "\n");
        JsonNode results =
                new ObjectMapper().readTree(folder.resolve("results.json").toFile());
        assertThat(results.at("/run/version").textValue()).matches("\\d+\\.\\d+\\.\\d+.*");
        assertThat(results.findValuesAsText("name")).contains("risk", "signoff");
        if (status == 3) {
            assertThat(manual)
                    .contains(output.lines()
                            .filter(line -> line.contains("`safe`"))
                            .findFirst()
                            .orElseThrow());
        }
    }
}
