package org.relibook.run;

import org.relibook.solver.Limit;

/** Whom a run is for. Each {@code id} gets an equal share of the threads; a guest has tighter limits. */
public record Requester(String id, boolean guest) {
    public static final Requester ALONE = new Requester("", false);

    Limit limit(Limit general) {
        return guest ? general.forGuests() : general;
    }
}
