package org.relibook.workspace.account;

import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.relibook.solver.Digest;
import org.relibook.workspace.access.Permissions;
import org.relibook.workspace.db.Transactions;

/** This class issues one-time links and changes what an account signs in with, ending the sessions that it had. */
public final class Credentials {
    private static final Duration TICKET_LIFETIME = Duration.ofDays(7);

    private final AccountRepository accounts;
    private final Transactions transactions;
    private final Permissions permissions;
    private final Clock clock;

    public Credentials(AccountRepository accounts, Transactions transactions, Permissions permissions, Clock clock) {
        this.accounts = accounts;
        this.transactions = transactions;
        this.permissions = permissions;
        this.clock = clock;
    }

    /** Ends the account's sessions and its one-time link. An empty {@code secret} lets nobody in. */
    public void setSecret(String account, String secret) {
        transactions.inTransaction(() -> {
            accounts.setSecret(account, secret);
            accounts.deleteTicket(account);
        });
        permissions.notifyChanged();
    }

    /** Ends the account's sessions and its one-time link, also when it is enabled again. */
    public void setDisabled(String account, boolean disabled) {
        accounts.setDisabled(account, disabled);
        accounts.deleteTicket(account);
        permissions.notifyChanged();
    }

    /** Returns the token of a one-time link, which replaces the account's earlier one. Only its hash is stored. */
    public String newTicket(String account) {
        String token = RandomTokens.token();
        accounts.putTicket(account, Digest.hex(token), clock.instant().plus(TICKET_LIFETIME));
        return token;
    }

    /** Returns the id of the account that a token is for, unless the token is used or too old. */
    public Optional<String> accountOfTicket(String token) {
        return accounts.findTicketAccount(Digest.hex(token), clock.instant());
    }
}
