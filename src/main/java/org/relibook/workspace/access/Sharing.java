package org.relibook.workspace.access;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.store.Store;
import org.springframework.jdbc.core.simple.JdbcClient;

/** With whom a notebook is shared, as its owner sees and changes it. */
public final class Sharing {

    public record Share(String name, Access access) {}

    /** {@code version} is the name of a pinned one, and else empty. */
    public record Link(
            String token, String version, @Nullable Instant ends) {}

    private final Store store;
    private final Person person;
    private final String id;

    public Sharing(Store store, Person person, String id) {
        this.store = store;
        this.person = person;
        this.id = id;
    }

    public boolean isAllowed() {
        return person.isMember() && store.rights.access(person, id) == Access.OWN;
    }

    private JdbcClient.StatementSpec sql(String statement, Object... parameters) {
        store.rights.require(person, isAllowed());
        return store.database.sql(statement, parameters);
    }

    /** The names of those with whom it could be shared. */
    public List<String> colleagues() {
        return sql(
                        "SELECT name FROM account WHERE class_id = '' AND NOT disabled AND id <> ? ORDER BY name",
                        person.id())
                .query((row, number) -> row.getString(1))
                .list();
    }

    public List<Share> shares() {
        return sql(
                        "SELECT name, access FROM share JOIN account ON id = account_id WHERE notebook_id = ? ORDER BY name",
                        id)
                .query((row, number) -> new Share(row.getString(1), Access.valueOf(row.getString(2))))
                .list();
    }

    /** {@link Access#NONE} revokes. */
    public void share(String name, Access access) {
        String account = sql(
                        "SELECT id FROM account WHERE class_id = '' AND name = ? AND id <> ?",
                        AccountRepository.tidy(name),
                        person.id())
                .query(String.class)
                .optional()
                .orElseThrow(() -> new NotFoundException("Nobody else has an account called `" + name + "`."));
        switch (access) {
            case NONE ->
                sql("DELETE FROM share WHERE notebook_id = ? AND account_id = ?", id, account)
                        .update();
            case VIEW, EDIT ->
                sql("MERGE INTO share VALUES (?, ?, ?)", id, account, access.name())
                        .update();
            case OWN ->
                throw new InvalidInputException("A notebook has one owner; share it for viewing or for editing.");
        }
        store.rights.changed();
    }

    /** Oldest first. */
    public List<Link> links() {
        return sql(
                        "SELECT token, COALESCE(name, ''), ends_at FROM link l LEFT JOIN revision r ON r.id = revision_id WHERE l.notebook_id = ? ORDER BY made_at",
                        id)
                .query((row, number) -> new Link(row.getString(1), row.getString(2), row.getObject(3, Instant.class)))
                .list();
    }

    /** A link that is {@code pinned} shows the notebook as it is now, which becomes a named version. Returns its token. */
    public String addLink(boolean pinned, @Nullable Instant ends) {
        store.rights.require(person, isAllowed());
        requireFuture(ends);
        String token = RandomTokens.token();
        Long revision = pinned
                ? store.load(id)
                        .orElseThrow(PermissionException::denied)
                        .nameVersion("Pinned for link " + token.substring(0, 4), person)
                : null;
        sql(
                        "INSERT INTO link (token, notebook_id, made_at, revision_id, ends_at) VALUES (?, ?, CURRENT_TIMESTAMP, ?, ?)",
                        token,
                        id)
                .param(revision)
                .param(ends)
                .update();
        if (pinned) {
            store.results.pin(id, token);
        }
        store.rights.changed();
        return token;
    }

    public void setEnd(String token, @Nullable Instant ends) {
        requireFuture(ends);
        sql("UPDATE link SET ends_at = ?3 WHERE token = ?1 AND notebook_id = ?2", token, id)
                .param(ends)
                .update();
        store.rights.changed();
    }

    private void requireFuture(@Nullable Instant ends) {
        if (ends != null && !ends.isAfter(store.clock.instant())) {
            throw new InvalidInputException(
                    "That end date has passed; pick a later one. To end a link at once, revoke it.");
        }
    }

    public void revoke(String token) {
        sql("DELETE FROM link WHERE token = ? AND notebook_id = ?", token, id).update();
        store.rights.changed();
    }
}
