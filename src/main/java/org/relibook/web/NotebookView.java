package org.relibook.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.BeforeEvent;
import com.vaadin.flow.router.HasUrlParameter;
import com.vaadin.flow.router.Route;
import com.vaadin.flow.router.RouterLink;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.relibook.workspace.OpenNotebook;
import org.relibook.workspace.Workspace;

/** One notebook, redrawn whenever its state changes, whichever tab or run changed it. */
@Route("notebook")
public final class NotebookView extends Div implements HasUrlParameter<String> {
    private static final long serialVersionUID = 1;

    /** Pushing to a slow browser must not hold up a solver's thread. */
    private static final Executor PUSHERS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "relibook-push");
        thread.setDaemon(true);
        return thread;
    });

    private final transient Workspace workspace;
    private transient Runnable unwatch = () -> {};

    public NotebookView(Workspace workspace) {
        this.workspace = workspace;
        addDetachListener(detach -> unwatch.run());
    }

    @Override
    public void setParameter(BeforeEvent event, String id) {
        unwatch.run();
        removeAll();
        Optional<OpenNotebook> notebook =
                workspace.find(id).filter(listing -> !listing.trashed()).flatMap(listing -> workspace.open(id));
        if (notebook.isEmpty()) {
            add(Parts.box(
                    "home",
                    Parts.box("bar", Parts.brand()),
                    new Main(
                            new H1("No such notebook"),
                            new Paragraph("It may be in the trash, or deleted."),
                            new RouterLink("All notebooks", HomeView.class))));
            return;
        }
        UI ui = event.getUI();
        NotebookPage page = new NotebookPage(notebook.get(), ui);
        AtomicBoolean due = new AtomicBoolean();
        unwatch = notebook.get().watch(() -> {
            if (!due.getAndSet(true)) {
                PUSHERS.execute(ui.accessLater(
                        () -> {
                            due.set(false);
                            page.refresh();
                        },
                        () -> unwatch.run()));
            }
        });
        page.refresh();
        add(page);
        // Or it would open as far down as the home page was scrolled.
        getElement().executeJs("window.scrollTo(0, 0)");
    }
}
