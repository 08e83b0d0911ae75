package org.relibook.models.wirelesshart.mesh.routing;

import java.util.List;

/**
 * A journey is every attempt that one reading may need, on every way that it may take. The attempts are grouped into steps,
 * each of which takes one slot and one channel, and the steps are in an order in which they can be made.
 *
 * @param visits the nodes that may hold the reading
 */
public record Journey(List<Step> steps, List<Visit> visits) {
    static final Journey NONE = new Journey(List.of(), List.of());

    /** A step is attempts to one receiver. They can share a slot, because at most one of their senders holds the reading. */
    public record Step(int receiver, List<Attempt> attempts) {}

    /** An attempt has the chance that it is made, and the chance that it then succeeds. */
    public record Attempt(int sender, double chance, double pdr) {}

    /**
     * A visit is what the journey asks of one node.
     *
     * @param reach the chance that the node comes to hold the reading
     * @param slots the slots in which it may send or must listen
     * @param listens the slots in which it must listen
     * @param sent the expected attempts that it makes
     * @param heard the expected attempts that are made to it
     */
    public record Visit(int node, double reach, int slots, int listens, double sent, double heard) {}
}
