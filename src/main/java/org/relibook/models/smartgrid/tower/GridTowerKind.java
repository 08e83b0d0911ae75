package org.relibook.models.smartgrid.tower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/** This class is the kind `grid-tower`: the sensors of one tower, which fail and are repaired. */
public final class GridTowerKind implements ModelKind<Tower> {
    private static final Shape.Group SENSORS = Shape.Group.of(
            Field.optional("name", Shape.TEXT, "The group's name in `groups`: its number unless given."),
            Field.required("count", Shape.whole(0), "How many such sensors there are.")
                    .labelled("Number of sensors"),
            Field.required("fail_per_h", Shape.AMOUNT, "The rate at which one that is up fails.")
                    .labelled("Failure rate")
                    .in("1/h"),
            Field.required("repair_per_h", Shape.AMOUNT, "The rate at which one that is down is repaired.")
                    .labelled("Repair rate")
                    .in("1/h"),
            Field.withDefault("packets_per_h", Shape.AMOUNT, 1, "What one sends while it is up.")
                    .labelled("Packets sent")
                    .in("1/h"),
            Field.withDefault("packet_cost", Shape.AMOUNT, 1, "The energy of one packet.")
                    .labelled("Energy of a packet"));

    @Override
    public String name() {
        return "grid-tower";
    }

    @Override
    public String title() {
        return "Smart grid: one tower";
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public Shape.Group fields() {
        return Shape.Group.of(
                Field.required("horizon_h", Shape.AMOUNT, "The time by which failures and packets are counted.")
                        .labelled("Time horizon")
                        .in("h"),
                Field.withDefault("max_failed", Shape.whole(1, 1000), 3, "The rows of the table `failed`.")
                        .labelled("Most sensors down at once"),
                Field.required("sensors", Shape.list(SENSORS, 1), "Groups of like sensors, all up at the start.")
                        .labelled("Groups of sensors"),
                Field.optional(Target.FIELD, Shape.AMOUNT, "The most failures that may be expected by the horizon.")
                        .labelled("Most failures allowed"));
    }

    @Override
    public String template() {
        return """
                kind: grid-tower
                horizon_h: 100000
                max_failed: 3        # rows of the table `failed`
                sensors:             # groups of like sensors
                  - {name: wind, count: 30, fail_per_h: 1e-6, repair_per_h: 0.01}
                  - {name: camera, count: 20, fail_per_h: 5e-6, repair_per_h: 0.01, packet_cost: 40}""";
    }

    @Override
    public List<Analysis<Tower>> analyses() {
        return List.of(new TowerAnalysis());
    }

    @Override
    public Tower read(Input scenario) {
        double horizon = scenario.get("horizon_h").number();
        Map<String, Tower.Group> groups = new LinkedHashMap<>();
        for (Input given : scenario.items("sensors")) {
            Tower.Group group = new Tower.Group(
                    given.find("name").map(Input::text).orElse(String.valueOf(groups.size() + 1)),
                    given.get("count").whole(),
                    RateLimits.perHour(given.get("fail_per_h")),
                    RateLimits.perHour(given.get("repair_per_h")),
                    given.get("packets_per_h").number(),
                    given.get("packet_cost").number());
            if (groups.put(group.name(), group) != null) {
                throw given.find("name")
                        .orElse(given)
                        .refuse("another group is called `" + group.name() + "`; give each its own name");
            }
        }
        return new Tower(horizon, scenario.get("max_failed").whole(), List.copyOf(groups.values()));
    }

    @Override
    public List<Diagram> diagrams(Tower tower) {
        List<Diagram.Node> nodes = new ArrayList<>(List.of(new Diagram.Node("tower", true)));
        List<Diagram.Edge> edges = new ArrayList<>();
        for (Tower.Group group :
                tower.groups().subList(0, Math.min(20, tower.groups().size()))) {
            String label = group.count() + " × " + group.name();
            nodes.add(new Diagram.Node(label, false));
            edges.add(new Diagram.Edge(
                    label,
                    "tower",
                    Decimals.exact(group.packets()) + "/h",
                    "Each is down for a share of " + Decimals.rounded(group.down(), 3) + " of the time",
                    false));
        }
        return List.of(new Diagram.Graph("Sensors, and the packets that each sends", nodes, edges));
    }

    @Override
    public List<Translation> translations(Tower tower) {
        return List.of(TowerPrismExport.of(tower));
    }
}
