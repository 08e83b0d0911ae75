package org.relibook.workspace.access;

import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.relibook.workspace.concurrent.ChangeSignal;
import org.relibook.workspace.concurrent.Ticker;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Person;

/**
 * This class decides who is signed in and what they may do with a notebook. Whatever changes that must call {@link
 * #notifyChanged}, or open tabs will not learn of it.
 */
public final class Permissions implements AutoCloseable {

    /** {@code revision} is 0 for the latest version. */
    public record Link(String notebook, long revision) {}

    private final PermissionRepository facts;
    private final boolean withAccounts;
    private final Clock clock;
    private final ChangeSignal signal = new ChangeSignal();
    private final AtomicLong epoch = new AtomicLong();
    private final Ticker.Subscription ticks;
    private volatile Instant nextLinkExpiry = Instant.MIN;

    public Permissions(PermissionRepository facts, boolean withAccounts, Clock clock, Ticker ticker) {
        this.facts = facts;
        this.withAccounts = withAccounts;
        this.clock = clock;
        ticks = ticker.everySecond("relibook-links", this::noticeExpiredLinks);
    }

    private void noticeExpiredLinks() {
        try {
            epoch();
        } catch (RuntimeException | Error unreadable) {
            // Every use of a link asks again, and is refused if that fails too.
        }
    }

    /** Returns a number that rises whenever anybody's access may have changed, so a check holds while it stays the same. */
    public long epoch() {
        if (!clock.instant().isBefore(nextLinkExpiry)) {
            notifyChanged();
        }
        return epoch.get();
    }

    public void notifyChanged() {
        synchronized (this) {
            epoch.incrementAndGet();
            nextLinkExpiry = facts.nextLinkExpiry(clock.instant()).orElse(Instant.MAX);
        }
        signal.fire();
    }

    public Runnable watch(Runnable watcher) {
        return signal.watch(watcher);
    }

    /** False for a stranger, and once an account is disabled or its password has changed. */
    public boolean isSignedIn(Person person) {
        return withAccounts ? facts.isEnabledWithStamp(person.id(), person.stamp()) : person.equals(Person.ALONE);
    }

    public void requireSignedIn(Person person) {
        require(person, true);
    }

    /** Throws {@link PermissionException} unless the person is signed in and {@code allowed} holds. */
    public void require(Person person, boolean allowed) {
        if (!allowed || !isSignedIn(person)) {
            throw PermissionException.denied();
        }
    }

    /** An administrator manages accounts, and has no more access to a notebook than anybody else. */
    public Access access(Person person, String notebook) {
        return isSignedIn(person)
                ? facts.findRelation(person.id(), notebook)
                        .map(Permissions::accessFor)
                        .orElse(Access.NONE)
                : Access.NONE;
    }

    private static Access accessFor(PermissionRepository.Relation relation) {
        if (relation.owns()) {
            return Access.OWN;
        }
        if (relation.trashed()) {
            return Access.NONE;
        }
        return relation.teaches() ? Access.VIEW : relation.shared();
    }

    public void require(Person person, String notebook, Access needed) {
        if (!access(person, notebook).allows(needed)) {
            throw PermissionException.denied();
        }
    }

    /** The links of a disabled owner are suspended, since nobody could revoke them. */
    public Optional<Link> findActiveLink(String token) {
        return facts.findUnexpiredLink(token, clock.instant())
                .filter(link -> !link.trashed() && !link.ownerDisabled())
                .map(link -> new Link(link.notebook(), link.revision()));
    }

    @Override
    public void close() {
        ticks.stop();
    }
}
