package org.relibook.workspace.access;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import org.relibook.workspace.account.Person;
import org.relibook.workspace.db.Database;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.store.ChangeSignal;

/** Who may do what, as of now. Whatever changes that must call {@link #changed}, or open tabs will not learn of it. */
public final class Permissions implements AutoCloseable {

    /** {@code revision} is 0 for the latest version. */
    public record Link(String notebook, long revision) {}

    private final Database database;
    private final boolean accounts;
    private final Clock clock;
    private final ChangeSignal signal = new ChangeSignal();
    private final AtomicLong epoch = new AtomicLong();
    private final Timer timer = new Timer("relibook-links", true);
    private volatile Instant nextEnd = Instant.MIN;

    public Permissions(Database database, boolean accounts, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.clock = clock;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        try {
                            epoch();
                        } catch (RuntimeException | Error unreadable) {
                            // Every use of a link asks again, and is refused if that fails too.
                        }
                    }
                },
                1000,
                1000);
    }

    /** What was allowed at one value of this still is, for as long as it stays the same. */
    public long epoch() {
        if (!clock.instant().isBefore(nextEnd)) {
            changed();
        }
        return epoch.get();
    }

    public void changed() {
        synchronized (this) {
            epoch.incrementAndGet();
            nextEnd = database.sql("SELECT MIN(ends_at) FROM link WHERE ends_at > ?", clock.instant())
                    .query(Instant.class)
                    .optional()
                    .orElse(Instant.MAX);
        }
        signal.fire();
    }

    public Runnable watch(Runnable watcher) {
        return signal.watch(watcher);
    }

    /** False for a stranger, and once an account is disabled or its password has changed. */
    public boolean isSignedIn(Person person) {
        return accounts
                ? database.exists(
                        "SELECT 1 FROM account WHERE id = ? AND stamp = ? AND NOT disabled",
                        person.id(),
                        person.stamp())
                : person.equals(Person.ALONE);
    }

    public void require(Person person, boolean fits) {
        if (!fits || !isSignedIn(person)) {
            throw PermissionException.denied();
        }
    }

    /** An administrator manages accounts, and has no more access to a notebook than anybody else. */
    public Access access(Person person, String notebook) {
        return !isSignedIn(person)
                ? Access.NONE
                : database.sql("""
                        SELECT CASE WHEN owner_id = ?1 THEN 'OWN' WHEN trashed THEN 'NONE'
                                    WHEN teacher_id = ?1 THEN 'VIEW' ELSE COALESCE(access, 'NONE') END
                        FROM notebook n
                        LEFT JOIN share s ON s.notebook_id = n.id AND account_id = ?1
                        LEFT JOIN handout h ON h.id = handout_id
                        LEFT JOIN class c ON c.id = class_id
                        WHERE n.id = ?2""", person.id(), notebook)
                        .query(Access.class)
                        .optional()
                        .orElse(Access.NONE);
    }

    public void require(Person person, String notebook, Access needed) {
        if (!access(person, notebook).allows(needed)) {
            throw PermissionException.denied();
        }
    }

    /** The links of a disabled owner rest, since nobody could revoke them. */
    public Optional<Link> link(String token) {
        return database.sql("""
                        SELECT notebook_id, revision_id FROM link
                        JOIN notebook n ON n.id = notebook_id JOIN account a ON a.id = owner_id
                        WHERE token = ? AND (ends_at IS NULL OR ends_at > ?) AND NOT trashed AND NOT disabled""", token, clock.instant())
                .query((row, number) -> new Link(row.getString(1), row.getLong(2)))
                .optional();
    }

    @Override
    public void close() {
        timer.cancel();
    }
}
