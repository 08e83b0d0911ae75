package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Rows;
import org.relibook.workspace.Team;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Access;

/** These tests check what "Delete for good" leaves of the questions of a notebook. */
class DeletedKeysTest extends ClassTestBase {
    private static final String TEXT = "---\ntitle: Quokka\n---\n" + question("wombat", "How many numbats?", "741.3");
    private static final String[] WORDS = {"Quokka", "wombat", "numbats", "741.3"};

    /** Every row that teaching keeps, as text. */
    static String stored(Path folder) {
        return Rows.with(
                folder,
                sql -> sql
                        .queryForList(
                                "SELECT table_name FROM information_schema.tables WHERE table_schema = 'PUBLIC'"
                                        + " AND REGEXP_LIKE(table_name, 'SEAL|ANSWER|HANDOUT|CLASS')",
                                String.class)
                        .stream()
                        .map(table -> sql.queryForList("SELECT * FROM " + table).toString())
                        .collect(Collectors.joining("\n")));
    }

    private static void delete(Workspace owner, String id) {
        owner.trash(id);
        owner.delete(id);
    }

    private String storedAtTheEnd() {
        team.close();
        return stored(folder);
    }

    @Test
    void aNotebookThatWasOnlyReadAndHandedOutLeavesNothing() {
        OpenNotebook original = handOut(TEXT);
        team.stranger
                .openLink(teacher.sharing(original.id()).addLink(true, null))
                .orElseThrow();
        team.student(classroom, "idle");

        delete(teacher, original.id());

        assertThat(storedAtTheEnd()).contains("Class").doesNotContain(WORDS);
    }

    @Test
    void aKeyStaysUntilTheLastCopyIsGone() {
        OpenNotebook original = handOut(TEXT);
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        Workspace reader = team.member("reader");
        teacher.sharing(original.id()).share("reader", Access.VIEW);
        String taken = reader.duplicate(original.id());
        OpenNotebook pasted = reader.open(reader.create()).orElseThrow();
        Cell cell = Cell.create(
                Role.QUESTION,
                "pasted",
                reader.open(taken)
                        .orElseThrow()
                        .state()
                        .notebook()
                        .cells()
                        .get(1)
                        .source());
        pasted.apply(new Edit.Insert(1, cell));

        delete(teacher, original.id());
        assertThat(isRight(copy, "c1", "741.3")).isTrue();
        assertThat(isRight(reader.open(taken).orElseThrow(), "c1", "741.3")).isTrue();
        delete(reader, taken);
        assertThat(isRight(pasted, cell.id(), "741.3")).isTrue();
        delete(reader, pasted.id());
        classroom.remove(student.person().id());

        assertThat(storedAtTheEnd()).doesNotContain(WORDS);
    }

    @Test
    void aQuestionThatNoCopyAsksAnyMoreGoesWithTheOriginal() {
        OpenNotebook original = handOut(TEXT + question("kept", "How few?", "852.4"));
        OpenNotebook copy = start("student");
        copy.answer("c1", "741.3");
        original.apply(new Edit.Delete("c1"));
        Team.send(classroom);

        delete(teacher, original.id());

        assertThat(isRight(copy, "c2", "852.4")).isTrue();
        assertThat(storedAtTheEnd()).contains("852.4").doesNotContain("wombat", "numbats", "741.3");
    }
}
