package org.relibook.web.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.component.Downloads;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.UploadButton;
import org.relibook.web.home.FileDrop;
import org.relibook.web.home.Gallery;
import org.relibook.web.home.RenameForm;
import org.relibook.web.home.StarterList;
import org.relibook.workspace.Classes;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.NotebookListing;

/**
 * This view is the home page. It lists the user's own and shared notebooks, their classes, the trash and the examples.
 */
@Route("")
@PageTitle("Relibook")
public final class HomeView extends LiveView implements BeforeEnterObserver {
    private static final long serialVersionUID = 1;

    private final ClassList classes;
    private final Div page;
    private final Toast toast = new Toast();
    private final Div list = UiFactory.div("listings");
    private final H2 heading = new H2();
    private final Input search = UiFactory.input("Search notebooks", text -> refresh());
    private final NativeButton trash = UiFactory.button("trash", "Trash", this::toggleTrash);
    private final Div shared = UiFactory.div("listings");
    private final Div sharedSection = new Div(UiFactory.div("section-head", new H2("Shared with me")), shared);
    private boolean inTrash;
    private transient List<NotebookListing> shown = List.of();

    HomeView(CurrentUser currentUser) {
        super(currentUser);
        classes = new ClassList(workspace, currentUser.returnCode(), toast);
        search.setType("search");
        search.setPlaceholder("Search");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setValueChangeTimeout(200);
        Component upload = new UploadButton(
                new UploadButton.Picker("Import", workspace.importedExtensions(), true),
                toast,
                files -> open(workspace.importFiles(files)));
        Main main = new Main(
                UiFactory.div(
                        "welcome",
                        UiFactory.div(
                                "words",
                                new H1("How reliable is this network?"),
                                new Paragraph("Describe it, solve it, and drag a slider to see what matters.")),
                        UiFactory.div(
                                "actions",
                                UiFactory.withClasses(
                                        UiFactory.button("plus", "New notebook", () -> open(workspace.create())),
                                        "primary"),
                                upload,
                                new FileDrop())),
                new StarterList(workspace.models(), kind -> toast.attempt(() -> open(workspace.createStarter(kind)))),
                UiFactory.div("section-head", heading, UiFactory.div("spacer"), search, trash),
                list,
                sharedSection,
                UiFactory.div("section-head", new H2("Examples")),
                new Gallery(workspace.examples()),
                foot());
        main.addComponentAtIndex(workspace.person().isMember() ? 5 : 1, classes);
        page = UiFactory.div("home", bar(), main, toast);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        UI ui = event.getUI();
        clear();
        add(page);
        follow(ui, workspace::watch, () -> {
            // Somebody else's change must not take a half-typed title away.
            if (requireSignIn(ui, "/") && (shown.isEmpty() || !shown.equals(workspace.search(search.getValue())))) {
                refresh();
            }
            if (workspace.isSignedIn()) {
                classes.refresh();
            }
        });
    }

    private Component foot() {
        Anchor notices = new Anchor("relibook/notices.txt", "Third-party notices");
        notices.setRouterIgnore(true);
        Div foot = UiFactory.div("foot", notices);
        if (workspace.mayBackUp()) {
            foot.addComponentAsFirst(Downloads.link(
                    "download",
                    "Back up everything",
                    "All notebooks, with their history and results, as one file",
                    event -> {
                        event.setContentType("application/zip");
                        event.getResponse()
                                .setHeader(
                                        "Content-Disposition",
                                        "attachment; filename=relibook-" + LocalDate.now(ZoneId.systemDefault())
                                                + ".zip");
                        workspace.backUp(event.getOutputStream());
                    }));
        }
        return foot;
    }

    private void open(String id) {
        NotebookView.open(this, id);
    }

    private void toggleTrash() {
        inTrash = !inTrash;
        refresh();
    }

