package org.relibook.workspace;

import java.time.Clock;
import org.relibook.workspace.account.PasswordHasher;
import org.relibook.workspace.concurrent.ThreadTicker;
import org.relibook.workspace.concurrent.Ticker;

/**
 * This record holds what a workspace takes from its surroundings, and what tests replace: time and the cost of
 * passwords.
 */
record Environment(Clock clock, Ticker ticker, PasswordHasher passwords) {
    private static final int BCRYPT_COST = 11;

    static Environment ofServer(Clock clock) {
        return new Environment(clock, new ThreadTicker(), new PasswordHasher(BCRYPT_COST));
    }
}
