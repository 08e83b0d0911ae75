package org.relibook.wirelesshart;

/** The network's clock. A message lives for {@code interval} superframes, called cycles and counted from 1. */
record Superframe(int uplinkSlots, int downlinkSlots, double slotMs, int interval) {

    int length() {
        return uplinkSlots + downlinkSlots;
    }

    /** Slots since the message's birth, downlink included. */
    long elapsed(int cycle, int slot) {
        return (cycle - 1L) * length() + slot;
    }

    double delayMs(int cycle, int slot) {
        return (double) elapsed(cycle, slot) * slotMs;
    }

    /** The uplink slots in a message's life. */
    double uplinkTotal() {
        return (double) interval * uplinkSlots;
    }
}
