package org.relibook.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.relibook.notebook.Edit;
import org.relibook.report.CsvReport;
import org.relibook.workspace.Access;
import org.relibook.workspace.Classroom;
import org.relibook.workspace.Register;

/** A class, live, for its teacher. */
@Route("class/:id")
@PageTitle("Class · Relibook")
public final class ClassView extends LiveView implements BeforeEnterObserver {
    private static final long serialVersionUID = 1;

    record Choice(String id, String title) {}

    /** {@code notebooks} are those that could still be handed out. */
    record Model(String url, Register register, List<Choice> notebooks) {}

    ClassView(Visitors visitors) {
        super(visitors);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        UI ui = event.getUI();
        String id = event.getRouteParameters().get("id").orElse("");
        Classroom room = workspace.classes().room(id);
        Widget<Model> page = new Widget<>("rb-class");
        Toast toast = new Toast();
        page.getElement()
                .setAttribute(
                        "csv",
                        Transfers.download(
                                () -> room.register().name() + ".csv",
                                "text/csv",
                                out -> CsvReport.write(room.register().table(), out)));
        page.on("open", Boolean.class, open -> toast.attempt(() -> room.setOpen(open)));
        page.on("hand-out", String.class, notebook -> toast.attempt(() -> room.handOut(notebook)));
        page.on(
                "withdraw",
                Choice.class,
                handout -> toast.confirm(
                        "Take back “" + handout.title() + "”, and delete its answers?",
                        "Take back",
                        () -> room.withdraw(handout.id())));
        page.on(
                "remove",
                Register.Student.class,
                student -> toast.confirm(
                        "Remove " + student.name() + ", with all their work?",
                        "Remove",
                        () -> room.remove(student.id())));
        page.on(
                "code",
                Register.Student.class,
                student -> toast.attempt(() -> toast.say("The new return code of " + student.name() + " is `"
                        + room.newReturnCode(student.id()) + "`.")));
        page.on(
                "delete",
                Boolean.class,
                click -> toast.confirm("Delete this class, with its students and all their work?", "Delete", () -> {
                    room.delete();
                    ui.navigate(HomeView.class);
                }));
        clear();
        add(Parts.box("home", bar(), new Main(page), toast));
        follow(ui, room::watch, () -> {
            try {
                if (admits(ui, "/class/" + id)) {
                    page.show(model(room.register()));
                }
            } catch (Edit.Refused notTheTeacher) {
                sayMissing("No such class", "It may be deleted, or another teacher's.");
            }
        });
    }

    private Model model(Register register) {
        Set<String> given =
                register.handouts().stream().map(Register.Handout::notebook).collect(Collectors.toSet());
        return new Model(
                site.url(),
                register,
                workspace.search("").stream()
                        .filter(listing ->
                                listing.access() == Access.OWN && !listing.trashed() && !given.contains(listing.id()))
                        .map(listing -> new Choice(listing.id(), listing.title()))
                        .toList());
    }
}
