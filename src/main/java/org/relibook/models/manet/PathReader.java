package org.relibook.models.manet;

import java.util.ArrayList;
import java.util.List;
import org.relibook.sampling.RandomVariable;
import org.relibook.sampling.RandomVariableReader;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;

/** This class reads a path from its scenario, and makes the checks that span several fields. */
final class PathReader {
    private static final String BOUNDED_LAWS = "a number, `uniform`, `loguniform`, `triangular` or `choice`";

    private PathReader() {}

    static MobilePath read(Input scenario) {
        if (scenario.has("placement") && scenario.has("nodes")) {
            throw scenario.get("nodes").refuse("`placement` and `nodes` both say where the path starts; give one");
        }
        double range = scenario.get("range_m").number();
        RandomVariable move = RandomVariableReader.readAmount(scenario.get("move_s"), "time");
        RandomVariable pause = RandomVariableReader.readAmount(scenario.get("pause_s"), "time");
        if (move.mean() + pause.mean() == 0) {
            throw scenario.get("move_s")
                    .refuse(
                            "with moves and pauses of no length, time would stand still; make one of them longer than 0");
        }
        List<MobilePath.Node> nodes = new ArrayList<>();
        for (Input given : scenario.items("nodes")) {
            MobilePath.Node node = node(given, move, pause);
            MobilePath.Node before = nodes.isEmpty() ? node : nodes.get(nodes.size() - 1);
            double distance = Math.hypot(node.x() - before.x(), node.y() - before.y());
            if (distance >= range) {
                throw given.refuse("this node starts " + Decimals.rounded(distance, 6)
                        + " m from the one before; neighbours must be nearer than `range_m`, " + Decimals.exact(range));
            }
            nodes.add(node);
        }
        return new MobilePath(
                links(scenario),
                range,
                move,
                pause,
                RandomVariableReader.readAmount(scenario.get("speed_mps"), "speed"),
                RandomVariableReader.read(scenario.get("direction_deg")),
                scenario.find("placement").map(given -> placement(given, range)).orElse(null),
                nodes);
    }

    private static int links(Input scenario) {
        if (!scenario.has("nodes")) {
            if (!scenario.has("placement")) {
                throw scenario.refuse(
                        "the path has no start; add `placement` for a random one, or `nodes` for a known one");
            }
            return scenario.find("links")
                    .orElseThrow(() -> scenario.refuse("`links` is missing; add it, as a whole number from 1"))
                    .whole();
        }
        int links = scenario.items("nodes").size() - 1;
        if (links >= PathSimulator.MAX_NODES) {
            throw scenario.get("nodes")
                    .refuse("there are " + (links + 1) + " nodes; a path may have " + PathSimulator.MAX_NODES);
        }
        if (scenario.has("links") && scenario.get("links").whole() != links) {
            throw scenario.get("links")
                    .refuse("the " + (links + 1) + " `nodes` have " + links + " between them; make `links` " + links
                            + ", or remove it");
        }
        return links;
    }

    private static MobilePath.Placement placement(Input given, double range) {
        RandomVariable distance = RandomVariableReader.readAmount(given.get("distance_m"), "distance", BOUNDED_LAWS);
        if (distance.greatest() > range
                || (distance.greatest() == range && distance instanceof RandomVariable.Choice)) {
            throw given.get("distance_m")
                    .refuse("by this law neighbours can start out of range; use " + BOUNDED_LAWS
                            + " that stays under `range_m`, " + Decimals.exact(range));
        }
        return new MobilePath.Placement(distance, RandomVariableReader.read(given.get("angle_deg")));
    }

    private static MobilePath.Node node(Input given, RandomVariable move, RandomVariable pause) {
        boolean moving = given.get("phase").text().equals("move");
        for (String field : List.of("speed_mps", "direction_deg")) {
            if (moving && !given.has(field)) {
                throw given.refuse("this node is moving, so it needs `" + field + "`");
            }
        }
        if (!moving && given.find("speed_mps").map(Input::number).orElse(0.0) > 0) {
            throw given.get("speed_mps").refuse("a node that pauses has no speed; add `phase: move`, or remove this");
        }
        RandomVariable phase = moving ? move : pause;
        double elapsed = given.get("elapsed_s").number();
        if (elapsed > 0 && !(phase instanceof RandomVariable.Exponential) && phase.above(elapsed) < 1e-250) {
            throw given.get("elapsed_s")
                    .refuse("by `" + (moving ? "move_s" : "pause_s") + "` this phase is over before "
                            + Decimals.exact(elapsed) + " s; make `elapsed_s` shorter");
        }
        return new MobilePath.Node(
                given.get("x_m").number(),
                given.get("y_m").number(),
                moving,
                elapsed,
                moving ? given.get("speed_mps").number() : 0,
                moving ? given.get("direction_deg").number() : 0);
    }

    /** Refuses a path in which no node ever moves away from another. */
    static void requireBreakable(MobilePath path, Input place) {
        boolean still = path.speed().greatest() == 0 || path.move().greatest() == 0;
        boolean inStep = path.pause().greatest() == 0
                && path.speed().least() == path.speed().greatest()
                && path.direction().least() == path.direction().greatest();
        if (still
                ? path.nodes().stream().allMatch(node -> node.speed() == 0)
                : inStep && path.nodes().isEmpty()) {
            throw place.refuse("this path can never break, as "
                    + (still ? "its nodes never move" : "its nodes all move alike and never pause")
                    + "; change `speed_mps`, `move_s` or `pause_s`");
        }
    }
}
