package org.relibook.models.smartgrid.system;

import java.util.ArrayList;
import java.util.List;
import org.relibook.models.smartgrid.RateLimits;
import org.relibook.solver.Analysis;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.Target;
import org.relibook.solver.Translation;

/** This class is the kind `grid-system`: all the bone nodes and sensors of a power line, with their repair crews. */
public final class GridSystemKind implements ModelKind<Grid> {
    private static final int MAX_STATES = 2_000_000;

    private static Shape.Group fleet(int life, int repair, int maxFailed, int processCost) {
        return Shape.Group.of(
                Field.withDefault("mean_life_h", Shape.POSITIVE, life, "One node's mean time to failure.")
                        .labelled("Mean life")
                        .in("h"),
                Field.withDefault("mean_repair_h", Shape.POSITIVE, repair, "The mean time of one repair.")
                        .labelled("Mean repair time")
                        .in("h"),
                Field.withDefault("max_failed", Shape.whole(1), maxFailed, "With this many dead, the network is down.")
                        .labelled("Dead nodes that stop the network"),
                Field.withDefault("sleep_cost", Shape.AMOUNT, 0.001, "The energy of an hour asleep.")
                        .labelled("Energy of an hour asleep"),
                Field.withDefault("process_cost", Shape.AMOUNT, processCost, "The energy of an hour of processing.")
                        .labelled("Energy of an hour of processing"),
                Field.optional(
                                "replace_days",
                                Shape.POSITIVE,
                                "The table `energy` starts again after each such period.")
                        .labelled("Battery replaced every")
                        .in("days"));
    }

    private static final Shape.Group FIELDS = Shape.Group.of(
            Field.withDefault("towers", Shape.whole(1), 100, "Each has one bone node, which relays along the line."),
            Field.withDefault("sensors_per_tower", Shape.whole(1), 50, "The sensors that report to each bone node."),
            Field.ofDefaults("bone", fleet(36_000, 36, 5, 5), "The bone nodes.").labelled("Bone nodes"),
            Field.ofDefaults(
                            "sensor",
                            fleet(24_000, 48, 50, 2)
                                    .and(Shape.Group.of(Field.withDefault(
                                                    "send_cost",
                                                    Shape.AMOUNT,
                                                    8,
                                                    "The energy of sending, once a cycle.")
                                            .labelled("Energy of a send"))),
                            "The sensors.")
                    .labelled("Sensors"),
            Field.withDefault("sleep_h", Shape.POSITIVE, 1, "The mean time asleep in a cycle.")
                    .labelled("Time asleep")
                    .in("h"),
            Field.withDefault("process_h", Shape.POSITIVE, 0.001, "The mean time of processing in a cycle.")
                    .labelled("Time processing")
                    .in("h"),
            Field.withDefault(
                            "cheap_link_share",
                            Shape.PROBABILITY,
                            0.95,
                            "The share of a bone node's sends over a regular link; `grid-line` gives it.")
                    .labelled("Share of sends over regular links"),
            Field.withDefault(
                            "cheap_send_cost", Shape.AMOUNT, 24, "A bone node's energy for a send over a regular link.")
                    .labelled("Energy of a regular send"),
            Field.withDefault("backup_send_cost", Shape.AMOUNT, 40, "The same over a backup link.")
                    .labelled("Energy of a backup send"),
            Field.withDefault(
                            "failure_rate",
                            Shape.choice("per-node", "per-fleet"),
                            "per-node",
                            "Whether each live node fails at its rate, or, as in the report's listing, the whole fleet at about one node's.")
                    .labelled("Failures counted"),
            Field.withDefault(
                            "repair",
                            Shape.choice("one-by-one", "all-at-once"),
                            "one-by-one",
                            "Whether crews repair single nodes, bone nodes first, or one repair restores all the dead of its sort.")
                    .labelled("Way of repairing"),
            Field.withDefault("crews", Shape.whole(1), 1, "The repairs that can go on at once, with `one-by-one`.")
                    .labelled("Repair crews"),
            Field.withDefault("battery", Shape.POSITIVE, 200_000, "The energy in a node's battery.")
                    .labelled("Energy in a battery"),
            Field.withDefault("horizon_days", Shape.AMOUNT, 7, "The time by which energy is summed.")
                    .labelled("Time horizon")
                    .in("days"),
            Field.optional(Target.FIELD, Shape.PROBABILITY, "The share of time for which the network should be up.")
                    .labelled("Target availability"));

