package org.relibook.workspace;

import java.time.Clock;
import org.relibook.run.schedule.TimeSource;
import org.relibook.solver.Limits;
import org.relibook.workspace.account.PasswordHasher;
import org.relibook.workspace.concurrent.ThreadTicker;
import org.relibook.workspace.concurrent.Ticker;

/**
 * This record holds what one workspace takes from its surroundings, and what tests replace: time, limits and the cost of
 * passwords.
 *
 * @param clock tells the date, by which sign-ins, invitations and dated links end
 * @param ticker drives the upkeep that is done once a second
 * @param time measures runs and reports their progress; it is closed with the workspace
 * @param limits bound the runs, the stored results and the size of a class
 */
public record Environment(Clock clock, Ticker ticker, TimeSource time, Limits limits, PasswordHasher passwords) {
    private static final int BCRYPT_COST = 11;

    /** Returns real time, and the limits that are in force on this thread. */
    public static Environment ofServer() {
        return ofServer(Clock.systemUTC(), TimeSource.system());
    }

    /** Returns a server's environment with these two clocks. Its ticker still follows real time. */
    public static Environment ofServer(Clock clock, TimeSource time) {
        return new Environment(clock, new ThreadTicker(), time, Limits.current(), new PasswordHasher(BCRYPT_COST));
    }
}
