package org.relibook.models.wirelesshart;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;

/**
 * This class is a second method, which steps the message and all its links through every slot as one chain. It shares
 * no code and no shortcut with the solver.
 */
final class JointChain {
    record Hop(double fail, double recover, String start, List<Integer> outages, List<Integer> slots) {
        double upAtFirst() {
            return start.equals("steady") ? recover / (recover + fail) : start.equals("up") ? 1 : 0;
        }

        double step(boolean from, boolean to) {
            double up = from ? 1 - fail : recover;
            return to ? up : 1 - up;
        }
    }

    /** {@code links} has a bit for each link that is up. */
    private record State(int hop, int links, int attempts) {}

    final Map<Integer, Double> arrivalsBySlot = new TreeMap<>();
    double loss;
    double attempts;
    double deliveredAttempts;

    JointChain(List<Hop> hops, int uplink, int downlink, int interval, boolean memory) {
        Map<State, Double> states = new HashMap<>();
        double[] marginals = hops.stream().mapToDouble(Hop::upAtFirst).toArray();
        spread(states, new State(0, 0, 0), 1, hops.size(), (link, up) -> up ? marginals[link] : 1 - marginals[link]);
        for (int time = 1; time <= interval * (uplink + downlink); time++) {
            Arrays.setAll(
                    marginals,
                    link -> marginals[link] * (1 - hops.get(link).fail())
                            + (1 - marginals[link]) * hops.get(link).recover());
            Map<State, Double> stepped = new HashMap<>();
            states.forEach((state, chance) -> spread(
                    stepped,
                    state,
                    chance,
                    hops.size(),
                    (link, up) -> memory
                            ? hops.get(link).step((state.links() >> link & 1) == 1, up)
                            : up ? marginals[link] : 1 - marginals[link]));
            states = send(
                    stepped, hops, time, (time - 1) % (uplink + downlink) + 1, (time - 1) / (uplink + downlink) + 1);
        }
        states.forEach((state, chance) -> {
            loss += chance;
            attempts += chance * state.attempts();
        });
        attempts += deliveredAttempts;
    }

    private static void spread(
            Map<State, Double> into,
            State state,
            double chance,
            int count,
            BiFunction<Integer, Boolean, Double> stateChance) {
        for (int links = 0; links < 1 << count; links++) {
            double share = chance;
            for (int link = 0; link < count; link++) {
                share *= stateChance.apply(link, (links >> link & 1) == 1);
            }
            into.merge(new State(state.hop(), links, state.attempts()), share, Double::sum);
        }
    }

    private Map<State, Double> send(Map<State, Double> states, List<Hop> hops, int time, int slot, int cycle) {
        Map<State, Double> after = new HashMap<>();
        states.forEach((state, chance) -> {
            Hop hop = hops.get(state.hop());
            boolean sends = hop.slots().contains(slot);
            boolean passes = sends
                    && (state.links() >> state.hop() & 1) == 1
                    && !hop.outages().contains(cycle);
            State next = new State(state.hop() + (passes ? 1 : 0), state.links(), state.attempts() + (sends ? 1 : 0));
            if (next.hop() == hops.size()) {
                arrivalsBySlot.merge(time, chance, Double::sum);
                deliveredAttempts += chance * next.attempts();
            } else {
                after.merge(next, chance, Double::sum);
            }
        });
        return after;
    }
}
