package org.relibook.workspace;

import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.List;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.data.TextFiles;
import org.relibook.solver.Limits;
import org.relibook.testing.ManualClock;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;
import org.relibook.workspace.model.HandoutReview;

/** This class is a workspace with accounts and an administrator, for tests that need no browser. */
public final class Team implements AutoCloseable {
    public static final String PASSWORD = "correct horse";

    public final ManualClock clock = new ManualClock();
    public final ManualTicker ticker = new ManualTicker();
    public final ManualTime time = new ManualTime();
    public final Workspace stranger;
    public final Authenticator authenticator;
    public final Workspace administrator;

    public Team(Path folder) {
        this(folder, Limits.current());
    }

    public Team(Path folder, Limits limits) {
        stranger = TestWorkspaces.withAccounts(folder, clock, ticker, time, limits);
        authenticator = stranger.authenticator();
        administrator = stranger.as(
                authenticator.redeem(authenticator.firstAdministratorToken().orElseThrow(), "admin", PASSWORD));
    }

    public Workspace member(String name) {
        return stranger.as(authenticator.redeem(administrator.accounts().invite(name, false), "", PASSWORD));
    }

    public Workspace student(Classroom classroom, String name) {
        return stranger.as(authenticator
                .joinClass(classroom.gradebook().code(), name, "here")
                .person());
    }

    public static String add(Workspace owner, String text) {
        return owner.importFiles(List.of(new TextFiles.File("n.md", text)));
    }

    public static String start(Workspace student) {
        return student.classes().start(student.classes().lessons().get(0).id());
    }

    /** Sends the changes of the class's first handout, and returns what the teacher was shown. */
    public static HandoutReview send(Classroom classroom) {
        HandoutReview review =
                classroom.review(classroom.gradebook().handouts().get(0).id());
        classroom.send(review.handout(), review.token());
        return review;
    }

    public static String text(OpenNotebook notebook) {
        return new NotebookFile(notebook.state().notebook()).text();
    }

    public static Solved settled(OpenNotebook notebook) {
        await().until(() -> !notebook.state().isBusy());
        return new Solved(notebook.state());
    }

    @Override
    public void close() {
        stranger.close();
    }
}
