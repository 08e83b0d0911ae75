package org.relibook.workspace;

import java.util.List;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Credentials;
import org.relibook.workspace.account.Names;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.model.Person;

/**
 * This class lets an administrator invite members, reset their passwords and disable their accounts. The tokens that
 * it returns are for {@link Authenticator#redeem}.
 */
public final class Accounts {

    /** An account is {@code waiting} while it has no password. */
    public record Account(String id, String name, boolean administrator, boolean waiting, boolean disabled) {}

    private final Person person;
    private final Permissions permissions;
    private final AccountRepository accounts;
    private final Credentials credentials;

    Accounts(Person person, Permissions permissions, AccountRepository accounts, Credentials credentials) {
        this.person = person;
        this.permissions = permissions;
        this.accounts = accounts;
        this.credentials = credentials;
    }

    private void requireAdministrator() {
        permissions.require(person, person.kind() == Person.Kind.ADMINISTRATOR);
    }

    public List<Account> list() {
        requireAdministrator();
        return accounts.members().stream()
                .map(member -> new Account(
                        member.id(), member.name(), member.administrator(), !member.hasPassword(), member.disabled()))
                .toList();
    }

    /** Returns a token. */
    public String invite(String name, boolean administrator) {
        requireAdministrator();
        return credentials.newTicket(accounts.insert(
                        administrator ? Person.Kind.ADMINISTRATOR : Person.Kind.MEMBER,
                        Names.requireValid(name),
                        "",
                        "")
                .orElseThrow(() -> new InvalidInputException("An account already has that name."))
                .id());
    }

    /** The old password stops working at once. Returns a token. */
    public String resetPassword(String id) {
        requireOther(id);
        credentials.setSecret(id, "");
        return credentials.newTicket(id);
    }

    public void setDisabled(String id, boolean disabled) {
        requireOther(id);
        credentials.setDisabled(id, disabled);
    }

    /** Nobody may lock themselves out, so there is always an administrator who can sign in. */
    private void requireOther(String id) {
        if (list().stream().noneMatch(account -> account.id().equals(id)) || id.equals(person.id())) {
            throw new InvalidInputException("That can be done only to another member's account.");
        }
    }
}
