package org.relibook.models.wirelesshart.mesh.routing;

import java.util.ArrayList;
import java.util.List;
import org.relibook.models.wirelesshart.mesh.routing.Routes.Parents;
import org.relibook.models.wirelesshart.mesh.site.Policy;

/**
 * This class works out the {@link Journey} of a device's readings. It lets as many attempts share a step as it can, above all
 * at the access points, whose slots are the scarcest.
 */
public final class JourneyBuilder {
    /** This class is one node's part in the journey that is being built. */
    private static final class Stop {
        int node;
        int triesMade;
        int tries;
        /** These are the senders that still have an attempt to make to this node, and those whose next attempt it is. */
        int awaited;

        int offered;
        int listens;
        double reach;
        double held;
        double sent;
        double heard;
    }

    private final Routes routes;
    private final Policy policy;

    /** This holds the stops by their nodes, and null for the nodes that are not on the journey. */
    private final Stop[] byNode;

    private final List<Stop> stops = new ArrayList<>();
    private final List<Stop> ready = new ArrayList<>();

    public JourneyBuilder(Routes routes) {
        this.routes = routes;
        policy = routes.site().policy();
        byNode = new Stop[routes.site().size()];
    }

    /** Builds the journey from a device as the routes are now. It has no steps if the device has no route. */
    public Journey from(int device) {
        if (!routes.isRouted(device)) {
            return Journey.NONE;
        }
        Stop source = stop(device);
        source.reach = 1;
        source.held = 1;
        for (int index = 0; index < stops.size(); index++) {
            announce(stops.get(index));
        }
        List<Journey.Step> steps = new ArrayList<>();
        start(source);
        while (!ready.isEmpty()) {
            steps.add(stepTo(nextReceiver()));
        }
        List<Journey.Visit> visits = new ArrayList<>(stops.size());
        for (Stop stop : stops) {
            visits.add(new Journey.Visit(
                    stop.node, stop.reach, stop.tries + stop.listens, stop.listens, stop.sent, stop.heard));
            byNode[stop.node] = null;
        }
        stops.clear();
        return new Journey(steps, visits);
    }

    private Stop stop(int node) {
        if (byNode[node] == null) {
            byNode[node] = new Stop();
            byNode[node].node = node;
            stops.add(byNode[node]);
        }
        return byNode[node];
    }

    private void announce(Stop sender) {
        Parents parents = routes.parents(sender.node);
        if (parents.first() != Routes.NONE) {
            stop(parents.first()).awaited++;
            sender.tries = policy.tries();
        }
        if (parents.second() != Routes.NONE) {
            stop(parents.second()).awaited++;
            sender.tries += policy.backupTries();
        }
    }

    private void start(Stop sender) {
        if (sender.tries > 0) {
            ready.add(sender);
            receiverOf(sender).offered++;
        }
    }

    private Stop receiverOf(Stop sender) {
        Parents parents = routes.parents(sender.node);
        return byNode[sender.triesMade < policy.tries() ? parents.first() : parents.second()];
    }

    private Stop nextReceiver() {
        Stop best = receiverOf(ready.get(0));
        for (Stop sender : ready) {
            Stop receiver = receiverOf(sender);
            if (urgency(receiver) > urgency(best)) {
                best = receiver;
            }
        }
        return best;
    }

    /** Devices come before access points, then those for which no sender is still to come, and then the outermost. */
    private long urgency(Stop receiver) {
        long isDevice = receiver.tries > 0 ? 2 : 0;
        long isComplete = receiver.offered == receiver.awaited ? 1 : 0;
        return (isDevice + isComplete) << Integer.SIZE | routes.depth(receiver.node);
    }

    private Journey.Step stepTo(Stop receiver) {
        List<Journey.Attempt> attempts = new ArrayList<>(receiver.offered);
        int kept = 0;
        for (int index = 0; index < ready.size(); index++) {
            Stop sender = ready.get(index);
            if (receiverOf(sender).node == receiver.node) {
                attempts.add(attempt(sender, receiver));
            }
            if (sender.triesMade < sender.tries) {
                ready.set(kept++, sender);
            }
        }
        ready.subList(kept, ready.size()).clear();
        receiver.listens++;
        if (receiver.awaited == 0) {
            start(receiver);
        }
        return new Journey.Step(receiver.node, attempts);
    }

    private Journey.Attempt attempt(Stop sender, Stop receiver) {
        Parents parents = routes.parents(sender.node);
        double pdr = sender.triesMade < policy.tries() ? parents.firstPdr() : parents.secondPdr();
        double chance = sender.held;
        sender.sent += chance;
        sender.held *= 1 - pdr;
        receiver.heard += chance;
        receiver.reach += chance * pdr;
        receiver.held = receiver.reach;
        sender.triesMade++;
        if (sender.triesMade == policy.tries() || sender.triesMade == sender.tries) {
            receiver.awaited--;
            receiver.offered--;
            if (sender.triesMade < sender.tries) {
                receiverOf(sender).offered++;
            }
        }
        return new Journey.Attempt(sender.node, chance, pdr);
    }
}
