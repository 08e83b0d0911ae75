package org.relibook.workspace.account;

import java.text.Normalizer;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.relibook.solver.Digest;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.store.Store;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.RowMapper;

/** Accounts and their one-time links in the database. */
public final class AccountRepository {
    static final RowMapper<Person> PERSON = (row, number) -> new Person(
            row.getString("id"),
            row.getString("name"),
            Person.Kind.valueOf(row.getString("kind")),
            row.getInt("stamp"));

    private static final int MAX_NAME_LENGTH = 60;
    private static final Duration TICKET_LIFE = Duration.ofDays(7);

    private final Store store;

    public AccountRepository(Store store) {
        this.store = store;
    }

    /** One form for all the ways to type the same name. */
    public static String tidy(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .replaceAll("\\p{Cf}", "")
                .replaceAll("[\\p{Z}\\p{Cc}]+", " ")
                .strip();
    }

    public static String validName(String typed) {
        String name = tidy(typed);
        if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
            throw new InvalidInputException("A name has from 1 to " + MAX_NAME_LENGTH + " characters.");
        }
        return name;
    }

    /** Empty if that name is taken. */
    Optional<Person> insert(Person.Kind kind, String name, String classId, String secret) {
        Person person = new Person(UUID.randomUUID().toString(), validName(name), kind, 0);
        try {
            store.database
                    .sql(
                            "INSERT INTO account (id, kind, name, class_id, secret) VALUES (?, ?, ?, ?, ?)",
                            person.id(),
                            kind.name(),
                            person.name(),
                            classId,
                            secret)
                    .update();
            return Optional.of(person);
        } catch (DuplicateKeyException taken) {
            return Optional.empty();
        }
    }

    Optional<Person> enabled(String condition, Object... parameters) {
        return store.database
                .sql("SELECT * FROM account WHERE NOT disabled AND " + condition, parameters)
                .query(PERSON)
                .optional();
    }

    Optional<Person> member(String name) {
        return enabled("class_id = '' AND name = ?", tidy(name));
    }

    String secret(Person person) {
        return store.database
                .sql("SELECT secret FROM account WHERE id = ?", person.id())
                .query(String.class)
                .single();
    }

    /** Ends the account's sessions and its one-time link. */
    public void setSecret(String id, String secret) {
        store.database.inTransaction(() -> {
            store.database
                    .sql("UPDATE account SET secret = ?, stamp = stamp + 1 WHERE id = ?", secret, id)
                    .update();
            dropTicket(id);
        });
        store.rights.changed();
    }

    void dropTicket(String id) {
        store.database.sql("DELETE FROM ticket WHERE account_id = ?", id).update();
    }

    /** Replaces the account's earlier one. Only its hash is kept. */
    String newTicket(String id) {
        String token = RandomTokens.token();
        store.database
                .sql(
                        "MERGE INTO ticket KEY (account_id) VALUES (?, ?, ?)",
                        Digest.hex(token),
                        id,
                        store.clock.instant().plus(TICKET_LIFE))
                .update();
        return token;
    }

    /** The id of the account that it is for. */
    Optional<String> ticket(String token) {
        return store.database
                .sql(
                        "SELECT account_id FROM ticket WHERE hash = ? AND ends_at > ?",
                        Digest.hex(token),
                        store.clock.instant())
                .query(String.class)
                .optional();
    }
}
