package org.relibook.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.function.Supplier;
import org.relibook.notebook.RefusalException;
import org.relibook.web.auth.CurrentUser;
import org.relibook.web.component.Toast;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;
import org.relibook.workspace.account.Accounts;

/** The administrator's list of accounts. */
@Route("accounts")
@PageTitle("Accounts · Relibook")
public final class AccountsView extends LiveView implements BeforeEnterObserver {
    private static final long serialVersionUID = 1;

    /** {@code token} is the one-time link just made for {@code invited}; it cannot be shown again. */
    record Data(String url, String self, List<Accounts.Account> accounts, String invited, String token) {}

    private final Widget<Data> list = new Widget<>("rb-accounts");
    private final Toast toast = new Toast();
    private String invited = "";
    private String token = "";

    AccountsView(CurrentUser currentUser) {
        super(currentUser);
        Accounts accounts = workspace.accounts();
        list.on(
                "invite",
                Accounts.Account.class,
                account -> change(account, () -> accounts.invite(account.name(), account.administrator())));
        list.on("reset", Accounts.Account.class, this::reset);
        list.on(
                "disable",
                Accounts.Account.class,
                account -> change(account, () -> {
                    accounts.setDisabled(account.id(), !account.disabled());
                    return "";
                }));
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

    /** Somebody who has no password yet loses nothing by a new link. */
    private void reset(Accounts.Account account) {
        Runnable reset = () -> change(account, () -> workspace.accounts().resetPassword(account.id()));
        if (account.waiting()) {
            reset.run();
        } else {
            toast.confirm(
                    "Reset the password of " + account.name()
                            + "? It stops working, and they are signed out at once. Their work stays.",
                    "Reset it",
                    reset);
        }
    }

    private void change(Accounts.Account account, Supplier<String> change) {
        toast.attempt(() -> {
            token = change.get();
            invited = account.name();
        });
        refresh();
    }

    private void refresh() {
        try {
            list.show(new Data(
                    config.url(), workspace.person().id(), workspace.accounts().list(), invited, token));
        } catch (RefusalException notAdministrator) {
            showUnavailable(
                    "Only for administrators",
                    config.accounts()
                            ? "Ask one to invite somebody, or to reset a password."
                            : "This server was started without --accounts.");
        }
    }
}
