package org.relibook.models.wirelesshart.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.plan.DesignRules;
import org.relibook.models.wirelesshart.mesh.plan.Failures;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.plan.Traffic;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.DelaySource.Delay;
import org.relibook.solver.Progress;
import org.relibook.solver.Table;

/** This class fills the tables of a plan, all but its schedule. */
final class PlanTables {
    private record FailureRow(String failed, int cutOff, int belowTarget, double worstLoss) {
        FailureRow(String failed, Failures.Outcome outcome) {
            this(failed, outcome.cutOff().size(), outcome.belowTarget().size(), outcome.worstLoss());
        }
    }

    private final Plan plan;
    private final Site site;
    private final Routes routes;
    private final Traffic traffic;
    private final Failures failures;
    private final DesignRules rules;
    private final List<DesignRules.Verdict> verdicts;

    PlanTables(Plan plan) {
        this.plan = plan;
        site = plan.site();
        routes = plan.routes();
        traffic = plan.traffic();
        failures = new Failures(traffic);
        rules = new DesignRules(site);
        verdicts = rules.verdicts(failures);
    }

    Table devices() {
        Table.Builder table = new Table.Builder(MeshTables.DEVICES);
        site.devices().forEach(device -> {
            Node node = site.node(device);
            List<Delay> arrivals = plan.arrivals(device);
            double arrived = arrivals.stream().mapToDouble(Delay::chance).sum();
            double waited = arrivals.stream()
                    .mapToDouble(arrival -> arrival.millis() * (arrival.chance() / arrived))
                    .sum();
            table.add(
                    node.name(),
                    node.reports() ? (Object) ((double) node.period() / Node.SLOTS_A_SECOND) : null,
                    name(routes.parents(device).first()),
                    name(routes.parents(device).second()),
                    routes.isRouted(device) ? (Object) routes.hops(device) : null,
                    node.reports() ? traffic.delivery(device) : Double.NaN,
                    node.reports() ? routes.loss(device) : Double.NaN,
                    node.reports() ? (Object) !routes.missesTarget(device) : null,
                    arrivals.isEmpty() ? Double.NaN : waited,
                    arrivals.isEmpty()
                            ? Double.NaN
                            : arrivals.get(arrivals.size() - 1).millis(),
                    rules.neighbours(device),
                    traffic.currentUa(device),
                    traffic.batteryYears(device));
        });
        return table.build();
    }

    Table network() {
        int worst = site.sources()
                .boxed()
                .max(Comparator.comparingDouble(routes::loss))
                .orElseThrow();
        Optional<Integer> weakest = site.devices()
                .filter(device -> !site.node(device).powered())
                .boxed()
                .min(Comparator.comparingDouble(traffic::batteryYears));
        Table.Builder table = new Table.Builder(MeshTables.NETWORK);
        table.add(
                site.devices().count(),
                routes.belowTarget(),
                site.name(worst),
                routes.loss(worst),
                weakest.map(traffic::batteryYears).orElse(Double.NaN),
                site.name(traffic.busiestNode()),
                traffic.share(traffic.busiestNode()),
                weakest.map(site::name).orElse(null),
                site.sources()
                        .boxed()
                        .flatMap(source -> plan.arrivals(source).stream())
                        .mapToDouble(Delay::millis)
                        .max()
                        .orElse(Double.NaN),
                site.repeaters().count(),
                weakest.map(this::batteryBasis).orElse(null),
                verdicts.stream().filter(verdict -> !verdict.holds()).count());
        return table.build();
    }

    private String batteryBasis(int device) {
        Node node = site.node(device);
        boolean lacksSensor = node.reports() && site.energy().reading() == 0;
        return Decimals.grouped(node.batteryMah()) + " mAh" + (lacksSensor ? ", not counting its sensor" : "");
    }

    Table equipment() {
        Table.Builder table = new Table.Builder(MeshTables.EQUIPMENT);
        for (Node node : site.nodes()) {
            Place place = Objects.requireNonNullElse(node.place(), new Place(Double.NaN, Double.NaN, Double.NaN));
            if (!node.reports()) {
                table.add(
                        node.name(), node.accessPoint() ? "access point" : "repeater", place.x(), place.y(), place.z());
            }
        }
        return table.build();
    }

    Table links() {
        Table.Builder table = new Table.Builder(MeshTables.LINKS);
        site.devices().forEach(device -> {
            for (int parent : routes.parents(device).nodes()) {
                Link link = Objects.requireNonNull(site.link(device, parent));
                String role = parent == routes.parents(device).first() ? "first" : "second";
                table.add(site.name(device), site.name(parent), link.pdr(), link.rssiDbm(), role);
            }
        });
        return table.build();
    }

    Table failures(Progress progress) {
        List<FailureRow> rows = new ArrayList<>();
        List<FailureRow> linkRows = new ArrayList<>();
        for (int node = 0; node < site.size(); node++) {
            progress.report("Trying failures", node, site.size());
            rows.add(new FailureRow(site.name(node), failures.ofNode(node)));
            for (int parent : routes.parents(node).nodes()) {
                linkRows.add(
                        new FailureRow(site.name(node) + " to " + site.name(parent), failures.ofLink(node, parent)));
            }
        }
        rows.addAll(linkRows);
        rows.sort(Comparator.comparingInt(FailureRow::cutOff)
                .thenComparingInt(FailureRow::belowTarget)
                .thenComparingDouble(row -> Double.isNaN(row.worstLoss()) ? -1 : row.worstLoss())
                .reversed());
        Table.Builder table = new Table.Builder(MeshTables.FAILURES).expecting(rows.size());
        rows.forEach(row -> table.add(row.failed(), row.cutOff(), row.belowTarget(), row.worstLoss()));
        return table.build();
    }

    Table rules() {
        Table.Builder table = new Table.Builder(MeshTables.RULES);
        for (DesignRules.Verdict verdict : verdicts) {
            String offenders = verdict.offenders().stream().map(site::name).collect(Collectors.joining(", "));
            table.add(verdict.rule(), verdict.holds(), offenders.isEmpty() ? null : offenders, verdict.finding());
        }
        return table.build();
    }

    private @Nullable String name(int node) {
        return node == Routes.NONE ? null : site.name(node);
    }
}
