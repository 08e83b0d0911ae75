package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.workspace.Classes;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Rows;
import org.relibook.workspace.Sharing;
import org.relibook.workspace.Team;
import org.relibook.workspace.TestWorkspaces;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.NotReadyException;
import org.relibook.workspace.model.Access;

/** These tests check which exception each kind of refusal throws, where no other test does. */
class RefusalsTest extends ClassTestBase {
    private static void assertRefused(Class<? extends RefusalException> type, String words, Runnable request) {
        assertThatThrownBy(request::run).isInstanceOf(type).hasMessageContaining(words);
    }

    @Test
    void unusableInputIsInvalid() {
        OpenNotebook notebook = write("# Pumps");
        Sharing sharing = teacher.sharing(notebook.id());
        team.member("colleague");

        assertRefused(
                InvalidInputException.class,
                "choose one notebook",
                () -> teacher.importFiles(List.of(new TextFiles.File("a.md", "A"), new TextFiles.File("b.md", "B"))));
        assertRefused(
                InvalidInputException.class,
                "A name has",
                () -> teacher.classes().create(" "));
        assertRefused(InvalidInputException.class, "needs a name", () -> notebook.nameVersion(" "));
        assertRefused(InvalidInputException.class, "one owner", () -> sharing.share("colleague", Access.OWN));
        assertRefused(InvalidInputException.class, "has passed", () -> sharing.addLink(false, team.clock.instant()));
    }

    @Test
    void whatIsGoneIsNotFound() {
        OpenNotebook original = handOut(question("q", "How many?", "5"));
        start("student");
        String handout = classroom.gradebook().handouts().get(0).id();

        assertRefused(
                NotFoundException.class,
                "Nobody else",
                () -> teacher.sharing(original.id()).share("nobody", Access.VIEW));
        assertRefused(
                NotFoundException.class, "no enabled account", () -> team.authenticator.passwordResetToken("nobody"));
        teacher.trash(original.id());
        teacher.delete(original.id());
        assertRefused(NotFoundException.class, "or is not shared", () -> teacher.duplicate(original.id()));

        // After a restart, the deleted notebook is certain not to be in memory.
        team.close();
        try (Workspace stranger = TestWorkspaces.withAccounts(folder)) {
            Classes classes = stranger.as(teacher.person()).classes();
            Classroom again = classes.classroom(classes.taught().get(0).id());
            assertRefused(NotFoundException.class, "no changes to send", () -> again.review(handout));
            again.withdraw(handout);
            assertRefused(NotFoundException.class, "taken back", () -> again.review(handout));
        }
    }

    @Test
    void aSecondHandoutConflictsAndABrokenQuestionIsNotReady() {
        OpenNotebook original = handOut(question("q", "How many?", "$missing.values.y"));

        assertRefused(ConflictException.class, "handed out already", () -> classroom.handOut(original.id()));
        assertRefused(NotReadyException.class, "not ready", () -> original.answer("c1", "5"));
    }

    @Test
    void aCopyThatCannotBeSavedDoesNotFailTheSendingAndCatchesUpLater() {
        OpenNotebook original = handOut(question("q", "How many?", "5"));
        Workspace student = team.student(classroom, "student");
        OpenNotebook copy = copyOf(student);
        original.apply(new Edit.SetField("c1", "prompt", "How few?"));
        Rows.with(
                folder,
                sql -> sql.update(
                        "ALTER TABLE cell ADD CONSTRAINT frozen CHECK notebook_id <> '" + copy.id() + "' NOCHECK"));

        Team.send(classroom);
        assertThat(Team.text(copy)).contains("How many?");

        Rows.with(folder, sql -> sql.update("ALTER TABLE cell DROP CONSTRAINT frozen"));
        assertThat(Team.text(copyOf(student))).contains("How few?");
    }
}
