package org.relibook.models.wirelesshart.network;

import org.relibook.solver.Input;

/**
 * A superframe is the repeating block of slots by which the network keeps time. A message lives for {@code interval}
 * superframes, called cycles and counted from 1.
 */
public record Superframe(int uplinkSlots, int downlinkSlots, double slotMs, int interval) {

    static Superframe of(Input scenario, int uplinkSlots) {
        return new Superframe(
                uplinkSlots,
                scenario.find("downlink_slots").map(Input::whole).orElse(uplinkSlots),
                scenario.get("slot_ms").number(),
                scenario.get("reporting_interval").whole());
    }

    public int length() {
        return uplinkSlots + downlinkSlots;
    }

    /** Slots since the message's birth, downlink included. */
    long elapsed(int cycle, int slot) {
        return (cycle - 1L) * length() + slot;
    }

    public double delayMs(int cycle, int slot) {
        return (double) elapsed(cycle, slot) * slotMs;
    }

    /** The uplink slots in a message's life. */
    public double uplinkTotal() {
        return (double) interval * uplinkSlots;
    }
}
