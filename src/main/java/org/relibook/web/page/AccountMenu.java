package org.relibook.web.page;

import com.vaadin.flow.component.Tag;
import org.relibook.web.auth.AuthController;
import org.relibook.web.component.Widget;
import org.relibook.workspace.Workspace;
import org.relibook.workspace.model.Person;

/** This menu shows who is signed in, or a link for signing in. It is hidden on a server without accounts. */
@Tag("rb-account")
final class AccountMenu extends Widget<AccountMenu.Data> {
    private static final long serialVersionUID = 1;

    record Data(String name, Person.Kind kind, String login) {}

    /** {@code path} is where a stranger comes back to. */
    AccountMenu(Workspace workspace, String path) {
        show(new Data(workspace.person().name(), workspace.person().kind(), AuthController.loginAddress(path)));
        setVisible(workspace.person().kind() != Person.Kind.ALONE);
    }
}
