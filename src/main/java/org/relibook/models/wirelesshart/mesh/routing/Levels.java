package org.relibook.models.wirelesshart.mesh.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.relibook.models.wirelesshart.mesh.routing.Routes.Parents;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks.Fan;
import org.relibook.models.wirelesshart.mesh.site.Policy;
import org.relibook.models.wirelesshart.mesh.site.Site;

/**
 * This class keeps each device on a level, with the two parents from lower levels that give it the least loss. That rules
 * out cycles and bounds the hops, and the best routes of all are those of some choice of levels. A change of one level is
 * passed on only to the devices that it affects, and can be taken back.
 */
final class Levels {
    static final int UNPLACED = Integer.MAX_VALUE;

    /** A target of 100% would make every loss infinitely far from it. */
    static final double LEAST_LOSS = 1e-18;

    /**
     * This record is a device's state.
     *
     * @param fallback its loss once the first parent has failed
     * @param bestFallback the least such loss that any parent would give it
     */
    private record State(int level, Parents parents, double loss, double fallback, double bestFallback) {
        static State unrouted(int level) {
            return new State(level, Parents.UNROUTED, 1, 1, 1);
        }

        boolean isRouted() {
            return level == 0 || parents.first() != Routes.NONE;
        }
    }

    private record Change(int device, State before) {}

    /** A checkpoint is a moment to which the levels can go back. */
    record Checkpoint(int changes, Shortfall shortfall) {}

    private final UsableLinks links;
    private final LevelBounds bounds;
    private final Aim aim;
    private final Site site;
    private final Policy policy;
    private final State[] states;
    private final List<Change> changes = new ArrayList<>();

    /** For each level, this holds the devices whose parents must be chosen again. */
    private final BitSet[] outdated;

    private Shortfall shortfall = Shortfall.NONE;
    private long work;

    /** Starts with no device placed. */
    Levels(UsableLinks links, LevelBounds bounds, Aim aim) {
        this.aim = aim;
        this.links = links;
        this.bounds = bounds;
        site = links.site();
        policy = site.policy();
        states = new State[site.size()];
        Arrays.fill(states, State.unrouted(UNPLACED));
        Arrays.fill(states, 0, site.accessPoints(), new State(0, Parents.UNROUTED, 0, 0, 0));
        site.devices().forEach(device -> shortfall = shortfall.plus(1, shortfallOf(device)));
        outdated = new BitSet
                [1
                        + site.devices()
                                .filter(bounds::isReachable)
                                .map(bounds::highest)
                                .max()
                                .orElse(0)];
        Arrays.setAll(outdated, level -> new BitSet());
    }

    int top() {
        return outdated.length - 1;
    }

    int level(int node) {
        return states[node].level();
    }

    double loss(int node) {
        return states[node].loss();
    }

    Parents parents(int node) {
        return states[node].parents();
    }

    Shortfall shortfall() {
        return shortfall;
    }

    /** Counts the links that have been looked at, as a measure of time that is the same on every machine. */
    long work() {
        return work;
    }

    Routes routes() {
        return new Routes(site, Arrays.stream(states).map(State::parents).toArray(Parents[]::new), aim);
    }

    /** Places a device if it would have a route and lose at most {@code most} there. No device may be above that level. */
    void placeIfWithin(int device, int level, double most) {
        State state = best(device, level);
        if (state.isRouted() && state.loss() <= most) {
            set(device, state);
        }
    }

    void move(int device, int level) {
        set(device, best(device, level));
        outdateChildren(device);
        for (BitSet devices : outdated) {
            for (int next = devices.nextSetBit(0); next >= 0; next = devices.nextSetBit(next + 1)) {
                State before = states[next];
                State after = best(next, before.level());
                set(next, after);
                if (after.loss() != before.loss() || after.isRouted() != before.isRouted()) {
                    outdateChildren(next);
                }
            }
            devices.clear();
        }
    }

    Checkpoint checkpoint() {
        return new Checkpoint(changes.size(), shortfall);
    }

    void goBackTo(Checkpoint checkpoint) {
        while (changes.size() > checkpoint.changes()) {
            Change change = changes.remove(changes.size() - 1);
            states[change.device()] = change.before();
        }
        shortfall = checkpoint.shortfall();
    }

    /** Gives up all checkpoints, and the memory that they need. */
    void commit() {
        changes.clear();
    }

