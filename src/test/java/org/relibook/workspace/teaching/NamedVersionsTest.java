package org.relibook.workspace.teaching;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.relibook.notebook.edit.Edit;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Team;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.model.Revision;

/** Named versions are renamed, compared and deleted, except where a class or a link needs them. */
class NamedVersionsTest extends ClassTestBase {
    private static long keep(OpenNotebook notebook, String name, String value) {
        notebook.apply(new Edit.SetParameter("c1", "a", value));
        notebook.nameVersion(name);
        return notebook.revisions().get(0).id();
    }

    @Test
    void versionsAreComparedRenamedAndDeleted() {
        OpenNotebook notebook = write(MODEL);
        long first = keep(notebook, "First", "2");
        long second = keep(notebook, "Second", "3");
        long foreign = keep(write(MODEL), "Foreign", "3");
        notebook.apply(new Edit.SetParameter("c1", "a", "4"));

        assertThat(notebook.changesBetween(first, second).get(0).lines()).containsExactly("-a: 2", "+a: 3");
        assertThat(notebook.changesBetween(first, foreign)).isEmpty();
        notebook.renameVersion(second, " Agreed ");
        notebook.deleteVersion(first);

        assertThat(notebook.revisions()).extracting(Revision::name).containsExactly("Agreed", "");
        assertThatThrownBy(() -> notebook.renameVersion(second, " ")).hasMessageContaining("needs a name");
        assertThatThrownBy(() -> notebook.deleteVersion(foreign)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> notebook.renameVersion(foreign, "Mine")).isInstanceOf(NotFoundException.class);
        notebook.restore(second);
        assertThat(Team.text(notebook)).contains("a: 3");
    }

    @Test
    void theVersionOfAHandoutOrALinkStaysWhileItIsShown() {
        OpenNotebook notebook = handOut(MODEL);
        long handedOut = notebook.revisions().get(0).id();
        String token = teacher.sharing(notebook.id()).addLink(true, null);
        long pinned = notebook.revisions().get(0).id();
        notebook.apply(new Edit.SetParameter("c1", "a", "7"));

        assertThatThrownBy(() -> notebook.deleteVersion(handedOut)).hasMessageContaining("A class gets");
        assertThatThrownBy(() -> notebook.renameVersion(handedOut, "Other")).hasMessageContaining("A class gets");
        assertThatThrownBy(() -> notebook.deleteVersion(pinned)).hasMessageContaining("A link shows");
        assertThat(Team.text(start("early"))).contains("a: 1");

        Team.send(classroom);
        teacher.sharing(notebook.id()).revoke(token);
        notebook.deleteVersion(handedOut);
        notebook.deleteVersion(pinned);

        assertThat(Team.text(start("late"))).contains("a: 7");
    }
}
