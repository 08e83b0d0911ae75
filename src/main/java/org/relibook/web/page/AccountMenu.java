package org.relibook.web.page;

import com.vaadin.flow.component.Component;
import org.relibook.web.auth.AuthController;
import org.relibook.web.component.Widget;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.account.Person;

/** Who is signed in, or the way to sign in. Empty on a server without accounts. */
final class AccountMenu {
    record Data(String name, Person.Kind kind, String login) {}

    private AccountMenu() {}

    /** {@code path} is where a stranger comes back to. */
    static Component of(Workspace workspace, String path) {
        Widget<Data> menu = new Widget<>("rb-account");
        menu.show(new Data(workspace.person().name(), workspace.person().kind(), AuthController.loginAddress(path)));
        menu.setVisible(workspace.person().kind() != Person.Kind.ALONE);
        return menu;
    }
}
