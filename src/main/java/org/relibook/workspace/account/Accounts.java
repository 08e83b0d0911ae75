package org.relibook.workspace.account;

import java.util.List;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.store.Store;

/** What an administrator does with the members' accounts. A token is for {@link Authenticator#redeem}. */
public final class Accounts {

    /** {@code waiting} while it has no password. */
    public record Account(String id, String name, boolean administrator, boolean waiting, boolean disabled) {}

    private final Store store;
    private final Person person;
    private final AccountRepository rows;

    public Accounts(Store store, Person person) {
        this.store = store;
        this.person = person;
        rows = new AccountRepository(store);
    }

    private void requireAdministrator() {
        store.rights.require(person, person.kind() == Person.Kind.ADMINISTRATOR);
    }

    public List<Account> list() {
        requireAdministrator();
        return store.database
                .sql(
                        "SELECT id, name, kind = 'ADMINISTRATOR', secret = '', disabled FROM account WHERE class_id = '' ORDER BY name")
                .query((row, number) -> new Account(
                        row.getString(1), row.getString(2), row.getBoolean(3), row.getBoolean(4), row.getBoolean(5)))
                .list();
    }

    /** Returns a token. */
    public String invite(String name, boolean administrator) {
        requireAdministrator();
        return rows.newTicket(rows.insert(administrator ? Person.Kind.ADMINISTRATOR : Person.Kind.MEMBER, name, "", "")
                .orElseThrow(() -> new InvalidInputException("An account already has that name."))
                .id());
    }

    /** The old password stops working at once. Returns a token. */
    public String resetPassword(String id) {
        requireOther(id);
        rows.setSecret(id, "");
        return rows.newTicket(id);
    }

    public void setDisabled(String id, boolean disabled) {
        requireOther(id);
        store.database
                .sql("UPDATE account SET disabled = ?, stamp = stamp + 1 WHERE id = ?", disabled, id)
                .update();
        rows.dropTicket(id);
        store.rights.changed();
    }

    /** So there is always an administrator who can sign in. */
    private void requireOther(String id) {
        if (list().stream().noneMatch(account -> account.id().equals(id)) || id.equals(person.id())) {
            throw new InvalidInputException("That can be done only to another member's account.");
        }
    }
}
