package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.server.streams.DownloadHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.RefusalException;
import org.relibook.report.CsvReport;
import org.relibook.report.ReportContent;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.component.FileTransfers;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;
import org.relibook.workspace.access.Access;
import org.relibook.workspace.teaching.Classroom;
import org.relibook.workspace.teaching.Gradebook;
import org.relibook.workspace.teaching.HandoutReview;

/** A class, live, for its teacher. */
@Route("class/:id")
@PageTitle("Class · Relibook")
public final class ClassView extends LiveView implements BeforeEnterObserver {
    private static final long serialVersionUID = 1;

    record Choice(String id, String title) {}

    record Sending(String handout, String token) {}

    /**
     * {@code notebooks} are those that could still be handed out, and {@code unsent} the handouts with changes to send. {@code
     * codes} are new return codes that have not been dismissed, by the student's id.
     */
    record Data(
            String url,
            Gradebook register,
            List<Choice> notebooks,
            List<String> unsent,
            @Nullable HandoutReview review,
            Map<String, String> codes) {}

    private final transient Map<String, String> codes = new HashMap<>();

    /** The handout whose changes are on show; empty for none. */
    private String reviewed = "";

    private transient volatile Runnable unwatchReview = () -> {};

    /** Asks for a redraw, from any thread. */
    private transient Runnable changed = () -> {};

    ClassView(CurrentUser currentUser) {
        super(currentUser);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        UI ui = event.getUI();
        String id = event.getRouteParameters().get("id").orElse("");
        Classroom classroom = workspace.classes().room(id);
        Widget<Data> page = new Widget<>("rb-class");
        Toast toast = new Toast();
        Runnable refresh = () -> {
            try {
                if (requireSignIn(ui, "/class/" + id)) {
                    page.show(model(classroom));
                }
            } catch (RefusalException notTheTeacher) {
                showUnavailable("No such class", "It may be deleted, or another teacher's.");
            }
        };
        codes.clear();
        reviewed = "";
        page.getElement()
                .setAttribute(
                        "csv",
                        results(
                                classroom,
                                ".csv",
                                out -> CsvReport.write(classroom.register().table(), out)));
        page.getElement()
                .setAttribute(
                        "excel",
                        results(
                                classroom,
                                " for Excel.csv",
                                out -> CsvReport.writeForExcel(
                                        classroom.register().table(), out)));
        onReview(page, classroom, toast, refresh);
        onReturnCode(page, classroom, toast, refresh);
        page.on("open", Boolean.class, open -> toast.attempt(() -> classroom.setOpen(open)));
        page.on("hand-out", String.class, notebook -> toast.attempt(() -> classroom.handOut(notebook)));
        page.on(
                "withdraw",
                Choice.class,
                handout -> toast.confirm(
                        "Take back “" + handout.title() + "”, and delete its answers?",
                        "Take back",
                        () -> classroom.withdraw(handout.id())));
        page.on(
                "remove",
                Gradebook.Student.class,
                student -> toast.confirm(
                        "Remove " + student.name() + ", with all their work?",
                        "Remove",
                        () -> classroom.remove(student.id())));
        page.on(
                "delete",
                Boolean.class,
                click -> toast.confirm("Delete this class, with its students and all their work?", "Delete", () -> {
                    classroom.delete();
                    ui.navigate(HomeView.class);
                }));
        clear();
        add(UiFactory.div("home", bar(), new Main(page), toast));
        follow(ui, watcher -> watch(classroom, watcher), refresh);
    }

    private Runnable watch(Classroom classroom, Runnable watcher) {
        changed = watcher;
        Runnable unwatchClassroom = classroom.watch(watcher);
        return () -> {
            unwatchClassroom.run();
            unwatchReview.run();
        };
    }

    /** An open review follows the notebook, which its teacher may be mending in another tab. */
    private void review(Classroom classroom, String handout) {
        unwatchReview.run();
        reviewed = handout;
        if (!handout.isEmpty()) {
            unwatchReview = classroom.watchReview(handout, changed);
        }
    }

    private static DownloadHandler results(Classroom classroom, String ending, ReportContent content) {
        return FileTransfers.download(() -> classroom.register().name() + ending, "text/csv", content);
    }

    private void onReview(Widget<Data> page, Classroom classroom, Toast toast, Runnable refresh) {
        page.on("review", String.class, handout -> {
            toast.attempt(() -> review(classroom, handout));
            refresh.run();
        });
        page.on("send", Sending.class, sending -> {
            // A second click finds the review closed.
            if (sending.handout().equals(reviewed)
                    && toast.attempt(() -> classroom.send(sending.handout(), sending.token()))) {
                review(classroom, "");
                toast.say("The class has your changes.");
            }
            refresh.run();
        });
    }

    private void onReturnCode(Widget<Data> page, Classroom classroom, Toast toast, Runnable refresh) {
        page.on(
                "code",
                Gradebook.Student.class,
                student -> toast.confirm(
                        "Give " + student.name()
                                + " a new return code? The old one stops working, and they are signed out at once. Their work stays.",
                        "Replace the code",
                        () -> {
                            codes.put(student.id(), classroom.newReturnCode(student.id()));
                            refresh.run();
                        }));
        page.on("dismiss-code", String.class, student -> {
            codes.remove(student);
            refresh.run();
        });
    }

    private Data model(Classroom classroom) {
        Gradebook register = classroom.register();
        boolean canReview = register.handouts().stream()
                .anyMatch(handout -> handout.id().equals(reviewed) && handout.original() != Gradebook.Original.DELETED);
        Set<String> given =
                register.handouts().stream().map(Gradebook.Handout::notebook).collect(Collectors.toSet());
        return new Data(
                config.url(),
                register,
                workspace.search("").stream()
                        .filter(listing ->
                                listing.access() == Access.OWN && !listing.trashed() && !given.contains(listing.id()))
                        .map(listing -> new Choice(listing.id(), listing.title()))
                        .toList(),
                classroom.unsent(),
                canReview ? classroom.review(reviewed) : null,
                Map.copyOf(codes));
    }
}
