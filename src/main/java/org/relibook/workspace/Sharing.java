package org.relibook.workspace;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.access.SharingRepository;
import org.relibook.workspace.account.AccountRepository;
import org.relibook.workspace.account.Names;
import org.relibook.workspace.account.RandomTokens;
import org.relibook.workspace.error.InvalidInputException;
import org.relibook.workspace.error.NotFoundException;
import org.relibook.workspace.error.PermissionException;
import org.relibook.workspace.live.LiveNotebook;
import org.relibook.workspace.live.LiveNotebooks;
import org.relibook.workspace.model.Access;
import org.relibook.workspace.model.Person;
import org.relibook.workspace.store.StoredResults;

/** This class lets a notebook's owner share it with members and manage its view links. */
public final class Sharing {

    public record Share(String name, Access access) {}

    /** {@code version} is the name of a pinned one, and else empty. */
    public record Link(
            String token, String version, @Nullable Instant ends) {}

    private final Person person;
    private final String id;
    private final Permissions permissions;
    private final SharingRepository shared;
    private final AccountRepository accounts;
    private final LiveNotebooks liveNotebooks;
    private final StoredResults results;
    private final Clock clock;

    Sharing(
            Person person,
            String id,
            Permissions permissions,
            SharingRepository shared,
            AccountRepository accounts,
            LiveNotebooks liveNotebooks,
            StoredResults results,
            Clock clock) {
        this.person = person;
        this.id = id;
        this.permissions = permissions;
        this.shared = shared;
        this.accounts = accounts;
        this.liveNotebooks = liveNotebooks;
        this.results = results;
        this.clock = clock;
    }

    public boolean isAllowed() {
        return person.isMember() && (unstored().isPresent() || permissions.access(person, id) == Access.OWN);
    }

    /** An example that is open can be shared too, which makes its copy. */
    private Optional<LiveNotebook> unstored() {
        return liveNotebooks.findOpen(id).filter(live -> live.isUnstoredOf(person) && permissions.isSignedIn(person));
    }

    private void requireOwner() {
        permissions.require(person, isAllowed());
    }

    /** The names of those with whom it could be shared. */
    public List<String> colleagues() {
        requireOwner();
        return accounts.members().stream()
                .filter(member -> !member.disabled() && !member.id().equals(person.id()))
                .map(AccountRepository.Member::name)
                .toList();
    }

    public List<Share> shares() {
        requireOwner();
        return shared.shares(id).stream()
                .map(share -> new Share(share.memberName(), share.access()))
                .toList();
    }

    /** {@link Access#NONE} revokes. */
    public void share(String name, Access access) {
        requireOwner();
        String account = accounts.findMemberId(Names.normalise(name))
                .filter(found -> !found.equals(person.id()))
                .orElseThrow(() -> new NotFoundException("Nobody else has an account called `" + name + "`."));
        switch (access) {
            case NONE -> shared.deleteShare(id, account);
            case VIEW, EDIT -> {
                unstored().ifPresent(LiveNotebook::store);
                shared.putShare(id, account, access);
            }
            case OWN ->
                throw new InvalidInputException("A notebook has one owner; share it for viewing or for editing.");
        }
        permissions.notifyChanged();
    }

    /** Oldest first. */
    public List<Link> links() {
        requireOwner();
        return shared.links(id).stream()
                .map(link -> new Link(link.token(), link.revisionName(), link.ends()))
                .toList();
    }

    /** A link that is {@code pinned} shows the notebook as it is now, which becomes a named version. Returns its token. */
    public String addLink(boolean pinned, @Nullable Instant ends) {
        requireOwner();
        requireFuture(ends);
        unstored().ifPresent(LiveNotebook::store);
        String token = RandomTokens.token();
        Long revision = pinned
                ? liveNotebooks
                        .open(id)
                        .orElseThrow(PermissionException::denied)
                        .nameVersion("Pinned for link " + token.substring(0, 4), person)
                : null;
        // Asked again, since opening and naming a version can take a while.
        requireOwner();
        shared.insertLink(id, token, revision, ends);
        if (pinned) {
            results.pin(id, token);
        }
        permissions.notifyChanged();
        return token;
    }

    public void setEnd(String token, @Nullable Instant ends) {
        requireFuture(ends);
        requireOwner();
        shared.setLinkEnd(id, token, ends);
        permissions.notifyChanged();
    }

    private void requireFuture(@Nullable Instant ends) {
        if (ends != null && !ends.isAfter(clock.instant())) {
            throw new InvalidInputException(
                    "That end date has passed; pick a later one. To end a link at once, revoke it.");
        }
    }

    public void revoke(String token) {
        requireOwner();
        shared.deleteLink(id, token);
        permissions.notifyChanged();
    }
}
