package org.relibook.wirelesshart;

import java.util.List;
import org.relibook.solver.Warning;

/** A checked scenario. {@code order} is the `schedule` that gives slots to the routes that have none. */
record Network(
        Superframe frame,
        List<Route> routes,
        String order,
        boolean linkMemory,
        int messageBits,
        List<Warning> warnings,
        boolean surveyed,
        List<String> unrouted) {}
