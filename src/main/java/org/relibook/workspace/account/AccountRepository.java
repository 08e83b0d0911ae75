package org.relibook.workspace.account;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.model.Person;
import org.springframework.dao.DuplicateKeyException;

/** This repository reads and writes accounts and the tickets behind their one-time links. */
public final class AccountRepository {
    public record Member(String id, String name, boolean administrator, boolean hasPassword, boolean disabled) {}

    private final Database database;

    public AccountRepository(Database database) {
        this.database = database;
    }

    public boolean isEmpty() {
        return !database.exists("SELECT 1 FROM account");
    }

    /** Returns empty if that name is taken. {@code classId} is empty for a member. */
    public Optional<Person> insert(Person.Kind kind, String name, String classId, String secret) {
        Person person = new Person(UUID.randomUUID().toString(), name, kind, 0);
        try {
            database.sql(
                            "INSERT INTO account (id, kind, name, class_id, secret) VALUES (?, ?, ?, ?, ?)",
                            person.id(),
                            kind.name(),
                            name,
                            classId,
                            secret)
                    .update();
            return Optional.of(person);
        } catch (DuplicateKeyException taken) {
            return Optional.empty();
        }
    }

    public Optional<Person> findEnabled(String id) {
        return findEnabledWhere("id = ?", id);
    }

    public Optional<Person> findEnabledMember(String name) {
        return findEnabledWhere("class_id = '' AND name = ?", name);
    }

    public Optional<Person> findEnabledStudent(String secret) {
        return findEnabledWhere("class_id <> '' AND secret = ?", secret);
    }

    private Optional<Person> findEnabledWhere(String condition, String parameter) {
        return database.sql("SELECT * FROM account WHERE NOT disabled AND " + condition, parameter)
                .query((row, number) -> new Person(
                        row.getString("id"),
                        row.getString("name"),
                        Person.Kind.valueOf(row.getString("kind")),
                        row.getInt("stamp")))
                .optional();
    }

    /** Returns the empty text if there is no such account. */
    public String nameOf(String id) {
        return database.sql("SELECT name FROM account WHERE id = ?", id)
                .query(String.class)
                .optional()
                .orElse("");
    }

    /** Lists all accounts but those of students, by name. */
    public List<Member> members() {
        return database.sql(
                        "SELECT id, name, kind = 'ADMINISTRATOR', secret <> '', disabled FROM account WHERE class_id = '' ORDER BY name")
                .query((row, number) -> new Member(
                        row.getString(1), row.getString(2), row.getBoolean(3), row.getBoolean(4), row.getBoolean(5)))
                .list();
    }

    /** Finds a member whether or not the account is disabled. */
    public Optional<String> findMemberId(String name) {
        return database.sql("SELECT id FROM account WHERE class_id = '' AND name = ?", name)
                .query(String.class)
                .optional();
    }

    /** Returns the hash of a member's password or of a student's return code; the empty text if there is none. */
    public String secretOf(String id) {
        return database.sql("SELECT secret FROM account WHERE id = ?", id)
                .query(String.class)
                .single();
    }

    /** Also raises the account's stamp. */
    void setSecret(String id, String secret) {
        database.sql("UPDATE account SET secret = ?, stamp = stamp + 1 WHERE id = ?", secret, id)
                .update();
    }

    /** Also raises the account's stamp. */
    void setDisabled(String id, boolean disabled) {
        database.sql("UPDATE account SET disabled = ?, stamp = stamp + 1 WHERE id = ?", disabled, id)
                .update();
    }

    /** Replaces the account's earlier ticket. */
    void putTicket(String id, String hash, Instant ends) {
        database.sql("MERGE INTO ticket KEY (account_id) VALUES (?, ?, ?)", hash, id, ends)
                .update();
    }

    Optional<String> findTicketAccount(String hash, Instant now) {
        return database.sql("SELECT account_id FROM ticket WHERE hash = ? AND ends_at > ?", hash, now)
                .query(String.class)
                .optional();
    }

    public void deleteTicket(String id) {
        database.sql("DELETE FROM ticket WHERE account_id = ?", id).update();
    }
}