    @Override
    public String name() {
        return "grid-system";
    }

    @Override
    public String title() {
        return "Smart grid: the whole network";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Shape.Group fields() {
        return FIELDS;
    }

    @Override
    public String template() {
        return """
                kind: grid-system
                towers: 100
                sensors_per_tower: 50
                bone: {mean_life_h: 36000, mean_repair_h: 36, max_failed: 5}
                sensor: {mean_life_h: 24000, mean_repair_h: 48, max_failed: 50}
                failure_rate: per-node   # or per-fleet, as the report has it
                repair: one-by-one       # or all-at-once
                crews: 11
                horizon_days: 7""";
    }

    @Override
    public List<Analysis<Grid>> analyses() {
        return List.of(new GridAnalysis());
    }

    @Override
    public Grid read(Input scenario) {
        double towers = scenario.get("towers").number();
        double cheap = scenario.get("cheap_link_share").number();
        Input sensor = scenario.get("sensor");
        Grid grid = new Grid(
                read(
                        scenario,
                        "bone",
                        towers,
                        cheap * scenario.get("cheap_send_cost").number()
                                + (1 - cheap) * scenario.get("backup_send_cost").number()),
                read(
                        scenario,
                        "sensor",
                        towers * scenario.get("sensors_per_tower").number(),
                        sensor.get("send_cost").number()),
                RateLimits.ofMeanTime(scenario.get("sleep_h")),
                RateLimits.ofMeanTime(scenario.get("process_h")),
                scenario.get("failure_rate").text().equals("per-node"),
                scenario.get("repair").text().equals("one-by-one"),
                scenario.get("crews").whole(),
                scenario.get("battery").number(),
                scenario.get("horizon_days").number());
        if (grid.states() > MAX_STATES) {
            throw sensor.get("max_failed")
                    .refuse("the two `max_failed` give " + Decimals.grouped(grid.states())
                            + " states; keep their product under " + Decimals.grouped(MAX_STATES / 2.0));
        }
        return grid;
    }

    private static Grid.Fleet read(Input scenario, String sort, double size, double sendCost) {
        Input fleet = scenario.get(sort);
        Input most = fleet.get("max_failed");
        if (most.number() > size) {
            throw most.refuse("`" + sort + ".max_failed` is " + most.text() + ", but there are only "
                    + Decimals.grouped(size) + " such nodes; set it to that at most");
        }
        return new Grid.Fleet(
                size,
                RateLimits.ofMeanTime(fleet.get("mean_life_h")),
                RateLimits.ofMeanTime(fleet.get("mean_repair_h")),
                most.whole(),
                fleet.get("sleep_cost").number(),
                fleet.get("process_cost").number(),
                sendCost,
                fleet.find("replace_days").map(Input::number).orElse(Double.POSITIVE_INFINITY));
    }

    @Override
    public List<Diagram> diagrams(Grid grid) {
        List<Diagram.Node> nodes = new ArrayList<>();
        List<Diagram.Edge> edges = new ArrayList<>();
        String repair = grid.oneByOne() ? grid.crews() + (grid.crews() == 1 ? " crew" : " crews") : "repair";
        nodes.add(new Diagram.Node(repair, true));
        boolean overloaded =
                grid.oneByOne() && grid.workload(grid.bone()) + grid.workload(grid.sensor()) >= grid.crews();
        for (String sort : List.of("bone nodes", "sensors")) {
            Grid.Fleet fleet = sort.equals("sensors") ? grid.sensor() : grid.bone();
            String label = Decimals.grouped(fleet.size()) + " " + sort;
            double failures = grid.failureRate(fleet, 0);
            nodes.add(new Diagram.Node(label, false));
            edges.add(new Diagram.Edge(
                    label,
                    repair,
                    Decimals.rounded(24 * failures, 3),
                    "Work for " + Decimals.rounded(grid.workload(fleet), 3) + " crews",
                    // Bone nodes are repaired first, so the sensors get only the crews that those leave.
                    sort.equals("sensors") ? overloaded : grid.oneByOne() && grid.workload(fleet) >= grid.crews()));
        }
        return List.of(new Diagram.Graph(
                "Failures a day; dashed if the crews, who take bone nodes first, cannot keep up", nodes, edges));
    }

    @Override
    public List<Translation> translations(Grid grid) {
        return List.of(GridPrismExport.of(grid));
    }
}
