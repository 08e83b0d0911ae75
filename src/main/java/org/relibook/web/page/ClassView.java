package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.PermissionException;

/** This view is a teacher's page for one class. It follows the students' work as they do it. */
@Route("class/:id")
@PageTitle("Class · Relibook")
public final class ClassView extends LiveView implements BeforeEnterObserver {
    private static final long serialVersionUID = 1;

    private @Nullable ClassDashboard dashboard;

    ClassView(CurrentUser currentUser) {
        super(currentUser);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        UI ui = event.getUI();
        String id = event.getRouteParameters().get("id").orElse("");
        Toast toast = new Toast();
        Runnable refresh = () -> refresh(ui, id);
        dashboard = new ClassDashboard(workspace.classes().classroom(id), workspace, config.url(), toast, refresh);
        clear();
        add(UiFactory.div("home", bar(), new Main(dashboard), toast));
        follow(ui, dashboard::watch, refresh);
    }

    private void refresh(UI ui, String id) {
        try {
            if (requireSignIn(ui, "/class/" + id)) {
                Objects.requireNonNull(dashboard).refresh();
            }
        } catch (PermissionException | NotFoundException unavailable) {
            showUnavailable("No such class", "It may be deleted, or another teacher's.");
        }
    }
}
