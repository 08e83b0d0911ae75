package org.relibook.solver;

import java.util.List;

/**
 * A delay source is a kind of network over whose paths another model can send its packets. That model names such a
 * scenario in a {@link Shape.Scenario} field, and needs none of the network's classes.
 *
 * @param <S> a scenario as the network's own analyses want it
 */
public interface DelaySource<S> extends ModelKind<S> {

    /** A delay is a time after which a packet can arrive, with the chance that it arrives just then. */
    record Delay(double millis, double chance) {}

    /** A path is one route through a network. It is solved only by the methods that take a {@link Progress}. */
    interface Path {

        /** Names the path and its kind of network, in a few words for a diagram. */
        String title();

        /** Gives the length of the network's repeating schedule, in which the path carries one packet. */
        double superframeMs();

        /** Gives what solving the network by itself would warn of, for this path and for the network as a whole. */
        List<String> warnings(Progress progress);

        /** Gives the delays up to the deadline, in rising order. The rest of the probability is that of a drop. */
        List<Delay> delaysWithin(double deadlineMs, Progress progress);
    }

    /**
     * Finds a path in a scenario of this kind, as quickly as {@link #read}.
     *
     * @throws ProblemException if the scenario is wrong, or has no path of that name
     */
    Path path(Input scenario, Input name);

    /** Finds the first of the installed kinds that is a delay source. */
    static DelaySource<?> installed() {
        for (ModelKind<?> kind : Models.installed().kinds()) {
            if (kind instanceof DelaySource<?> source) {
                return source;
            }
        }
        throw new IllegalStateException("no installed kind of model is a source of delays");
    }
}
