package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.UI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.RefusalException;
import org.relibook.report.TableFormat;
import org.relibook.solver.Table;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Toast;
import org.relibook.web.component.Widget;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Gradebook;
import org.relibook.workspace.model.HandoutReview;

/** This widget shows a teacher a class's code, handouts, answers and students, and carries out the changes to them. */
@Tag("rb-class")
final class ClassDashboard extends Widget<ClassDashboard.Data> {
    private static final long serialVersionUID = 1;

    /** This names a notebook or a handout. */
    record Choice(String id, String title) {}

    /** {@code token} is that of the review that the teacher saw. */
    record ReviewApproval(String handout, String token) {}

    /**
     * {@code notebooks} are those that could still be handed out, and {@code unsent} the handouts with changes to send. {@code
     * codes} are new return codes that have not been dismissed, by the student's id.
     */
    record Data(
            String url,
            Gradebook gradebook,
            List<Choice> notebooks,
            List<String> unsent,
            @Nullable HandoutReview review,
            Map<String, String> codes) {}

    private final transient Classroom classroom;
    private final transient Workspace workspace;
    private final String url;
    private final Toast toast;
    private final transient Runnable redrawPage;
    private final transient Map<String, String> codes = new HashMap<>();

    /** This is the handout whose changes are being reviewed, or empty. */
    private String reviewed = "";

    private transient volatile Runnable unwatchReview = () -> {};

    /** This asks for a redraw, and may be called from any thread. */
    private transient Runnable watcher = () -> {};

    ClassDashboard(Classroom classroom, Workspace workspace, String url, Toast toast, Runnable redrawPage) {
        this.classroom = classroom;
        this.workspace = workspace;
        this.url = url;
        this.toast = toast;
        this.redrawPage = redrawPage;
        Supplier<String> name = () -> classroom.gradebook().name();
        Supplier<Table> results = () -> classroom.gradebook().table();
        getElement().setAttribute("csv", Downloads.table(TableFormat.CSV, name, results));
        getElement().setAttribute("excel", Downloads.table(TableFormat.CSV_FOR_EXCEL, name, results));
    }

    /** Tells {@code newWatcher} of each change to what is shown. Returns the way to stop that. */
    Runnable watch(Runnable newWatcher) {
        watcher = newWatcher;
        Runnable unwatchClassroom = classroom.watch(newWatcher);
        return () -> {
            unwatchClassroom.run();
            unwatchReview.run();
        };
    }

    /** Throws {@link RefusalException} for anybody but the class's teacher. */
    void refresh() {
        Gradebook gradebook = classroom.gradebook();
        boolean canReview = gradebook.handouts().stream()
                .anyMatch(handout -> handout.id().equals(reviewed) && handout.original() != Gradebook.Original.DELETED);
        Set<String> handedOut =
                gradebook.handouts().stream().map(Gradebook.Handout::notebook).collect(Collectors.toSet());
        List<Choice> notebooks = workspace.search("").stream()
                .filter(listing ->
                        listing.access() == Access.OWN && !listing.trashed() && !handedOut.contains(listing.id()))
                .map(listing -> new Choice(listing.id(), listing.title()))
                .toList();
        show(new Data(
                url,
                gradebook,
                notebooks,
                classroom.handoutsWithUnsentChanges(),
                canReview ? classroom.review(reviewed) : null,
                Map.copyOf(codes)));
    }

    @OnEvent("open")
    void setOpenForJoining(boolean open) {
        toast.attempt(() -> classroom.setOpen(open));
    }

    @OnEvent("hand-out")
    void handOut(String notebook) {
        toast.attempt(() -> classroom.handOut(notebook));
    }

    @OnEvent("withdraw")
    void withdraw(Choice handout) {
        toast.confirm(
                "Take back “" + handout.title() + "”, and delete its answers?",
                "Take back",
                () -> classroom.withdraw(handout.id()));
    }

    /** An empty {@code handout} closes the review. */
    @OnEvent("review")
    void review(String handout) {
        toast.attempt(() -> setReviewed(handout));
        redrawPage.run();
    }

    /** An open review follows the notebook, which its teacher may be editing in another tab. */
    private void setReviewed(String handout) {
        unwatchReview.run();
        reviewed = handout;
        if (!handout.isEmpty()) {
            unwatchReview = classroom.watchReview(handout, watcher);
        }
    }

    @OnEvent("send")
    void sendChanges(ReviewApproval approval) {
        // A second click finds the review closed.
        if (approval.handout().equals(reviewed)
                && toast.attempt(() -> classroom.send(approval.handout(), approval.token()))) {
            setReviewed("");
            toast.say("The class has your changes.");
        }
        redrawPage.run();
    }

    @OnEvent("code")
    void replaceReturnCode(Gradebook.Student student) {
        toast.confirm(
                "Give " + student.name()
                        + " a new return code? The old one stops working, and they are signed out at once. Their work stays.",
                "Replace the code",
                () -> {
                    codes.put(student.id(), classroom.newReturnCode(student.id()));
                    redrawPage.run();
                });
    }

    @OnEvent("dismiss-code")
    void dismissReturnCode(String student) {
        codes.remove(student);
        redrawPage.run();
    }

    @OnEvent("remove")
    void removeStudent(Gradebook.Student student) {
        toast.confirm(
                "Remove " + student.name() + ", with all their work?", "Remove", () -> classroom.remove(student.id()));
    }

    @OnEvent("delete")
    void deleteClass() {
        UI ui = getUI().orElseThrow();
        toast.confirm("Delete this class, with its students and all their work?", "Delete", () -> {
            classroom.delete();
            ui.navigate(HomeView.class);
        });
    }
}
