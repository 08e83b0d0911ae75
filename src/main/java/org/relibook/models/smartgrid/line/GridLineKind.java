package org.relibook.models.smartgrid.line;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.relibook.models.smartgrid.RateLimits;
import org.relibook.solver.Analysis;
import org.relibook.solver.Diagram;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.Target;
import org.relibook.solver.Translation;

/** This class is the kind `grid-line`: a row of towers that relay their data to its two ends. */
public final class GridLineKind implements ModelKind<TowerLine> {
    /** The dynamic programme's memory grows with the square of the length. */
    private static final int MAX_TOWERS = 5000;

    private static final double MILLIS_PER_HOUR = 3_600_000;

    private static final Shape.Group OVERRIDE = Shape.Group.of(
            Field.required("tower", Shape.whole(1), "Its number, from 1."),
            Field.optional("mean_life_h", Shape.POSITIVE, "Its own mean time to failure.")
                    .labelled("Mean life")
                    .in("h"),
            Field.optional("mean_repair_h", Shape.POSITIVE, "Its own mean time to repair.")
                    .labelled("Mean repair time")
                    .in("h"));
    private static final Shape.Group COSTS = Shape.Group.of(
            Field.withDefault("regular", Shape.AMOUNT, 120, "Sending a packet to a neighbour.")
                    .labelled("Regular send"),
            Field.withDefault("backup", Shape.AMOUNT, 200, "Sending a packet past a dead neighbour.")
                    .labelled("Backup send"),
            Field.withDefault("receive", Shape.AMOUNT, 18, "Receiving a packet.")
                    .labelled("Receiving"),
            Field.withDefault("sleep", Shape.AMOUNT, 0.005, "An hour asleep. Only the PRISM text uses it.")
                    .labelled("An hour asleep"));

    @Override
    public String name() {
        return "grid-line";
    }

    @Override
    public String title() {
        return "Smart grid: a line of towers";
    }

    @Override
    public int version() {
        return 1;
    }

    @Override
    public Shape.Group fields() {
        return Shape.Group.of(
                Field.required(
                        "towers", Shape.whole(3, MAX_TOWERS), "The towers, with the two ends, which only receive."),
                Field.required("mean_life_h", Shape.POSITIVE, "A tower's mean time to failure.")
                        .labelled("Mean life")
                        .in("h"),
                Field.required("mean_repair_h", Shape.POSITIVE, "A tower's mean time to repair.")
                        .labelled("Mean repair time")
                        .in("h"),
                Field.optional("overrides", Shape.list(OVERRIDE, 0), "Towers that differ from the rest.")
                        .labelled("Towers that differ"),
                Field.optional(
                                Target.FIELD,
                                Shape.PROBABILITY,
                                "The delivery that every inner tower should have. What misses it is marked.")
                        .labelled("Target delivery"),
                Field.ofDefaults("costs", COSTS, "The energy that a tower uses.")
                        .labelled("Energy costs"),
                Field.withDefault("sleep_h", Shape.POSITIVE, 1, "The mean time asleep. Only the PRISM text uses it.")
                        .labelled("Time asleep")
                        .in("h"),
                Field.withDefault(
                                "operation_h",
                                Shape.POSITIVE,
                                0.01,
                                "The mean time awake after the last packet. Only the PRISM text uses it.")
                        .labelled("Time awake")
                        .in("h"),
                Field.withDefault(
                                "send_ms",
                                Shape.POSITIVE,
                                5,
                                "The mean time to send a packet. Only the PRISM text uses it.")
                        .labelled("Time to send")
                        .in("ms"));
    }

    @Override
    public String template() {
        return """
                kind: grid-line
                towers: 10               # the two ends only receive
                mean_life_h: 10000
                mean_repair_h: 50
                overrides:               # towers that differ
                  - {tower: 7, mean_life_h: 2000}""";
    }

    @Override
    public List<Analysis<TowerLine>> analyses() {
        return List.of(new LineAnalysis(), new RoutesAnalysis());
    }

    @Override
    public TowerLine read(Input scenario) {
        int towers = scenario.get("towers").whole();
        TowerLine.TowerRates usual = new TowerLine.TowerRates(
                RateLimits.ofMeanTime(scenario.get("mean_life_h")),
                RateLimits.ofMeanTime(scenario.get("mean_repair_h")));
        List<TowerLine.TowerRates> towerRates = new ArrayList<>(Collections.nCopies(towers, usual));
        Set<Integer> seen = new HashSet<>();
        for (Input override : scenario.items("overrides")) {
            towerRates.set(
                    TowerLine.tower(override.get("tower"), towers, seen) - 1,
                    new TowerLine.TowerRates(
                            override.find("mean_life_h")
                                    .map(RateLimits::ofMeanTime)
                                    .orElse(usual.fail()),
                            override.find("mean_repair_h")
                                    .map(RateLimits::ofMeanTime)
                                    .orElse(usual.repair())));
        }
        Input costs = scenario.get("costs");
        return new TowerLine(
                towerRates,
                new TowerLine.Costs(
                        costs.get("regular").number(),
                        costs.get("backup").number(),
                        costs.get("receive").number(),
                        costs.get("sleep").number()),
                new TowerLine.DutyCycle(
                        RateLimits.ofMeanTime(scenario.get("sleep_h")),
                        RateLimits.ofMeanTime(scenario.get("operation_h")),
                        RateLimits.ofMeanTime(scenario.get("send_ms")) * MILLIS_PER_HOUR));
    }

    @Override
    public List<Diagram> diagrams(TowerLine line) {
        return diagrams(line, Set.of());
    }

    @Override
    public List<Diagram> diagrams(TowerLine line, Set<Integer> failed) {
        return List.of(RoutesAnalysis.picture(
                RoutesAnalysis.routes(line.towers(), failed),
                "Routes. Click a tower to fail or repair it, in this picture alone.",
                ""));
    }

    @Override
    public List<Translation> translations(TowerLine line) {
        return List.of(LinePrismExport.of(line));
    }
}