    private void set(int device, State state) {
        changes.add(new Change(device, states[device]));
        shortfall = shortfall.plus(-1, shortfallOf(device));
        states[device] = state;
        shortfall = shortfall.plus(1, shortfallOf(device));
    }

    Shortfall shortfallOf(int device) {
        State state = states[device];
        boolean misses = site.node(device).reports() && aim.loss().isMissedBy(state.loss());
        boolean pinched = state.parents().first() >= site.accessPoints()
                && state.parents().second() == Routes.NONE
                && aim.hasBackup()
                && links.from(device).size() > 1
                && !links.isGiven(device);
        double excess = misses
                ? Math.log(Math.max(
                        1, state.loss() / Math.max(LEAST_LOSS, aim.loss().bound())))
                : 0;
        return Shortfall.of(!state.isRouted(), misses, pinched, excess);
    }

    private void outdateChildren(int parent) {
        Fan fan = links.to(parent);
        State offer = states[parent];
        work += fan.size();
        for (int index = 0; index < fan.size(); index++) {
            int child = fan.nodes()[index];
            State state = states[child];
            if (state.level() == UNPLACED) {
                continue;
            }
            boolean isUsed =
                    state.parents().first() == parent || state.parents().second() == parent;
            if (isUsed
                    || (offer.level() < state.level()
                            && offer.isRouted()
                            && helps(state, fan.pdrs()[index], offer.loss()))) {
                outdated[state.level()].set(child);
            }
        }
    }

    private boolean helps(State state, double pdr, double parentLoss) {
        return !state.isRouted()
                || Attempts.loss(pdr, aim.backupTries(), parentLoss, 1) < state.fallback()
                || Attempts.loss(pdr, policy.tries(), parentLoss, state.bestFallback()) < state.loss();
    }

    private boolean isOffered(int parent, int level) {
        return states[parent].level() < level && states[parent].isRouted();
    }

    private State best(int device, int level) {
        return links.isGiven(device) ? given(device, level) : chosen(device, level);
    }

    private State given(int device, int level) {
        Fan fan = links.from(device);
        int first = -1;
        int second = -1;
        for (int index = 0; index < fan.size(); index++) {
            if (bounds.isReachable(fan.nodes()[index])) {
                if (!isOffered(fan.nodes()[index], level)) {
                    return State.unrouted(level);
                }
                second = first < 0 ? -1 : index;
                first = first < 0 ? index : first;
            }
        }
        return state(level, fan, first, second, 1);
    }

    /** The links come best first, so each scan ends once the link alone loses more than the best found. */
    private State chosen(int device, int level) {
        Fan fan = links.from(device);
        int backup = -1;
        int nextBackup = -1;
        double fallback = 1;
        double nextFallback = 1;
        int index = 0;
        for (; index < fan.size() && Attempts.allFail(fan.pdrs()[index], aim.backupTries()) < nextFallback; index++) {
            double loss = isOffered(fan.nodes()[index], level) ? fallback(fan, index) : 1;
            if (loss < fallback) {
                nextBackup = backup;
                nextFallback = fallback;
                backup = index;
                fallback = loss;
            } else if (loss < nextFallback) {
                nextBackup = index;
                nextFallback = loss;
            }
        }
        work += index;
        int first = -1;
        double least = Double.POSITIVE_INFINITY;
        for (index = 0;
                index < fan.size() && Attempts.allFail(fan.pdrs()[index], policy.tries()) * fallback < least;
                index++) {
            if (isOffered(fan.nodes()[index], level)) {
                double loss = Attempts.loss(
                        fan.pdrs()[index],
                        policy.tries(),
                        loss(fan.nodes()[index]),
                        index == backup ? nextFallback : fallback);
                if (loss < least) {
                    least = loss;
                    first = index;
                }
            }
        }
        work += index;
        return state(level, fan, first, first == backup ? nextBackup : backup, fallback);
    }

    private double fallback(Fan fan, int index) {
        return Attempts.loss(fan.pdrs()[index], aim.backupTries(), loss(fan.nodes()[index]), 1);
    }

    /** The parents are given by their indices in the fan, or as -1. */
    private State state(int level, Fan fan, int first, int second, double bestFallback) {
        if (first < 0) {
            return State.unrouted(level);
        }
        Parents parents = fan.parents(first, second);
        double loss = parents.loss(policy, loss(parents.first()), second < 0 ? 1 : loss(parents.second()));
        return new State(level, parents, loss, second < 0 ? 1 : fallback(fan, second), bestFallback);
    }
}
