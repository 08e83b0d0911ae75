package org.relibook.models.wirelesshart.mesh;

import static org.relibook.solver.Column.number;
import static org.relibook.solver.Column.probability;
import static org.relibook.solver.Column.text;
import static org.relibook.solver.Column.verdict;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.plan.Planner;
import org.relibook.models.wirelesshart.mesh.repeaters.Hindrance;
import org.relibook.models.wirelesshart.mesh.repeaters.RepeaterSearch;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.TableShape.Plot;
import org.relibook.solver.Target;
import org.relibook.solver.Warning;

/** This class declares and fills the tables of `analysis: improve`. Each row comes from a whole plan, as `evaluate` makes it. */
final class RepeaterTables {
    static final TableShape REPEATERS = new TableShape(
            "repeaters",
            "The mesh as it is, and then with each repeater added to those before it.",
            List.of(
                    number("step", "", "The repeaters added so far.")
                            .labelled("Step")
                            .asKey(),
                    number("x_m", "m", "The repeater's place, to the east.").labelled("East"),
                    number("y_m", "m", "Its place, to the north.").labelled("North"),
                    MeshTables.BELOW_TARGET,
                    MeshTables.WORST_LOSS,
                    number("z_m", "m", "Its height. It is empty in a plant without heights.")
                            .labelled("Height"),
                    text("name", "A tag that is free for it.").labelled("Tag")),
            new Plot("line", "step", "below_target"));

    static final TableShape REMAINING = new TableShape(
            "remaining",
            "The devices that miss the target even with those repeaters.",
            List.of(
                    text("device", "Its tag.").labelled("Device").asKey().namingParts(true),
                    probability("loss", "Chance that a reading is lost.").labelled("Loss"),
                    text("reason", "Why it is not mended.").labelled("Reason")),
            new Plot("bar", "device", "loss"));

    static final TableShape OUTCOME = new TableShape(
            "outcome",
            "The mesh with all those repeaters.",
            List.of(
                    number("repeaters", "", "The repeaters that are proposed.").labelled("New repeaters"),
                    number("reporting", "", "The devices that take readings.").labelled("Reporting devices"),
                    MeshTables.BELOW_TARGET,
                    MeshTables.WORST_LOSS,
                    verdict("schedule_fits", "Whether a schedule has room for all the readings.")
                            .labelled("The schedule fits"),
                    number("present", "", "The repeaters that the scenario has already.")
                            .labelled("Repeaters already there")),
            Plot.NONE);

    /** A step keeps what the tables need of a plan. {@code overload} says why it has no schedule. */
    private record Step(List<Place> places, Routes routes, Optional<String> overload) {
        int below() {
            return routes.belowTarget();
        }
    }

    private final Site site;
    private final boolean pointsListed;
    private final Progress progress;
    private final List<Step> steps = new ArrayList<>();

    RepeaterTables(Site site, boolean pointsListed, Progress progress) {
        this.site = site;
        this.pointsListed = pointsListed;
        this.progress = progress;
        steps.add(step(List.of()));
    }

    static String reason(Hindrance hindrance) {
        return switch (hindrance) {
            case CERTAINTY -> "the target allows no loss";
            case GIVEN_PARENTS -> "its parents are given";
            case NO_POSITION -> "it has no position";
            case TOO_FAR -> "too far from an access point";
            case COUNT -> "the repeaters are used up";
            case NO_PLACE -> "no place was found that mends it";
        };
    }

    private Step step(List<Place> places) {
        Plan plan = Planner.plan(RepeaterSearch.withRepeaters(site, places), progress);
        try {
            plan.schedule();
            return new Step(places, plan.routes(), Optional.empty());
        } catch (ProblemException overload) {
            return new Step(
                    places,
                    plan.routes(),
                    Optional.of(overload.problems().get(0).message()));
        }
    }

    private Step last() {
        return steps.get(steps.size() - 1);
    }

    boolean allMeetTarget() {
        return last().below() == 0;
    }

