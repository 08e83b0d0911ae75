package org.relibook.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.CellState;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.ResultStore;
import org.relibook.solver.Limits;
import org.relibook.solver.Problem;
import org.relibook.solver.Table;

/** This record gives tests a notebook's text, solved as the command line would. */
public record Solved(NotebookState state) {
    /** Its limits are read on another thread, so that it does not keep those of whichever test comes first. */
    private static final Engine ENGINE =
            new Engine(2, CompletableFuture.supplyAsync(Limits::current).join(), new ManualTime()).start();

    public static Solved of(String text) {
        return of(text, ENGINE);
    }

    public static Solved of(String text, Engine engine) {
        Notebook notebook = NotebookReader.read(text);
        NotebookSession session = new NotebookSession(
                new Definitions(notebook, GatedModel.models(), Map.of()), engine, ResultStore.NONE, false);
        session.run(notebook.cells());
        return new Solved(settled(session));
    }

    /** The scenario `s`, and the solve cell `r` with these further fields. */
    public static Solved scenario(String scenario, String solve) {
        return of(cell("yaml scenario s", scenario) + cell("yaml solve r", "scenario: s\n" + solve));
    }

    public static String cell(String fence, String source) {
        return "```" + fence + "\n" + TextFiles.asSource(source) + "\n```\n\n";
    }

    public static NotebookState settled(NotebookSession session) {
        try {
            assertThat(session.awaitIdle(Duration.ofMinutes(2)))
                    .as("all cells have ended")
                    .isTrue();
        } catch (InterruptedException interrupted) {
            throw new AssertionError(interrupted);
        }
        return session.state();
    }

    public CellState cell(String name) {
        return state.of(state.notebook().named(name).orElseThrow());
    }

    /** {@code name} is `cell.table`. */
    public Table table(String name) {
        String[] parts = name.split("\\.");
        assertThat(cell(parts[0]).problems()).isEmpty();
        return cell(parts[0]).result().orElseThrow().table(parts[1]).orElseThrow();
    }

    public List<Object> column(String table, String column) {
        Table found = table(table);
        return IntStream.range(0, found.rows())
                .mapToObj(row -> found.get(row, found.shape().indexOf(column)))
                .toList();
    }

    public double[] numbers(String table, String column) {
        return column(table, column).stream()
                .mapToDouble(value -> value == null ? Double.NaN : (Double) value)
                .toArray();
    }

    public double number(String table, String column) {
        assertThat(table(table).rows()).isEqualTo(1);
        return numbers(table, column)[0];
    }

    /** Each as `line:column: message`, in the file. */
    public List<String> problems() {
        return located(CellState::problems);
    }

    public List<String> warnings() {
        return located(CellState::warnings);
    }

    private List<String> located(Function<CellState, List<Problem>> messages) {
        NotebookFile file = new NotebookFile(state.notebook());
        return state.notebook().cells().stream()
                .flatMap(cell -> messages.apply(state.of(cell)).stream())
                .map(problem -> file.locate(problem.span()).line() + ":"
                        + file.locate(problem.span()).column() + ": " + problem.message())
                .distinct()
                .toList();
    }
}
