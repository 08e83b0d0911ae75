package org.relibook.workspace;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.TextFiles;
import org.relibook.testing.Gate;
import org.relibook.testing.ManualClock;
import org.relibook.testing.Solved;

/** A server's people, for tests that need no browser. */
public final class Team implements AutoCloseable {
    public static final String PASSWORD = "correct horse";

    final ManualClock clock = new ManualClock();
    final Workspace stranger;
    final Door door;
    final Workspace administrator;

    Team(Path folder) {
        stranger = Workspace.withAccounts(folder, Gate.models(), clock);
        door = stranger.door();
        administrator = stranger.as(door.redeem(door.firstTicket().orElseThrow(), "admin", PASSWORD));
    }

    Workspace member(String name) {
        return stranger.as(door.redeem(administrator.accounts().invite(name, false), "", PASSWORD));
    }

    Workspace student(Classroom room, String name) {
        return stranger.as(door.join(room.register().code(), name, "here").person());
    }

    public static String add(Workspace owner, String text) {
        return owner.importFiles(List.of(new TextFiles.File("n.md", text)));
    }

    static String start(Workspace student) {
        return student.classes().start(student.classes().lessons().get(0).id());
    }

    /** Sends the changes of the class's first handout, and returns what the teacher was shown. */
    static Review send(Classroom room) {
        Review review = room.review(room.register().handouts().get(0).id());
        room.send(review.handout(), review.token());
        return review;
    }

    static String text(OpenNotebook notebook) {
        return new NotebookFile(notebook.state().notebook()).text();
    }

    static Solved settled(OpenNotebook notebook) {
        await().until(() -> !notebook.state().isBusy());
        return new Solved(notebook.state());
    }

    @Override
    public void close() {
        stranger.close();
    }
}