    /** Replaces the proposal, and keeps the steps that it shares with the last one. It ends at a step that mends all. */
    void propose(List<Place> places) {
        while (steps.size() - 1 > places.size() || !last().places().equals(places.subList(0, steps.size() - 1))) {
            steps.remove(steps.size() - 1);
        }
        while (steps.size() <= places.size() && !allMeetTarget()) {
            steps.add(step(places.subList(0, steps.size())));
        }
    }

    /** It lists no remaining device, since it is not yet known why any would remain. */
    Result soFar() {
        return new Result(List.of(repeaters(), new Table.Builder(REMAINING).build(), outcome()), site.warnings());
    }

    Result finished(boolean usedUp) {
        Routes routes = last().routes();
        Table.Builder remaining = new Table.Builder(REMAINING);
        Map<Hindrance, List<Integer>> hindered = new EnumMap<>(Hindrance.class);
        site.sources().filter(routes::missesTarget).forEach(device -> {
            Hindrance hindrance = Hindrance.of(site, device, usedUp);
            remaining.add(site.name(device), routes.loss(device), reason(hindrance));
            hindered.computeIfAbsent(hindrance, none -> new ArrayList<>()).add(device);
        });
        List<Warning> warnings = new ArrayList<>(site.warnings());
        hindered.forEach((hindrance, devices) -> warnings.add(advice(hindrance, devices)));
        last().overload()
                .ifPresent(overload -> warnings.add(
                        new Warning("update_s", (steps.size() > 1 ? "with these repeaters, " : "") + overload)));
        return new Result(List.of(repeaters(), remaining.build(), outcome()), warnings);
    }

    private Warning advice(Hindrance hindrance, List<Integer> devices) {
        String names = Spelling.listed(devices.stream().map(site::name).toList());
        String field = site.node(devices.get(0)).field();
        return switch (hindrance) {
            case CERTAINTY ->
                new Warning(
                        Target.FIELD,
                        "no radio link is certain, so no repeater can bring a device to 100%; set a `target` such as 0.999");
            case GIVEN_PARENTS ->
                new Warning(
                        field,
                        "no repeater can help " + names + ", since the links to the given `parents` lose too much;"
                                + " leave `parents` out, so that they are chosen");
            case NO_POSITION ->
                new Warning(field, "a repeater has no link to " + names + " without a position; give `x_m` and `y_m`");
            case TOO_FAR ->
                new Warning(
                        field,
                        "with `max_hops` at " + site.policy().maxHops() + ", the hops to " + names
                                + " are too long for the target; add an access point nearer by, or raise `max_hops`");
            case COUNT ->
                new Warning(
                        ImproveAnalysis.REPEATERS,
                        "the repeaters are used up, and leave " + names + " below the target; raise `repeaters`");
            case NO_PLACE ->
                new Warning(
                        pointsListed ? ImproveAnalysis.MOUNTING_POINTS : field,
                        "no place was found for a repeater that mends " + names + "; "
                                + (pointsListed ? "list more `mounting_points`, " : "")
                                + "raise `repeaters` or `max_hops` for a longer chain, or add an access point");
        };
    }

    private Table repeaters() {
        Site all = last().routes().site();
        boolean heights = all.nodes().stream()
                .anyMatch(node -> node.place() != null && node.place().z() != 0);
        Table.Builder table = new Table.Builder(REPEATERS);
        table.add(0, null, null, steps.get(0).below(), steps.get(0).routes().worstLoss(), null, null);
        for (int count = 1; count < steps.size(); count++) {
            Step step = steps.get(count);
            Place place = step.places().get(count - 1);
            table.add(
                    count,
                    place.x(),
                    place.y(),
                    step.below(),
                    step.routes().worstLoss(),
                    heights ? (Object) place.z() : null,
                    all.name(site.size() + count - 1));
        }
        return table.build();
    }

    private Table outcome() {
        Table.Builder table = new Table.Builder(OUTCOME);
        table.add(
                steps.size() - 1,
                site.sources().count(),
                last().below(),
                last().routes().worstLoss(),
                last().overload().isEmpty(),
                site.repeaters().count());
        return table.build();
    }
}
