package org.relibook.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.testing.Chains;
import org.relibook.testing.programs.Jar;

/** The packaged jar, whose solving commands run in a second JVM. */
class LauncherIT {
    @TempDir
    Path folder;

    private record Outcome(int status, String out, String err) {}

    private Outcome outcome(ProcessBuilder command) throws IOException, InterruptedException {
        Path err = folder.resolve("err");
        Process process = command.redirectError(err.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, Files.readString(err));
    }

    private Outcome both(String... arguments) throws IOException, InterruptedException {
        Outcome relaunched = outcome(Jar.command(folder, arguments));
        ProcessBuilder inPlace = Jar.command(folder, arguments);
        inPlace.command().add(1, "-Drelibook.relaunch=false");
        assertThat(outcome(inPlace)).isEqualTo(relaunched);
        return relaunched;
    }

    @BeforeEach
    void writeModels() throws IOException {
        Files.writeString(folder.resolve("pools.sm"), Chains.pools(2, 3, "0.5"));
        Files.writeString(folder.resolve("endless.sm"), "ctmc module m n : int; [] true -> (n'=n+1); endmodule");
    }

    @Test
    void outputAndStatusAreThoseOfTheJarItself() throws IOException, InterruptedException {
        assertThat(both("check", "pools.sm", "-pf", "S=? [ \"whole\" ]").out()).contains("0.401569");
        assertThat(both("check", "pools.sm", "-pf", "S=? [ nothing ]").status()).isEqualTo(1);
        assertThat(both("check", "missing.sm").status()).isEqualTo(2);
        assertThat(both("run", "--version").out()).matches("Relibook \\d\\S+\\s+");
        try (Stream<Path> files = Files.walk(Path.of(System.getenv("XDG_CACHE_HOME")))) {
            assertThat(files.filter(file -> file.endsWith("classes.jsa")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).isNotEmptyFile());
        }
    }

    @Test
    void theSecondJvmHasEveryLibraryThatSolvingNeeds() throws IOException, InterruptedException {
        both("check", "pools.sm");
        Path classes;
        try (Stream<Path> files = Files.walk(Path.of(System.getenv("XDG_CACHE_HOME")))) {
            classes = files.filter(file -> file.endsWith("classes.jar"))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow();
        }
        StringWriter missing = new StringWriter();
        int status = ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(
                        new PrintWriter(missing),
                        new PrintWriter(missing),
                        "--missing-deps",
                        "-include",
                        "org\\.relibook\\.(?!web|workspace).*",
                        classes.toString());
        assertThat(status).isZero();
        assertThat(missing.toString()
                        .lines()
                        .filter(line -> line.matches("\\s+org\\.relibook.*") && !line.contains("jspecify")))
                .isEmpty();
        String notebook = Path.of("notebooks/k-out-of-n.md").toAbsolutePath().toString();
        Outcome exported = outcome(Jar.command(folder, "run", notebook, "--format", "html"));
        assertThat(exported.status()).isZero();
        assertThat(exported.out()).contains("<table", "<script");
    }

    @Test
    void aCacheThatCannotBeWrittenOnlyCostsTime() throws IOException, InterruptedException {
        ProcessBuilder command = Jar.command(folder, "check", "pools.sm", "-pf", "S=? [ \"whole\" ]");
        command.environment().put("XDG_CACHE_HOME", folder.resolve("pools.sm").toString());
        assertThat(outcome(command).out()).contains("0.401569");
    }

    @Test
    void theHeapSizeHolds() throws IOException, InterruptedException {
        Outcome outcome = outcome(Jar.command(folder, "-Xmx100m", "check", "endless.sm"));
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).containsPattern("more bytes than the limit of 8\\d,\\d{3},\\d{3} ");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSecondJvmEndsWithTheFirst(boolean outright) throws IOException, InterruptedException {
        both("check", "pools.sm");
        // It waits for its model on a pipe, which this test holds open.
        Process feeder = new ProcessBuilder("sleep", "600").start();
        try {
            Process first = Jar.command(folder, "check", "/proc/" + feeder.pid() + "/fd/0")
                    .start();
            ProcessHandle second = await().until(() -> first.children().findFirst(), Optional::isPresent)
                    .orElseThrow();
            await().until(() -> second.info().commandLine().orElse("").contains("launch.Child"));
            if (outright) {
                first.toHandle().destroyForcibly();
            } else {
                first.toHandle().destroy();
            }
            assertThat(first.waitFor()).isEqualTo(outright ? 137 : 143);
            await().until(() -> second.info().commandLine().isEmpty());
        } finally {
            feeder.destroy();
        }
    }
}
