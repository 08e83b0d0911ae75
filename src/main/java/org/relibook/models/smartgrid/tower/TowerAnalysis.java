package org.relibook.models.smartgrid.tower;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.relibook.models.smartgrid.AccuracyNotes;
import org.relibook.numerics.BoundedValues;
import org.relibook.numerics.Effort;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/**
 * This analysis gives a tower's expected counts in closed form, and the chances that several sensors are down at once.
 */
final class TowerAnalysis implements Analysis<Tower> {
    /** The chains are built for every `k`, and beyond this the largest takes minutes. */
    private static final int MAX_STATES = 500_000;

    private static final int BYTES_PER_STATE = 500;

    private static final List<Column> COUNTS = List.of(
            Column.number("failures", "", "Expected failures by the horizon."),
            Column.number("repairs", "", "Expected repairs by the horizon."),
            Column.number("packets", "", "Expected packets sent by the horizon."),
            Column.number("energy", "", "What those packets cost."),
            Column.probability("p_any_failure", "Some sensor has failed by the horizon."));
    private static final TableShape SUMMARY =
            new TableShape("summary", "All sensors together.", COUNTS, new TableShape.Plot("", "", "failures"));
    private static final TableShape GROUPS = new TableShape(
            "groups",
            "Each group of sensors.",
            Stream.concat(Stream.of(Column.text("group", "The group's name.").asKey()), COUNTS.stream())
                    .toList(),
            new TableShape.Plot("bar", "group", "failures"));
    private static final TableShape FAILED = new TableShape(
            "failed",
            "Sensors that are down at the same time.",
            List.of(
                    Column.number("k", "", "How many.").asKey(),
                    Column.probability("long_run", "The share of time for which exactly `k` are down."),
                    Column.probability("reached", "By the horizon, `k` have been down at once.")),
            new TableShape.Plot("bar", "k", "reached"));

    @Override
    public String name() {
        return "evaluate";
    }

    @Override
    public String help() {
        return "Failures, repairs, packets and energy by the horizon, and how many sensors are down at once.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return List.of(SUMMARY, GROUPS, FAILED);
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Failures", "summary", "failures"),
                new Headline("Any failure", "summary", "p_any_failure"),
                new Headline("Energy", "summary", "energy"));
    }

    @Override
    public String accuracy() {
        return AccuracyNotes.STATED;
    }

    @Override
    public Job prepare(Tower tower, Input options) {
        return Job.of(
                Math.max(tower.groups().size(), tower.maxFailed()), "sensors", progress -> solve(tower, progress));
    }

    private static Result solve(Tower tower, Progress progress) {
        Table.Builder summary = new Table.Builder(SUMMARY);
        summary.add(counts(tower.groups(), tower.horizon()).toArray());
        Table.Builder groups = new Table.Builder(GROUPS);
        for (Tower.Group group : tower.groups()) {
            groups.add(Stream.concat(Stream.of(group.name()), counts(List.of(group), tower.horizon()))
                    .toArray());
        }
        List<Warning> warnings = new ArrayList<>();
        return new Result(List.of(summary.build(), groups.build(), failed(tower, warnings, progress)), warnings);
    }

    private static Stream<Double> counts(List<Tower.Group> groups, double time) {
        Stream<ToDoubleFunction<Tower.Group>> terms = Stream.of(
                group -> group.fail() * group.hoursUp(time),
                group -> group.repair() * group.hoursDown(time),
                group -> group.packets() * group.hoursUp(time),
                group -> group.packets() * group.packetCost() * group.hoursUp(time));
        double hazard = groups.stream()
                .mapToDouble(group -> group.count() * group.fail())
                .sum();
        return Stream.concat(
                terms.map(term -> groups.stream().mapToDouble(term).sum()),
                Stream.of(Math.min(-Math.expm1(-hazard * time), Math.nextDown(1.0))));
    }

    private static Table failed(Tower tower, List<Warning> warnings, Progress progress) {
        CoincidentFailures failures = new CoincidentFailures(tower);
        double[] longRun = failures.longRun(tower.maxFailed());
        Table.Builder table = new Table.Builder(FAILED);
        double worst = 0;
        boolean open = true;
        for (int k = 1; k <= tower.maxFailed(); k++) {
            progress.report("Failures at once", k - 1, tower.maxFailed());
            double reached = Double.NaN;
            if (open) {
                String obstacle = "has more than " + Decimals.grouped(MAX_STATES) + " states";
                try {
                    if (failures.states(k) <= MAX_STATES) {
                        progress.hold((long) (failures.states(k) * BYTES_PER_STATE));
                        BoundedValues found =
                                failures.reached(k, tower.horizon(), progress.effort(AccuracyNotes.RELATIVE));
                        reached = Math.min(found.values()[0], Math.nextDown(1.0));
                        worst = Math.max(worst, found.relativeError());
                    }
                } catch (Effort.Intractable intractable) {
                    obstacle = "has rates that lie too far apart";
                }
                open = !Double.isNaN(reached);
                if (!open) {
                    warnings.add(new Warning(
                            "max_failed",
                            null,
                            "`reached` is left empty from `k` = " + k + " on, where its chain " + obstacle
                                    + "; lower `max_failed`, or give more groups the same rates",
                            true));
                }
            }
            table.add(k, longRun[k], reached);
        }
        AccuracyNotes.shortfall("max_failed", "`reached`", worst).ifPresent(warnings::add);
        return table.build();
    }
}
