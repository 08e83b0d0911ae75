package org.relibook.workspace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.testing.Solved;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Access;

/** These tests check that each kind of edit at a path keeps a revision of what a colleague has just written. */
class OverwrittenTextTest {
    private static final String CELL = "c1";

    static Stream<Edit> edits() {
        Edit removal = new Edit.RemoveEntry(CELL, YamlPath.of("a"));
        return Stream.of(
                removal,
                new Edit.SetField(CELL, "a", "3"),
                new Edit.InsertEntry(CELL, YamlPath.of("c"), "3"),
                new Edit.Batch(List.of(new Edit.Collapse(CELL, true), new Edit.Batch(List.of(removal)))));
    }

    @ParameterizedTest
    @MethodSource("edits")
    void aColleaguesTextIsKept(Edit edit, @TempDir Path folder) {
        try (Team team = new Team(folder)) {
            Workspace colleague = team.member("colleague");
            String id = Team.add(team.administrator, Solved.cell("yaml params", "a: 1\nb: 2"));
            team.administrator.sharing(id).share("colleague", Access.EDIT);
            OpenNotebook mine = team.administrator.open(id).orElseThrow();
            colleague.open(id).orElseThrow().apply(new Edit.SetField(CELL, "a", "77"));

            mine.apply(edit);
            mine.restore(mine.revisions().stream()
                    .mapToLong(revision -> revision.id())
                    .max()
                    .orElseThrow());

            assertThat(Team.text(mine)).contains("a: 77\nb: 2\n`");
        }
    }
}
