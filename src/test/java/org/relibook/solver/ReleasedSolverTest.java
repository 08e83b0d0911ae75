package org.relibook.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.ResultStore;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** The files under `released` were written against the first release. They may gain lines, but none may change. */
class ReleasedSolverTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @Test
    void everyReleasedSignatureRemainsAndNoInterfaceRequiresMore() throws IOException, ClassNotFoundException {
        List<String> released = Files.readAllLines(RELEASED.resolve("solver-signatures.txt"));
        List<String> current = new ArrayList<>();
        for (String type :
                released.stream().map(line -> line.split(" ")[0]).distinct().toList()) {
            current.addAll(PublicSignatures.of(Class.forName("org.relibook." + type)));
        }

        assertThat(released).filteredOn(line -> !current.contains(line)).isEmpty();
        assertThat(current)
                .filteredOn(line -> line.contains(PublicSignatures.REQUIRED) && !released.contains(line))
                .isEmpty();
    }

    @Test
    void aModelOfTheFirstReleaseCompilesAndRuns(@TempDir Path classes) throws Exception {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String source = RELEASED.resolve("ParallelUnits.java").toString();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, messages, messages, "-proc:none", "-d", classes.toString(), source);
        assertThat(status).as(messages.toString()).isZero();

        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {classes.toUri().toURL()}, getClass().getClassLoader());
                Engine engine = new Engine(2, Limits.current(), new ManualTime()).start()) {
            ModelKind<?> kind = (ModelKind<?>)
                    loader.loadClass("ParallelUnits").getConstructor().newInstance();
            Notebook notebook = NotebookReader.read(Solved.cell("csv data units", "loss\n0.1\n0.2")
                    + Solved.cell("yaml scenario s", "kind: parallel-units\ndata: units")
                    + Solved.cell("yaml solve r", "scenario: s\nsweep: {copies: [1, 2]}"));
            NotebookSession session = new NotebookSession(
                    new Definitions(notebook, new Models(List.of(kind)), Map.of()), engine, ResultStore.NONE, false);
            session.run(notebook.cells());
            Solved solved = new Solved(Solved.settled(session));

            assertThat(solved.problems()).isEmpty();
            assertThat(solved.numbers("r.system", "loss")).containsExactly(new double[] {0.02, 0.0004}, within(1e-15));
            assertThat(solved.warnings()).anyMatch(warning -> warning.contains("independently"));
        }
    }
}
