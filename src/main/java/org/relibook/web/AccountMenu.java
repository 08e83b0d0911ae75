package org.relibook.web;

import com.vaadin.flow.component.Component;
import org.relibook.workspace.Person;
import org.relibook.workspace.Workspace;

/** Who is signed in, or the way to sign in. Empty on a server without accounts. */
final class AccountMenu {
    record Model(String name, Person.Kind kind, String login) {}

    private AccountMenu() {}

    /** {@code path} is where a stranger comes back to. */
    static Component of(Workspace workspace, String path) {
        Widget<Model> menu = new Widget<>("rb-account");
        menu.show(new Model(workspace.person().name(), workspace.person().kind(), Doors.login(path)));
        menu.setVisible(workspace.person().kind() != Person.Kind.ALONE);
        return menu;
    }
}
