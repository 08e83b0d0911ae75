package org.relibook.workspace.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.run.ResultCodec;
import org.relibook.run.ResultStore;
import org.relibook.solver.Result;
import org.relibook.testing.Readings;
import org.relibook.testing.Solved;
import org.relibook.workspace.ManualTicker;
import org.relibook.workspace.Rows;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.NotebookRepository;
import org.relibook.workspace.store.ResultRepository;
import org.relibook.workspace.store.RevisionHistory;
import org.relibook.workspace.store.RevisionRepository;
import org.relibook.workspace.store.StoredResults;
import org.springframework.jdbc.core.JdbcTemplate;

/** These tests take a database from schema 4, which kept each text in its cell's row, to the present one. */
class TextMigrationTest {
    private static final String TABLE = Solved.cell("csv data d", "marked," + Readings.csv(300_000, 1));

    @TempDir
    Path folder;

    private final Notebook imported = NotebookReader.read(
            "---\ntitle: Old\n---\n\nProse\n\n" + TABLE + Solved.cell("yaml params", "a: 1") + "```yaml params\n```\n");
    private final Notebook windows = NotebookReader.read(
            ("Prose\n\n" + Solved.cell("csv data w", Readings.csv(10_000, 2))).replace("\n", "\r\n"));
    private final Notebook typed = typed();

    /** Only a revision has these texts. */
    private final Notebook earlier =
            NotebookReader.read("Earlier" + "\n".repeat(9000) + TABLE + "  ```yaml params\n  b: 1\n  c: 2\n  ```\n");

    private static Notebook typed() {
        List<Cell> cells = new ArrayList<>(Notebook.empty().cells());
        for (String text :
                List.of("", "half ?", "half \ud83d", "x".repeat(8192), "x".repeat(4095) + "📡é'\\\"\u0000 ")) {
            cells.add(new Cell("t" + cells.size(), Role.TEXT, "markdown", "", text, text.isEmpty(), null, ""));
        }
        return new Notebook(cells);
    }

    private static void insert(JdbcTemplate sql, String table, Object parent, Notebook notebook) {
        for (Cell cell : notebook.cells()) {
            sql.update(
                    "INSERT INTO " + table + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                    parent,
                    cell.id(),
                    notebook.cells().indexOf(cell),
                    cell.role().name(),
                    cell.language(),
                    cell.name(),
                    cell.source(),
                    cell.collapsed(),
                    cell.verbatim());
        }
    }

    private void writeSchemaFour() throws IOException {
        byte[] result = ResultCodec.encode(new Result(List.of(), List.of()));
        Flyway.configure()
                .dataSource(Schema.url(folder), "sa", "")
                .target("4")
                .load()
                .migrate();
        Rows.with(folder, sql -> {
            sql.update("""
                    INSERT INTO notebook (id, title, description, fallback_title, updated_at)
                    SELECT c1, c1, '', c1, CURRENT_TIMESTAMP FROM (VALUES 'imported', 'copy', 'windows', 'typed')""");
            insert(sql, "cell", "imported", imported);
            insert(sql, "cell", "copy", imported);
            insert(sql, "cell", "windows", windows);
            insert(sql, "cell", "typed", typed);
            sql.update(
                    "INSERT INTO revision (notebook_id, name, edited_at) SELECT 'imported', '', CURRENT_TIMESTAMP FROM SYSTEM_RANGE(1, 2)");
            insert(sql, "revision_cell", 1, earlier);
            insert(sql, "revision_cell", 2, imported);
            for (String key : List.of("shown", "pinned", "spare")) {
                sql.update("INSERT INTO result VALUES (?, 5000, ?, CURRENT_TIMESTAMP)", key, result);
            }
            sql.update("INSERT INTO last_run VALUES ('imported', 'c3', 'shown', 4000, TRUE)");
            sql.update("INSERT INTO link VALUES ('token', 'imported', 1, NULL, CURRENT_TIMESTAMP)");
            return sql.update("INSERT INTO link_result VALUES ('token', 'pinned')");
        });
    }

    @Test
    void everyCellRevisionAndResultIsThereAndEachTextOnce() throws IOException {
        writeSchemaFour();

        try (Database database = TestWorkspaces.database(folder);
                StoredResults results = new StoredResults(
                        new ResultRepository(database), database, new ManualTicker(), Long.MAX_VALUE)) {
            NotebookRepository notebooks = new NotebookRepository(database);
            RevisionHistory revisions = new RevisionHistory(new RevisionRepository(database), database);
            assertThat(notebooks.load("imported")).isEqualTo(imported);
            assertThat(notebooks.load("copy")).isEqualTo(imported);
            assertThat(notebooks.load("windows")).isEqualTo(windows);
            assertThat(notebooks.load("typed")).isEqualTo(typed);
            assertThat(revisions.load("imported", 1)).contains(earlier);
            assertThat(revisions.load("imported", 2)).contains(imported);
            ResultStore.LastRun run = results.of("imported").last("c3");
            assertThat(List.of(run.solution().key(), run.millis(), run.underWay()))
                    .isEqualTo(List.of("shown", 4000L, true));
            assertThat(results.of("imported").find("pinned")).isPresent();
            assertThat(results.of("imported").find("spare")).isPresent();
            assertThat(Rows.occurrences(folder, "marked")).isEqualTo(1);
        }
    }

    @Test
    void whatWasMigratedIsSharedAndDeletedLikeWhatIsWrittenLater() throws IOException {
        writeSchemaFour();

        try (Database database = TestWorkspaces.database(folder)) {
            NotebookRepository notebooks = new NotebookRepository(database);
            long texts = Rows.count(folder, "stored_text");
            List.of(imported, windows, typed, earlier)
                    .forEach(notebook -> notebooks.insert(Person.ALONE, notebook, "Again"));
            new RevisionHistory(new RevisionRepository(database), database).add("imported", imported, "", List.of());
            assertThat(Rows.count(folder, "stored_text")).isEqualTo(texts);
            assertThat(Rows.count(folder, "revision"))
                    .as("the latest is the same")
                    .isEqualTo(2);

            for (NotebookListing listing : notebooks.search(Person.ALONE, "")) {
                notebooks.setTrashed(listing.id(), true);
                notebooks.deleteIfTrashed(listing.id());
            }

            for (String table : List.of("stored_text", "text_piece", "revision_cell", "last_run", "result")) {
                assertThat(Rows.count(folder, table)).as(table).isZero();
            }
        }
    }
}
