package org.relibook.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.relibook.testing.Solved.cell;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.NotebookState;
import org.relibook.testing.GatedModel;
import org.relibook.testing.Solved;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.error.StorageException;
import org.relibook.workspace.model.NotebookListing;
import org.springframework.dao.DataAccessException;

/** These tests use a workspace without accounts, as its one user. */
class WorkspaceTest {
    @TempDir
    Path folder;

    private Workspace start() {
        return TestWorkspaces.withoutAccounts(folder);
    }

    private static String add(Workspace workspace, String text) throws IOException {
        return workspace.importFiles(List.of(new TextFiles.File("file name.md", text)));
    }

    private static Solved settled(OpenNotebook notebook) {
        await().until(() -> !notebook.state().isBusy());
        return new Solved(notebook.state());
    }

    @Test
    void editsAndResultsOutliveTheProcessAndAreNotSolvedAgain() throws IOException {
        GatedModel.Handle gate = GatedModel.create();
        String id;
        Notebook edited;
        try (Workspace workspace = start()) {
            id = add(
                    workspace,
                    "Text\r\n" + cell("yaml scenario s", gate.scenario("4")) + cell("yaml solve r", "scenario: s")
                            + cell("yaml chart", "not: [yaml"));
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            Stream.of(
                            new Edit.Rename("c2", "plant"),
                            new Edit.Move("c4", -2),
                            new Edit.Collapse("c3", true),
                            new Edit.Insert(1, Cell.create(Role.TEXT, "", "'; DROP TABLE cell; --")),
                            new Edit.Delete("c1"))
                    .forEach(notebook::apply);
            edited = settled(notebook).state().notebook();
        }
        try (Workspace workspace = start()) {
            NotebookState state = workspace.open(id).orElseThrow().state();

            assertThat(state.notebook()).isEqualTo(edited);
            assertThat(new Solved(state).cell("r").stale()).isFalse();
            assertThat(new Solved(state).number("r.answer", "doubled")).isEqualTo(8);
            assertThat(gate.started()).isEqualTo(1);
        }
    }

    @Test
    void aSlowCellsStaleResultIsStillThereAndUndoFindsItFresh() throws IOException {
        GatedModel.Handle gate = GatedModel.create();
        String id;
        try (Workspace workspace = start()) {
            id = add(
                    workspace,
                    cell("yaml params", "a: 9")
                            + cell("yaml scenario s", gate.scenario("$a\nmillis: 1100"))
                            + cell("yaml solve r", "scenario: s"));
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            settled(notebook);
            // A cell counts as slow once its second run is slow too.
            notebook.apply(new Edit.SetParameter("c1", "a", "1"));
            settled(notebook);
            notebook.apply(new Edit.SetParameter("c1", "a", "2"));
        }
        try (Workspace workspace = start()) {
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            assertThat(notebook.state().stale()).hasSize(1);
            assertThat(settled(notebook).number("r.answer", "doubled")).isEqualTo(2);

            notebook.apply(new Edit.SetParameter("c1", "a", "1"));

            assertThat(notebook.state().stale()).isEmpty();
            assertThat(gate.started()).isEqualTo(2);
        }
    }

    @Test
    void notebooksCanBeFoundCopiedRenamedTrashedAndRestored() throws IOException {
        try (Workspace workspace = start()) {
            String id = add(workspace, "100% of the Pumps");
            String copy = workspace.duplicate(id);
            workspace.rename(id, "Valves: a study");
            workspace.trash(copy);
            workspace.delete(id);

            assertThat(workspace.search("pumps"))
                    .extracting(NotebookListing::title, NotebookListing::trashed)
                    .containsExactlyInAnyOrder(tuple("Valves: a study", false), tuple("file name (copy)", true));
            assertThat(workspace.search("1%p")).isEmpty();
            workspace.restore(copy);
            assertThat(workspace.search("COPY"))
                    .singleElement()
                    .extracting(NotebookListing::trashed)
                    .isEqualTo(false);
            workspace.trash(copy);
            workspace.delete(copy);
            assertThat(workspace.open(copy)).isEmpty();
        }
    }

    @Test
    void anEditThatCannotBeSavedIsNotShown() throws SQLException {
        try (Workspace workspace = start()) {
            OpenNotebook notebook = workspace.open(workspace.create()).orElseThrow();
            try (Connection other =
                    DriverManager.getConnection("jdbc:h2:file:" + folder.resolve("relibook"), "sa", "")) {
                other.createStatement().execute("ALTER TABLE text_piece ADD CHECK content <> 'lost?'");
            }

            assertThatThrownBy(() -> notebook.apply(new Edit.Insert(1, Cell.create(Role.TEXT, "", "lost?"))))
                    .isInstanceOf(StorageException.class)
                    .hasCauseInstanceOf(DataAccessException.class)
                    .hasMessageStartingWith("Not saved");
            assertThat(notebook.state().notebook().body()).isEmpty();
            workspace.trash(notebook.id());
            workspace.delete(notebook.id());
            assertThatThrownBy(() -> notebook.apply(new Edit.Insert(1, Cell.create(Role.TEXT, "", "late"))))
                    .isInstanceOf(PermissionException.class)
                    .hasMessageStartingWith("Not saved");
        }
    }
}
