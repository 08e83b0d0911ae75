package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.workspace.error.PermissionException;

/** This view is the page on which an administrator manages accounts. */
@Route("accounts")
@PageTitle("Accounts · Relibook")
public final class AccountsView extends LiveView implements BeforeEnterObserver {
    private static final long serialVersionUID = 1;

    private final Toast toast = new Toast();
    private final AccountList list;

    AccountsView(CurrentUser currentUser) {
        super(currentUser);
        list = new AccountList(workspace, config.url(), toast, this::refresh);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        UI ui = event.getUI();
        clear();
        add(UiFactory.div("home", bar(), new Main(new H1("Accounts"), list), toast));
        follow(ui, workspace::watch, () -> {
            if (requireSignIn(ui, "/accounts")) {
                refresh();
            }
        });
    }

    private void refresh() {
        try {
            list.refresh();
        } catch (PermissionException notAdministrator) {
            showUnavailable(
                    "Only for administrators",
                    config.accounts()
                            ? "Ask one to invite somebody, or to reset a password."
                            : "This server was started without --accounts.");
        }
    }
}
