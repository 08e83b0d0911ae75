package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.RouterLink;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.relibook.run.Callbacks;
import org.relibook.web.auth.AuthController;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.auth.OpenTabs;
import org.relibook.web.component.UiFactory;
import org.relibook.web.manual.Manual;
import org.relibook.web.server.ServerConfig;
import org.relibook.workspace.Workspace;

/** This is the base class of the views, which are redrawn whenever any tab or run changes what they show. */
abstract class LiveView extends Div {
    private static final long serialVersionUID = 1;

    /** Drawing a page must not hold up a solver's thread. On a crowded server, a page that waits its turn is drawn less often. */
    private static final Executor PUSHERS =
            Executors.newFixedThreadPool(Math.max(2, Runtime.getRuntime().availableProcessors()), task -> {
                Thread thread = new Thread(task, "relibook-push");
                thread.setDaemon(true);
                return thread;
            });

    final transient Workspace workspace;
    final transient ServerConfig config;
    private transient volatile Runnable unwatch = () -> {};

    LiveView(CurrentUser currentUser) {
        workspace = currentUser.workspace();
        config = currentUser.config();
        addDetachListener(detach -> unwatch.run());
    }

    /** Calls {@code refresh} now, and after whatever {@code watch} tells of. Changes that come together are drawn once. */
    final void follow(UI ui, UnaryOperator<Runnable> watch, Runnable refresh) {
        AtomicBoolean due = new AtomicBoolean();
        AtomicBoolean over = new AtomicBoolean();
        Runnable draw = () -> {
            due.set(false);
            if (!over.get()) {
                refresh.run();
            }
        };
        Runnable stop = watch.apply(() -> {
            // If no thread can be started for it, the next change must try again.
            if (!due.getAndSet(true)
                    && !Callbacks.call(() -> PUSHERS.execute(ui.accessLater(draw::run, () -> unwatch.run())))) {
                due.set(false);
            }
        });
        unwatch = () -> {
            over.set(true);
            stop.run();
        };
        refresh.run();
    }

    final void clear() {
        unwatch.run();
        removeAll();
        setClassName("");
    }

    /** Sends whoever is not signed in to the login, and on to {@code path} from there. Returns whether they stay. */
    final boolean requireSignIn(UI ui, String path) {
        if (workspace.isSignedIn()) {
            return true;
        }
        clear();
        if (!OpenTabs.isHeld(ui)) {
            ui.getPage().setLocation(AuthController.loginAddress(path));
        }
        return false;
    }

    final Header bar() {
        Anchor manual = UiFactory.withClasses(new Anchor(Manual.HOME, "Manual"), "button quiet");
        manual.getElement().setAttribute("data-icon", "manual");
        manual.setRouterIgnore(true);
        return UiFactory.withClasses(
                new Header(
                        PageBar.homeLink(),
                        UiFactory.div("spacer"),
                        manual,
                        new PageBar.ThemeSwitch(),
                        new AccountMenu(workspace, "")),
                "bar");
    }

    final void showUnavailable(String heading, String words) {
        clear();
        // The tab would otherwise keep the title of what it may no longer show.
        UiFactory.setTitle(UI.getCurrent(), heading);
        add(UiFactory.div(
                "home",
                bar(),
                new Main(new H1(heading), new Paragraph(words), new RouterLink("All notebooks", HomeView.class))));
    }
}
