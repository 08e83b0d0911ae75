package org.relibook.workspace.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Show;
import org.relibook.notebook.edit.Edit;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;

/** These tests check that a cell's mark is stored with it, and goes wherever the cell goes. */
class StoredMarksTest {
    private static final String FILE = "---\ntitle: Marks\n---\n\nOne\n\n<!-- cell -->\nTwo\n\n<!-- show: result -->\n"
            + cell("yaml params", "a: 1") + "<!--show:hidden-->\n\n"
            + cell("yaml question q", "prompt: How many?\nanswer: 5");

    private static List<Show> marks(Workspace workspace, String id) {
        return workspace.open(id).orElseThrow().state().notebook().body().stream()
                .map(Cell::show)
                .toList();
    }

    @Test
    void marksOutliveARestartAndAreRestoredWithAVersion(@TempDir Path folder) {
        String id;
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            id = Team.add(workspace, FILE);
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            notebook.nameVersion("First");
            notebook.apply(new Edit.Mark("c1", Show.HIDDEN));
            notebook.apply(new Edit.Mark("c3", Show.SHOWN));
        }
        try (Workspace workspace = TestWorkspaces.withoutAccounts(folder)) {
            assertThat(marks(workspace, id)).containsExactly(Show.HIDDEN, Show.SHOWN, Show.SHOWN, Show.HIDDEN);
            OpenNotebook notebook = workspace.open(id).orElseThrow();
            notebook.restore(notebook.revisions().stream()
                    .filter(revision -> revision.name().equals("First"))
                    .findFirst()
                    .orElseThrow()
                    .id());
            assertThat(Team.text(notebook)).isEqualTo(FILE);
        }
    }

    @Test
    void copiesAndHandoutsHaveThem(@TempDir Path folder) {
        try (Team team = new Team(folder)) {
            Workspace teacher = team.administrator;
            String id = Team.add(teacher, FILE);
            Classroom classroom = teacher.classes().classroom(teacher.classes().create("Class"));
            classroom.handOut(id);
            Workspace student = team.student(classroom, "Student");
            String own = Team.start(student);
            String imported = Team.add(teacher, Team.text(student.open(own).orElseThrow()));

            assertThat(List.of(marks(teacher, teacher.duplicate(id)), marks(student, own), marks(teacher, imported)))
                    .containsOnly(List.of(Show.SHOWN, Show.SHOWN, Show.RESULT, Show.HIDDEN));
        }
    }
}
