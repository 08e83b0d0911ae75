package org.relibook.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.CellDiff;
import org.relibook.notebook.edit.Edit;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.ExampleNotebook;
import org.relibook.workspace.model.NotebookListing;
import org.relibook.workspace.store.NotebookRepository;

/** Looking at an example stores nothing, and its first edit makes the copy. */
class ExampleGalleryTest {
    private static final String EXAMPLE = "repairable-pair";

    @TempDir
    Path folder;

    private static Edit addText(String text) {
        return new Edit.Insert(1, Cell.create(Role.TEXT, "", text));
    }

    @Test
    void theFirstEditStoresTheCopyWithTheResultsAndTheOriginalAsARevision() {
        String id;
        String edited;
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            assertThat(workspace.examples()).extracting(ExampleNotebook::topic).doesNotContain("More examples");
            assertThat(workspace.openExample("none")).isEmpty();
            OpenNotebook example = workspace.openExample(EXAMPLE).orElseThrow();
            OpenNotebook otherTab = workspace.openExample(EXAMPLE).orElseThrow();
            id = example.id();
            Team.settled(example);
            example.apply(new Edit.Collapse("c2", true));
            assertThatThrownBy(() -> example.apply(new Edit.SetSource("gone", "a", "b")))
                    .isInstanceOf(RefusalException.class);
            assertThat(workspace.search("")).isEmpty();
            assertThat(workspace.exampleAt(id)).contains(EXAMPLE);
            assertThat(workspace.open(id)).isEmpty();

            example.apply(addText("Mine"));

            edited = Team.text(example);
            assertThat(workspace.search("Mine")).extracting(NotebookListing::id).containsExactly(id);
            assertThat(workspace.exampleAt(id)).isEmpty();
            assertThat(Team.text(otherTab)).doesNotContain("Mine");
            assertThat(example.changesSince(example.revisions().get(0).id()))
                    .extracting(CellDiff::kind)
                    .containsExactly("added");
            workspace.open(id).orElseThrow().apply(new Edit.Collapse("c3", true));
            assertThat(example.state().notebook().find("c3").orElseThrow().collapsed())
                    .isTrue();
        }
        try (Database database = TestWorkspaces.database(folder)) {
            Notebook stored = new NotebookRepository(database).load(id);
            assertThat(new NotebookFile(stored).text()).isEqualTo(edited);
            assertThat(stored.find("c2").orElseThrow().collapsed()).isTrue();
            assertThat(database.sql("SELECT COUNT(*) FROM result")
                            .query(Long.class)
                            .single())
                    .isPositive();
        }
    }

    @Test
    void anOpenExampleIsOnlyItsViewersAndSharingItMakesTheCopy() {
        try (Team team = new Team(folder)) {
            Workspace member = team.member("member");
            OpenNotebook example = member.openExample(EXAMPLE).orElseThrow();
            OpenNotebook second = member.openExample(EXAMPLE).orElseThrow();
            assertThatThrownBy(() -> team.stranger.openExample(EXAMPLE)).isInstanceOf(PermissionException.class);
            assertThat(team.administrator.open(example.id())).isEmpty();
            assertThat(team.administrator.sharing(example.id()).isAllowed()).isFalse();
            assertThat(member.sharing(example.id()).links()).isEmpty();
            assertThat(example.isStored()).isFalse();

            String token = member.sharing(example.id()).addLink(false, null);

            assertThat(Team.text(team.stranger.openLink(token).orElseThrow())).isEqualTo(Team.text(example));
            team.administrator.accounts().setDisabled(member.person().id(), true);
            assertThatThrownBy(() -> second.apply(addText("Late"))).isInstanceOf(PermissionException.class);
            assertThat(second.isStored()).isFalse();
        }
    }

    @Test
    void aStudentsCopyOfALessonHasNoAnswersEither() {
        try (Team team = new Team(folder)) {
            Classes classes = team.administrator.classes();
            Workspace student = team.student(classes.classroom(classes.create("Class")), "student");
            OpenNotebook lesson = student.openExample("lesson-1-hazard").orElseThrow();

            lesson.apply(addText("Mine"));

            assertThat(student.search("sealed: ")).hasSize(1);
            assertThat(student.search("answer: ")).isEmpty();
            assertThat(Team.text(
                            student.openExampleForReading("lesson-1-hazard").orElseThrow()))
                    .doesNotContain("answer:");
        }
    }
}
