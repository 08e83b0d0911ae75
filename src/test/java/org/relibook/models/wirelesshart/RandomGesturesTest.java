package org.relibook.models.wirelesshart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.edit.InvalidEditException;
import org.relibook.solver.Diagram;
import org.relibook.solver.Gesture;
import org.relibook.testing.Solved;

/** This test makes seeded runs of gestures on networks that are written in different styles. */
class RandomGesturesTest {
    private static final int RUNS = 12;
    private static final int GESTURES = 20;
    private static final Pattern COMMENT = Pattern.compile("# note \\d+");
    private static final List<String> NAMES = List.of(
            "pump", "PT-101", "7", "007", "1.0", "true", "~", "a, b", "x: #y", "[z]", "\"q\"", "<i>", "é🙂", "a.b");

    /** These are the reasons for which a gesture on a part that exists may be refused. */
    private static final String REASONS = "(?s).*(already sends|already called|to itself|is a gateway|make a loop"
            + "|come back to a node|only gateway|only way|at least one path).*";

    static List<String> networks() {
        return List.of("""
                # note 1
                kind: wirelesshart   # note 2
                reporting_interval: 2
                link: {ber: $ber}    # note 3
                links:               # note 4
                  - {between: [b, a], availability: 0.7}  # note 5
                paths:
                  # note 6
                  - route: [a, G]    # note 7
                  - route: [b, a, G] # note 8
                    slots: [2, 3]    # note 9

                  - name: c          # note 10
                    route:           # note 11
                      - c            # note 12
                      # note 13
                      - b
                      - a            # note 14
                      - G
                # note 15""", """
                {kind: wirelesshart, reporting_interval: 1, uplink_slots: 4, # note 1
                 link: {fail: 0.1}, paths: [ # note 2
                   {route: [1, 0]}, # note 3
                   {route: [2, # note 4
                     1, "0"], slots: [3, 4]}, {route: ['far one', H]} # note 5
                 ], positions: {1: [0, 0], # note 6
                   gone: [5, 5]}}""", """
                kind: wirelesshart
                positions:  # note 1
                    a:      # note 2
                    - 10    # note 3
                    - 20
                    G: [90, 20]  # note 4
                paths:
                - {route: [a, G], name: first}  # note 5
                - {route: [a, b, G], name: second}  # note 6
                links:
                - between: [a, G]  # note 7
                  fail: 0.2        # note 8
                - {between: [a, b], fail: 0.1}
                - {between: [G, b], fail: 0.1}  # note 9
                schedule: balanced
                reporting_interval: 2  # note 10""");
    }

    @ParameterizedTest
    @MethodSource("networks")
    void anyRunOfGesturesLeavesASoundScenarioWithAllItsComments(String text) {
        Map<Gesture.Action, Integer> made = new EnumMap<>(Gesture.Action.class);
        for (int seed = 0; seed < RUNS; seed++) {
            Random random = new Random(seed);
            DrawnNetwork network = new DrawnNetwork(text, Solved.cell("yaml params", "ber: 1e-4"));
            for (int step = 0; step < GESTURES; step++) {
                String before = network.text();
                Gesture gesture = anyGesture(network.graph(), random);
                String context = "seed " + seed + ", " + gesture + " on\n" + before;
                try {
                    Gesture.Outcome outcome = network.make(gesture);
                    made.merge(gesture.action(), 1, Integer::sum);
                    assertThat(took(gesture, outcome, network)).as(context).isTrue();
                } catch (InvalidEditException refused) {
                    assertThat(refused.getMessage()).as(context).matches(REASONS);
                }
                assertThat(comments(network.text())).as(context).isEqualTo(comments(text));
            }
        }
        assertThat(made).containsOnlyKeys(Gesture.Action.values());
    }

    private static Gesture anyGesture(Diagram.Graph graph, Random random) {
        Gesture.Action action = pick(graph.actions(), random);
        String node = pick(graph.nodes(), random).id();
        Diagram.Edge edge = pick(graph.edges(), random);
        return switch (action) {
            case ADD, ARRANGE, DELETE_NODE -> new Gesture(action, node, "");
            case CONNECT ->
                new Gesture(action, node, pick(graph.nodes(), random).id());
            case RENAME -> new Gesture(action, node, pick(NAMES, random));
            case MOVE ->
                new Gesture(action, node, "", Map.of(node, new Diagram.Position(random.nextInt(400) - 200, 30)));
            case DELETE_EDGE, CUSTOMISE -> new Gesture(action, edge.from(), edge.to());
        };
    }

    /** Tells whether the picture of the new text shows what the gesture asked for. */
    private static boolean took(Gesture gesture, Gesture.Outcome outcome, DrawnNetwork network) {
        String node = gesture.node();
        String hop = node + ">" + gesture.other();
        return switch (gesture.action()) {
            case ADD -> network.hops().contains(outcome.selected() + ">" + node);
            case CONNECT -> network.hops().contains(hop);
            case RENAME ->
                network.nodes().contains(gesture.other())
                        && (node.equals(gesture.other()) || !network.nodes().contains(node));
            case MOVE ->
                network.graph().nodes().stream()
                        .anyMatch(each -> each.id().equals(node)
                                && gesture.positions().get(node).equals(each.position()));
            case ARRANGE -> network.graph().nodes().stream().allMatch(each -> each.position() == null);
            case DELETE_NODE -> !network.nodes().contains(node);
            case DELETE_EDGE -> !network.hops().contains(hop);
            case CUSTOMISE ->
                network.graph().edges().get(network.hops().indexOf(hop)).path().equals(outcome.opened());
        };
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> comments(String text) {
        return COMMENT.matcher(text).results().map(MatchResult::group).sorted().toList();
    }
}
