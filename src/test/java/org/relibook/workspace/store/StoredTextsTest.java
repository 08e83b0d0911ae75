package org.relibook.workspace.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.ResultStore;
import org.relibook.run.Solution;
import org.relibook.solver.Result;
import org.relibook.testing.Readings;
import org.relibook.testing.Solved;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.ManualTicker;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Rows;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.db.WatchedDisk;
import org.relibook.workspace.model.Person;

/** These tests check that a text or a result is stored once, and for just as long as something refers to it. */
class StoredTextsTest {
    private static final String DATA = Solved.cell("csv data d", "marked\n1\n2");

    @TempDir
    Path folder;

    private Workspace open() {
        return TestWorkspaces.withoutAccounts(folder);
    }

    private static void deleteForGood(Workspace owner, String id) {
        owner.trash(id);
        owner.delete(id);
    }

    private static void write(OpenNotebook notebook, String cell, String text) {
        notebook.apply(new Edit.SetSource(
                cell, notebook.state().notebook().find(cell).orElseThrow().source(), text));
    }

    @Test
    void revisionsAndCopiesShareATextWhichGoesWithTheLastOfThem() {
        try (Team team = new Team(folder)) {
            Workspace teacher = team.administrator;
            String id = Team.add(teacher, DATA);
            teacher.open(id).orElseThrow().nameVersion("First");
            String duplicate = teacher.duplicate(id);
            Classroom classroom = teacher.classes().classroom(teacher.classes().create("Class"));
            classroom.handOut(id);
            Workspace student = team.student(classroom, "student");
            String copy = Team.start(student);
            assertThat(Rows.occurrences(folder, "marked")).isEqualTo(1);

            deleteForGood(teacher, id);
            deleteForGood(teacher, duplicate);
            assertThat(Team.text(student.open(copy).orElseThrow())).isEqualTo(DATA);

            classroom.remove(student.person().id());
            assertThat(Rows.occurrences(folder, "marked")).isZero();
            assertThat(Rows.count(folder, "stored_text")).isZero();
        }
    }

    @Test
    void aTextGoesWhenItIsOverwrittenOrItsLastRevisionIsDropped() {
        try (Workspace workspace = open()) {
            OpenNotebook notebook = workspace.open(Team.add(workspace, DATA)).orElseThrow();
            write(notebook, "c1", "passing\n1");
            write(notebook, "c1", "staying\n1");
            assertThat(Rows.occurrences(folder, "passing")).isZero();
            assertThat(Rows.occurrences(folder, "marked")).as("in a revision").isEqualTo(1);

            for (int revision = 0; revision < 100; revision++) {
                Cell cell = Cell.create(Role.TEXT, "", "Line " + revision);
                notebook.apply(new Edit.Insert(2, cell));
                notebook.apply(new Edit.Delete(cell.id()));
            }

            assertThat(Rows.occurrences(folder, "marked")).isZero();
            assertThat(Rows.occurrences(folder, "staying")).isEqualTo(1);
        }
    }

    @Test
    void aSliderOrADeletionMovesNoBytesOfTheDataCellBesideIt() throws SQLException {
        try (WatchedDisk disk = new WatchedDisk(folder);
                Workspace workspace = open()) {
            OpenNotebook notebook = workspace
                    .open(Team.add(workspace, Solved.cell("yaml params", "a: 0") + DATA + DATA + DATA))
                    .orElseThrow();
            write(notebook, "c2", Readings.csv(3_000_000, 1));
            long before = disk.bytesWritten() + disk.bytesRead();

            IntStream.range(1, 6).forEach(value -> notebook.apply(new Edit.SetParameter("c1", "a", "" + value)));
            notebook.apply(new Edit.Delete("c3"));
            notebook.apply(new Edit.Delete("c4"));
            notebook.apply(new Edit.Collapse("c2", true));
            notebook.apply(new Edit.Move("c2", -1));

            assertThat(disk.bytesWritten() + disk.bytesRead() - before).isLessThan(1_000_000);
        }
    }

