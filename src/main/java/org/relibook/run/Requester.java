package org.relibook.run;

/** A requester is the person whom a run is for. Each id gets an equal share of the threads; a guest has tighter limits. */
public record Requester(String id, boolean guest) {
    public static final Requester ALONE = new Requester("", false);
}
