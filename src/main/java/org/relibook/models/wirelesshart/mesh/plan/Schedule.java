package org.relibook.models.wirelesshart.mesh.plan;

import java.util.List;
import org.relibook.models.wirelesshart.mesh.routing.Journey;

/** A schedule gives each step of each device's journey a slot and a channel, which are the same in each of its periods. */
public final class Schedule {
    /** A booking is a step with its slot, counted from 0 at the reading's birth, and its channel, counted from 0. */
    public record Booking(Journey.Step step, int slot, int channel) {}

    private final List<List<Booking>> bookings;

    Schedule(List<List<Booking>> bookings) {
        this.bookings = bookings;
    }

    /** Lists the bookings for one reading of a node, in the order of its journey. */
    public List<Booking> of(int source) {
        return bookings.get(source);
    }
}
