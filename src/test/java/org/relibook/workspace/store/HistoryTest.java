package org.relibook.workspace.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.NotebookChange;
import org.relibook.testing.ManualClock;
import org.relibook.workspace.ManualTicker;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Revision;

/** These tests check when revisions are made, and what restoring one does. */
class HistoryTest {
    private static final String TEXT = "# Title\n\n```yaml params\na: 1\nb: 2\n```\n\n```csv data d\nx\n1\n```\n";

    @TempDir
    Path folder;

    private static OpenNotebook add(Workspace workspace) {
        return workspace
                .open(workspace.importFiles(List.of(new TextFiles.File("n.md", TEXT))))
                .orElseThrow();
    }

    private static String text(OpenNotebook notebook) {
        return new NotebookFile(notebook.state().notebook()).text();
    }

    private static String id(OpenNotebook notebook, int place) {
        return notebook.state().notebook().cells().get(place).id();
    }

    @Test
    void aBurstOfEditsIsOneRevisionAndADeletionAnother() {
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            OpenNotebook notebook = add(workspace);
            IntStream.range(2, 9)
                    .forEach(value -> notebook.apply(new Edit.SetParameter(id(notebook, 2), "a", "" + value)));
            assertThat(notebook.revisions()).hasSize(1);

            notebook.apply(new Edit.Delete(id(notebook, 3)));

            assertThat(notebook.revisions()).hasSize(2);
            assertThat(notebook.changesSince(notebook.revisions().get(1).id()))
                    .containsExactly(
                            new CellDiff("params", "edited", List.of("-a: 1", "+a: 8", " b: 2")),
                            new CellDiff("data d", "deleted", List.of("-x", "-1")));
        }
    }

    @Test
    void aRestoreGivesBackTheSameTextAndLosesNothingEvenAfterARestart() {
        String id;
        String edited;
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            OpenNotebook notebook = add(workspace);
            id = notebook.id();
            notebook.nameVersion("as handed in");
            notebook.apply(new Edit.Rename(id(notebook, 3), "points"));
            notebook.apply(new Edit.Move(id(notebook, 3), -2));
            edited = text(notebook);
        }
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            long first = notebook.revisions().get(0).id();
            assertThat(notebook.changesSince(first))
                    .containsExactly(new CellDiff("data points", "renamed from d, moved", List.of()));

            notebook.restore(first);

            assertThat(text(notebook)).isEqualTo(TEXT);
            assertThat(notebook.revisions()).extracting(Revision::name).containsExactly("", "", "as handed in");
            notebook.restore(notebook.revisions().get(1).id());
            assertThat(text(notebook)).isEqualTo(edited);
            assertThatThrownBy(() -> add(workspace).restore(first)).isInstanceOf(NotFoundException.class);
        }
    }

    @Test
    void anUndoThatTakesAColleaguesTextKnowsWhoseItIsAndKeepsIt() {
        try (Team team = new Team(folder)) {
            Workspace colleague = team.member("colleague");
            String id = Team.add(team.administrator, TEXT);
            team.administrator.sharing(id).share("colleague", Access.EDIT);
            OpenNotebook mine = team.administrator.open(id).orElseThrow();
            Cell added = Cell.create(Role.TEXT, "", "");
            NotebookChange adding = mine.apply(new Edit.Insert(1, added));
            assertThat(mine.otherWriter(added.id())).isEmpty();
            NotebookChange writing =
                    colleague.open(id).orElseThrow().apply(new Edit.SetSource(added.id(), "", "A remark"));
            assertThat(mine.otherWriter(added.id())).contains("colleague");

            assertThatThrownBy(() -> mine.apply(new Edit.Revert(adding, List.of())))
                    .isInstanceOf(ConflictException.class);
            mine.apply(
                    new Edit.Revert(adding, adding.reversedIn(writing.after()).overwritten()));

            assertThat(text(mine)).isEqualTo(TEXT);
            assertThat(mine.changesSince(mine.revisions().get(0).id()))
                    .containsExactly(new CellDiff("text", "deleted", List.of("-A remark")));
        }
    }

    @Test
    void onlyAutomaticRevisionsAreDropped() {
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            OpenNotebook notebook = add(workspace);
            notebook.nameVersion("first");
            for (int round = 0; round < 105; round++) {
                notebook.apply(new Edit.Insert(1, Cell.create(Role.TEXT, "", "Round " + round)));
                notebook.apply(new Edit.Delete(id(notebook, 1)));
            }

            assertThat(notebook.revisions())
                    .hasSize(101)
                    .last()
                    .extracting(Revision::name)
                    .isEqualTo("first");
        }
    }

    @Test
    void aDatabaseFromBeforeRevisionsOpensWhole() throws Exception {
        String url = "jdbc:h2:file:" + folder.resolve("relibook");
        Flyway.configure().dataSource(url, "sa", "").target("1").load().migrate();
        try (Connection old = DriverManager.getConnection(url, "sa", "")) {
            old.createStatement().execute("""
                    INSERT INTO notebook VALUES ('n', 'Old', '', 'Old', '', FALSE, CURRENT_TIMESTAMP);
                    INSERT INTO cell VALUES ('n', 'h', 0, 'HEADER', 'yaml', '', '', FALSE, NULL), ('n', 'p', 1, 'PARAMS', 'yaml', '', 'a: 1', FALSE, NULL)""");
        }

        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            OpenNotebook notebook = workspace.open("n").orElseThrow();
            notebook.apply(new Edit.SetParameter("p", "a", "2"));
            notebook.restore(notebook.revisions().get(0).id());

            assertThat(text(notebook)).isEqualTo("```yaml params\na: 1\n```\n");
        }
    }

    @Test
    void anEditMoreThanFiveMinutesAfterTheLastRevisionMakesAnother() {
        ManualClock clock = new ManualClock();
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder, clock, new ManualTicker())) {
            OpenNotebook notebook = add(workspace);
            notebook.apply(new Edit.SetParameter(id(notebook, 2), "a", "2"));

            clock.pass(Duration.ofMinutes(5));
            notebook.apply(new Edit.SetParameter(id(notebook, 2), "a", "3"));
            assertThat(notebook.revisions()).hasSize(1);

            clock.pass(Duration.ofSeconds(1));
            notebook.apply(new Edit.SetParameter(id(notebook, 2), "a", "4"));
            assertThat(notebook.revisions()).hasSize(2);
        }
    }
}