    private void refresh() {
        heading.setText(inTrash ? "Trash" : "My notebooks");
        trash.getElement().setAttribute("aria-pressed", String.valueOf(inTrash));
        list.removeAll();
        shared.removeAll();
        shown = workspace.search(search.getValue());
        shown.stream()
                .filter(listing -> listing.trashed() == inTrash)
                .forEach(listing -> (listing.access() == Access.OWN ? list : shared).add(row(listing)));
        sharedSection.setVisible(shared.getComponentCount() > 0);
        if (list.getComponentCount() == 0) {
            String none = inTrash
                    ? "The trash is empty."
                    : "None yet. Start one above, or change an example to get your own copy of it.";
            list.add(UiFactory.withClasses(
                    new Paragraph(search.getValue().isBlank() ? none : "Nothing matches that search."), "empty"));
        }
    }

    private Component row(NotebookListing listing) {
        String id = listing.id();
        Div words = UiFactory.div(
                "words",
                inTrash
                        ? UiFactory.withClasses(new Span(listing.title()), "title")
                        : UiFactory.withClasses(new Anchor("notebook/" + id, listing.title()), "title"),
                new Span(listing.description()));
        Div row = UiFactory.div("listing", words, UiFactory.withClasses(new Span(age(listing.updated())), "age"));
        if (listing.access() != Access.OWN) {
            row.addComponentAtIndex(
                    1,
                    UiFactory.withClasses(
                            new Span(listing.owner()
                                    + (listing.access() == Access.EDIT ? " · you may edit" : " · you may view")),
                            "owner"));
            row.add(UiFactory.iconButton("copy", "Take a copy", () -> change(() -> workspace.duplicate(id))));
        } else if (inTrash) {
            row.add(
                    UiFactory.button("undo", "Restore", () -> change(() -> workspace.restore(id))),
                    UiFactory.iconButton("trash", "Delete for good", () -> delete(listing)));
        } else {
            NativeButton rename = UiFactory.iconButton("pencil", "Rename", () -> rename(listing, row));
            rename.setId("rename-" + id);
            row.add(
                    rename,
                    UiFactory.iconButton("copy", "Duplicate", () -> change(() -> workspace.duplicate(id))),
                    UiFactory.iconButton("trash", "Move to trash", () -> trash(listing)));
        }
        return row;
    }

    private void trash(NotebookListing listing) {
        Runnable move = () -> change(() -> {
            workspace.trash(listing.id());
            toast.offerUndo("Moved to the trash.", () -> change(() -> workspace.restore(listing.id())));
        });
        String classes = classesHandedOutTo(listing);
        if (classes.isEmpty()) {
            move.run();
        } else {
            toast.confirm(
                    "“" + listing.title() + "” is handed out to " + classes
                            + ". Students who have not opened it will no longer get it. The others keep their copies and answers.",
                    "Trash it",
                    move);
        }
    }

    private void delete(NotebookListing listing) {
        String classes = classesHandedOutTo(listing);
        toast.confirm(
                "Delete “" + listing.title() + "” for good?"
                        + (classes.isEmpty()
                                ? ""
                                : " It is handed out to " + classes
                                        + ". Students keep their copies, but you can send no more corrections, and"
                                        + " the answers to questions that you replaced or removed are deleted."),
                "Delete",
                () -> change(() -> workspace.delete(listing.id())));
    }

    private String classesHandedOutTo(NotebookListing listing) {
        return workspace.classes().handedOutTo(listing.id()).stream()
                .map(Classes.Name::name)
                .collect(Collectors.joining(", "));
    }

    private void rename(NotebookListing listing, Div row) {
        Runnable close = () -> {
            refresh();
            getElement().executeJs("document.getElementById($0)?.focus()", "rename-" + listing.id());
        };
        Consumer<String> save = title -> {
            if (title.equals(listing.title()) || toast.attempt(() -> workspace.rename(listing.id(), title))) {
                close.run();
            }
        };
        row.removeAll();
        row.add(new RenameForm(listing.title(), save, close));
    }

    private void change(Runnable change) {
        toast.attempt(change);
        refresh();
    }

    private static String age(Instant updated) {
        Duration age = Duration.between(updated, Instant.now());
        if (age.toHours() < 1) {
            return age.toMinutes() < 1 ? "just now" : age.toMinutes() + " min ago";
        }
        return age.toDays() < 1
                ? age.toHours() + " h ago"
                : DateTimeFormatter.ofPattern("d MMM yyyy", Locale.ENGLISH)
                        .format(updated.atZone(ZoneId.systemDefault()));
    }
}
