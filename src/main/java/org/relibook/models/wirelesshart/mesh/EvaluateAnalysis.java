package org.relibook.models.wirelesshart.mesh;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.plan.Planner;
import org.relibook.models.wirelesshart.mesh.site.MeshFields;
import org.relibook.models.wirelesshart.mesh.site.Policy;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Analysis;
import org.relibook.solver.Answer;
import org.relibook.solver.Illustration;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Limit;
import org.relibook.solver.Progress;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This analysis, the default, plans the mesh and gives the figures of that plan. */
final class EvaluateAnalysis implements Analysis<Site> {
    private static final Illustration CHART = Illustration.ofCharts(
            "{title: The chance that a reading is lost, data: devices, type: bar, x: device, y: loss, log: y}");

    @Override
    public String name() {
        return "evaluate";
    }

    @Override
    public String help() {
        return "Routes and a schedule, with each device's delivery, latency and battery life, what each failure cuts off, and the design rules.";
    }

    @Override
    public Shape.Group options() {
        return Shape.Group.of();
    }

    @Override
    public List<TableShape> tables() {
        return MeshTables.ALL;
    }

    @Override
    public List<Headline> headlines() {
        return List.of(
                new Headline("Devices that miss", "network", "below_target").betterIf(Better.LOWER),
                new Headline("Worst loss", "network", "worst_loss").betterIf(Better.LOWER),
                new Headline("Shortest battery life", "network", "shortest_battery_years").betterIf(Better.HIGHER),
                new Headline("Longest latency", "network", "max_latency_ms").betterIf(Better.LOWER),
                new Headline("Rules broken", "network", "rules_broken").betterIf(Better.LOWER));
    }

    @Override
    public Map<String, Target> targets(Value.Mapping scenario) {
        // Chosen routes use up what they have to spare, so cases are compared by this count and not by their worst
        // loss.
        Map<String, Target> targets =
                new HashMap<>(MeshAnswers.targets(scenario, "devices.delivery", "devices.loss", "network.worst_loss"));
        if (!targets.isEmpty()) {
            targets.put("network.below_target", Target.atMost(0));
        }
        return targets;
    }

    @Override
    public Illustration illustration() {
        return CHART;
    }

    @Override
    public Answer answer(Result result) {
        return MeshAnswers.plan(result);
    }

    @Override
    public String accuracy() {
        return "exact for these links and routes; links from positions are estimates, chosen routes aim no higher than the target unless `routing` says so, and battery lives count a sensor's own draw only if `energy` gives it";
    }

    @Override
    public Job prepare(Site site, Input options) {
        return new Evaluation(site, false);
    }

    private record Evaluation(Site site, boolean firstReadingsOnly) implements Job {
        /** A table that proves too long is cut to the first readings, so only those can pass the limit. */
        @Override
        public double rows() {
            Policy policy = site.policy();
            boolean allChosen =
                    site.nodes().stream().allMatch(node -> node.parents().isEmpty());
            double senders =
                    Math.min(site.size(), Math.scalb(1.0, allChosen ? policy.maxHops() : policy.maxHops() + 2));
            double frame = site.frame();
            double readings = site.sources()
                    .mapToDouble(source ->
                            firstReadingsOnly ? 1 : frame / site.node(source).period())
                    .sum();
            double attempts = readings * senders * (policy.tries() + policy.backupTries());
            return Math.max(3.0 * site.size(), Math.min(attempts, (double) Limit.TABLE_ROWS.value()));
        }

        /** Most journeys are far shorter than the longest, and the job asks for more once it knows. */
        @Override
        public long bytes() {
            return (long) (rows() * 16);
        }

        @Override
        public String sizeField() {
            return MeshFields.DEVICES;
        }

        @Override
        public Job condensed() {
            return new Evaluation(site, true);
        }

        @Override
        public List<Warning> foreseen() {
            return site.warnings();
        }

        @Override
        public Result run(Progress progress) {
            Plan plan = Planner.plan(site, progress);
            ScheduleTable schedule = new ScheduleTable(plan);
            List<Warning> warnings = PlanWarnings.of(plan);
            boolean firstOnly = firstReadingsOnly || schedule.rows(false) > Limit.TABLE_ROWS.value();
            if (firstOnly && schedule.rows(true) < schedule.rows(false)) {
                warnings.add(new Warning(
                        "update_s",
                        "a row for every reading could take `schedule` past " + Limit.TABLE_ROWS.describe()
                                + ", so it has only each device's first; the others repeat it, a period apart"));
            }
            PlanTables tables = new PlanTables(plan);
            return new Result(
                    List.of(
                            tables.devices(),
                            tables.network(),
                            tables.links(),
                            schedule.build(firstOnly, progress),
                            tables.failures(progress),
                            tables.rules(),
                            tables.equipment()),
                    warnings);
        }
    }
}