    @Test
    void anyTextComesBackAndIsFoundWhereverItWasCut() {
        List<Cell> cells = new ArrayList<>(NotebookReader.read("Prose\r\n\r\n" + DATA.replace("\n", "\r\n") + DATA)
                .cells());
        for (String text : List.of(
                "",
                "half ?",
                "half \ud83d",
                "half \\ud83d",
                "x".repeat(4096),
                "x".repeat(4095) + "📡" + "y".repeat(4092) + "Needle" + " ".repeat(5000))) {
            cells.add(Cell.create(Role.TEXT, "", text));
        }
        try (Database database = TestWorkspaces.database(folder)) {
            NotebookRepository notebooks = new NotebookRepository(database);
            String id = notebooks.insert(Person.ALONE, new Notebook(cells), "Title");

            assertThat(notebooks.load(id).cells()).isEqualTo(cells);
            assertThat(notebooks.search(Person.ALONE, "x📡y")).hasSize(1);
            assertThat(notebooks.search(Person.ALONE, "yneedle")).hasSize(1);
            assertThat(notebooks.search(Person.ALONE, "needley")).isEmpty();
        }
    }

    @Test
    void aTextThatOneNotebookTakesUpWhileItsLastOwnerIsDeletedStays() throws InterruptedException {
        Notebook notebook = NotebookReader.read(DATA);
        try (Database database = TestWorkspaces.database(folder)) {
            NotebookRepository notebooks = new NotebookRepository(database);
            String first = notebooks.insert(Person.ALONE, notebook, "First");
            notebooks.setTrashed(first, true);
            AtomicBoolean deleted = new AtomicBoolean();
            Thread deleting = new Thread(() -> deleted.set(notebooks.deleteIfTrashed(first)));
            CompletableFuture<String> second = new CompletableFuture<>();

            database.inTransaction(() -> {
                second.complete(notebooks.insert(Person.ALONE, notebook, "Second"));
                deleting.start();
                await().until(() -> deleting.getState() != Thread.State.RUNNABLE);
            });
            deleting.join();

            assertThat(deleted).isTrue();
            assertThat(notebooks.load(second.join())).isEqualTo(notebook);
        }
    }

    private static ResultStore.LastRun slowRun(String key) {
        return new ResultStore.LastRun(new Solution(key, new Result(List.of(), List.of()), 5000), 5000);
    }

    private void keep(Database database, String notebook, String key) {
        try (StoredResults results =
                new StoredResults(new ResultRepository(database), database, new ManualTicker(), Long.MAX_VALUE)) {
            results.of(notebook).keep("c1", slowRun(key));
        }
    }

    @Test
    void deletingForGoodDropsTheNotebooksResultsEvenLateOnesAndNobodyElses() {
        try (Database database = TestWorkspaces.database(folder)) {
            NotebookRepository notebooks = new NotebookRepository(database);
            String doomed = notebooks.insert(Person.ALONE, NotebookReader.read(DATA), "Doomed");
            String other = notebooks.insert(Person.ALONE, NotebookReader.read(DATA), "Other");
            List.of("its spare", "shared spare", "its shown").forEach(key -> keep(database, doomed, key));
            List.of("other spare", "shared spare", "other shown").forEach(key -> keep(database, other, key));

            notebooks.setTrashed(doomed, true);
            notebooks.deleteIfTrashed(doomed);
            keep(database, doomed, "its late");

            assertThat(database.sql("SELECT result_key FROM result")
                            .query(String.class)
                            .list())
                    .containsExactlyInAnyOrder("other spare", "shared spare", "other shown");
        }
    }

    @Test
    void aQuickResultWaitsForSixTicksAndASlowOneForNone() {
        ManualTicker ticker = new ManualTicker();
        try (Database database = TestWorkspaces.database(folder);
                StoredResults results =
                        new StoredResults(new ResultRepository(database), database, ticker, Long.MAX_VALUE)) {
            ResultStore stored = results.of(
                    new NotebookRepository(database).insert(Person.ALONE, NotebookReader.read(DATA + DATA), "Title"));
            Callable<List<String>> keys = () -> database.sql("SELECT result_key FROM result ORDER BY result_key")
                    .query(String.class)
                    .list();

            stored.keep("c1", new ResultStore.LastRun(new Solution("quick", new Result(List.of(), List.of()), 1), 1));
            ticker.tick(5);
            // Results are written in order, so the quick one would be there first.
            stored.keep("c2", slowRun("slow"));
            assertThat(await().until(keys, found -> !found.isEmpty())).containsExactly("slow");

            ticker.tick(1);
            await().until(keys, List.of("quick", "slow")::equals);
        }
    }
}
