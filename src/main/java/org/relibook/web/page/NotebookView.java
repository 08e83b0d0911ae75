package org.relibook.web.page;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.BeforeLeaveEvent;
import com.vaadin.flow.router.BeforeLeaveObserver;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouteAlias;
import java.util.Optional;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.home.ExampleBanner;
import org.relibook.web.home.Gallery;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.NotebookListing;

/**
 * This view opens a notebook by its own address, by a shared link or as a presentation, or opens an example. It shows a {@link
 * NotebookPage} to an editor and a {@link ReadingPage} to a reader.
 */
@Route("notebook/:id")
@RouteAlias("read/:id")
@RouteAlias("present/:id")
@RouteAlias("shared/:id")
@RouteAlias("example/:example")
@RouteAlias("read/example/:example")
@RouteAlias("present/example/:example")
public final class NotebookView extends LiveView implements BeforeEnterObserver, BeforeLeaveObserver {
    private static final long serialVersionUID = 1;

    NotebookView(CurrentUser currentUser) {
        super(currentUser);
    }

    static void open(Component from, String id) {
        from.getUI().ifPresent(ui -> ui.navigate("notebook/" + id));
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        String route = event.getLocation().getFirstSegment();
        String id = event.getRouteParameters().get("id").orElse("");
        Optional<String> unstored = route.equals("shared") ? Optional.empty() : workspace.exampleAt(id);
        if (unstored.isPresent()) {
            event.forwardTo(exampleAddress(route, unstored.get()));
            return;
        }
        event.getRouteParameters()
                .get("example")
                .ifPresentOrElse(name -> showExample(event.getUI(), route, name), () -> show(event.getUI(), route, id));
        // Or it would open as far down as the home page was scrolled.
        getElement().executeJs("window.scrollTo(0, 0)");
    }

    /** Once the page is gone, what the browser has not sent yet would have nowhere to go. */
    @Override
    public void beforeLeave(BeforeLeaveEvent event) {
        if (getChildren().anyMatch(NotebookPage.class::isInstance)) {
            BeforeLeaveEvent.ContinueNavigationAction leaving = event.postpone();
            getElement()
                    .executeJs("return this.querySelector('rb-saved').flush()")
                    .then(flushed -> leaving.proceed(), failed -> leaving.proceed());
        }
    }

    private static boolean edits(String route) {
        return route.equals("notebook") || route.equals("example");
    }

    private static String exampleAddress(String route, String name) {
        return (edits(route) ? "" : route + "/") + Gallery.address(name);
    }

    private void showExample(UI ui, String route, String name) {
        clear();
        if (requireSignIn(ui, "/" + exampleAddress(route, name))) {
            (edits(route) ? workspace.openExample(name) : workspace.openExampleForReading(name))
                    .ifPresentOrElse(
                            notebook -> show(ui, notebook, edits(route) ? "notebook" : route, notebook.id()),
                            () -> showUnavailable("No such example", "The home page lists those that there are."));
        }
    }

    private void show(UI ui, String route, String id) {
        clear();
        String path = "/" + route + "/" + id;
        if (route.equals("shared")) {
            workspace
                    .openLink(id)
                    .ifPresentOrElse(
                            notebook -> show(ui, notebook, route, id),
                            () -> showUnavailable(
                                    "This link does not work",
                                    "It has been revoked or has ended, or a part of it is missing."));
        } else if (requireSignIn(ui, path)) {
            boolean trashed =
                    workspace.find(id).filter(NotebookListing::trashed).isPresent();
            (trashed
                            ? Optional.<OpenNotebook>empty()
                            : route.equals("notebook") ? workspace.open(id) : workspace.openForReading(id))
                    .ifPresentOrElse(
                            notebook -> show(ui, notebook, route, id),
                            () -> showUnavailable(
                                    "No such notebook",
                                    config.accounts()
                                            ? "It may be in the trash, deleted, or not shared with you."
                                            : "It may be in the trash, or deleted."));
        }
    }

    private void show(UI ui, OpenNotebook notebook, String route, String id) {
        Runnable refresh;
        if (notebook.isReading()) {
            ReadingPage page = new ReadingPage(notebook, workspace, ui, "/" + route + "/" + id);
            add(page);
            refresh = page::refresh;
        } else {
            NotebookPage page = new NotebookPage(notebook, workspace, config, ui);
            add(page);
            refresh = page::refresh;
        }
        ClassBanner banner = ClassBanner.under(getComponentAt(0), notebook, workspace);
        Optional<ExampleBanner> example = workspace
                .exampleAt(id)
                .filter(name -> !notebook.isReading())
                .map(name -> ExampleBanner.under(getComponentAt(0), notebook, name));
        follow(ui, notebook::watch, () -> {
            try {
                refresh.run();
                banner.refresh();
                example.ifPresent(ExampleBanner::refresh);
            } catch (PermissionException refused) {
                if (!notebook.hasAccessChanged()) {
                    throw refused;
                }
                workspace
                        .exampleAt(id)
                        .ifPresentOrElse(name -> showExample(ui, route, name), () -> show(ui, route, id));
            }
        });
    }
}
