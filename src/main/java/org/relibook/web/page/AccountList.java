package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.function.Supplier;
import org.relibook.notebook.RefusalException;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Toast;
import org.relibook.web.component.Widget;
import org.relibook.workspace.Accounts;
import org.relibook.workspace.Workspace;

/** This widget lists the accounts, and lets an administrator invite people, reset passwords and disable accounts. */
@Tag("rb-accounts")
final class AccountList extends Widget<AccountList.Data> {
    private static final long serialVersionUID = 1;

    /** {@code token} is the one-time link just made for {@code invited}; it cannot be shown again. */
    record Data(String url, String self, List<Accounts.Account> accounts, String invited, String token) {}

    record Invitation(String name, boolean administrator) {}

    private final transient Workspace workspace;
    private final String url;
    private final Toast toast;
    private final transient Runnable redrawPage;
    private String invited = "";
    private String token = "";

    AccountList(Workspace workspace, String url, Toast toast, Runnable redrawPage) {
        this.workspace = workspace;
        this.url = url;
        this.toast = toast;
        this.redrawPage = redrawPage;
    }

    /** Throws {@link RefusalException} for anybody but an administrator. */
    void refresh() {
        show(new Data(url, workspace.person().id(), workspace.accounts().list(), invited, token));
    }

    @OnEvent("invite")
    void invite(Invitation invitation) {
        change(invitation.name(), () -> workspace.accounts().invite(invitation.name(), invitation.administrator()));
    }

    /** Asks first, unless the account has no password yet and so loses nothing by a new link. */
    @OnEvent("reset")
    void resetPassword(Accounts.Account account) {
        Runnable reset = () -> change(account.name(), () -> workspace.accounts().resetPassword(account.id()));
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

    @OnEvent("disable")
    void toggleDisabled(Accounts.Account account) {
        change(account.name(), () -> {
            workspace.accounts().setDisabled(account.id(), !account.disabled());
            return "";
        });
    }

    /** {@code change} returns the token of the one-time link that it made, or an empty text. */
    private void change(String name, Supplier<String> change) {
        toast.attempt(() -> {
            token = change.get();
            invited = name;
        });
        redrawPage.run();
    }
}
