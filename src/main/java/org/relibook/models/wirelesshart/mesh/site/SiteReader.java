package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.devices.DeviceEntry;
import org.relibook.models.wirelesshart.survey.Survey;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** This class reads a mesh scenario into a {@link Site}. It chooses no routes, so it is quick. */
public final class SiteReader {
    /** The links between all pairs of nodes are looked at, which takes too long for more. */
    private static final int MAX_NODES = 10_000;

    private final Input scenario;
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<String, Integer> indices = new LinkedHashMap<>();

    private SiteReader(Input scenario) {
        this.scenario = scenario;
    }

    /** Throws a {@link ProblemException} if the fields do not fit together. */
    public static Site read(Input scenario) {
        return new SiteReader(scenario).site();
    }

    private Site site() {
        Radio radio = Radio.of(scenario.get("radio"));
        EntryReader reader = new EntryReader(scenario, warnings);
        Set<String> tags = reader.gather();
        Optional<Survey> survey = scenario.find("measured").map(measured -> survey(tags, radio));
        survey.ifPresent(read -> warnings.addAll(read.warnings()));
        List<DeviceEntry> entries = reader.read(survey.map(Survey::nodes).orElse(List.of())).stream()
                .sorted(Comparator.comparing(entry -> !entry.accessPoint()))
                .toList();
        int accessPoints =
                (int) entries.stream().filter(DeviceEntry::accessPoint).count();
        Input devices = scenario.find(MeshFields.DEVICES).orElse(scenario);
        requireCounts(devices, accessPoints, entries.size());
        entries.forEach(entry -> indices.put(entry.name(), indices.size()));

        Policy policy = Policy.of(scenario);
        UpdatePeriods periods = new UpdatePeriods(scenario);
        double ground = radio.hasRange() ? GroundLevel.of(entries, warnings) : 0;
        List<Node> nodes = entries.stream()
                .map(entry -> node(entry, periods.slots(entry), policy, ground))
                .toList();
        if (nodes.stream().noneMatch(Node::reports)) {
            throw devices.refuse("every device is a repeater, so there is nothing to deliver; give one an `update_s`");
        }
        warnings.addAll(periods.warnings());

        KnownLinks known = new KnownLinks(indices, radio);
        scenario.items("links").forEach(known::addListed);
        survey.ifPresent(known::addSurveyed);
        Site site = new Site(
                nodes,
                accessPoints,
                radio,
                barriers(),
                known.bySender(),
                policy,
                Energy.of(scenario.get("energy")),
                // The checks below look at the site, and add to its warnings.
                Collections.unmodifiableList(warnings),
                devices.span());
        survey.ifPresent(read -> new SurveyChecks(site, read, warnings).check(scenario));
        SiteChecks.check(site);
        CoordinateChecks.check(site, warnings);
        return site;
    }

    private Survey survey(Set<String> tags, Radio radio) {
        Stream<Input> ends = scenario.items("links").stream()
                .flatMap(link -> Stream.of("between", "from", "to").flatMap(end -> link.items(end).stream()));
        Stream<Input> others = Stream.of(MeshFields.ADDED_DEVICES, MeshFields.CHANGED_DEVICES)
                .flatMap(field -> scenario.items(field).stream())
                .flatMap(device -> Stream.concat(Stream.of(device.get("name")), device.items("parents").stream()));
        // The range has no bearing on a signal's delivery ratio, and a slider on it must not have the rows read again.
        return Survey.withSignals(
                scenario,
                Stream.concat(tags.stream(), Stream.concat(ends, others).map(Input::text)),
                new Radio(Double.NaN, radio.sensitivityDbm(), radio.fadeDb()));
    }

    private void requireCounts(Input devices, int accessPoints, int nodes) {
        if (accessPoints == 0) {
            throw scenario.find(MeshFields.ACCESS_POINTS)
                    .orElse(scenario)
                    .refuse("a mesh needs an access point, as in `access_points: [{name: GW, x_m: 0, y_m: 0}]`");
        }
        if (nodes == accessPoints) {
            throw devices.refuse("the mesh has no devices; list them in `devices`, or name a data cell there,"
                    + " or name a survey in `measured`");
        }
        if (nodes > MAX_NODES) {
            throw devices.refuse("the mesh has " + Decimals.grouped(nodes) + " nodes, and may have "
                    + Decimals.grouped(MAX_NODES) + "; plan each unit of the plant in a scenario of its own");
        }
    }

    private Node node(DeviceEntry entry, int period, Policy policy, double ground) {
        List<Integer> parents = entry.accessPoint() ? List.of() : parents(entry);
        return new Node(
                entry.name(),
                entry.accessPoint(),
                place(entry, ground),
                period,
                policy.hasBackup() ? parents : parents.stream().limit(1).toList(),
                DeviceEntry.givenOr(
                        entry.batteryMah(), scenario.get("battery_mah").number()),
                entry.accessPoint() || Boolean.TRUE.equals(entry.powered()),
                entry.path(),
                entry.span());
    }

    private static @Nullable Place place(DeviceEntry entry, double ground) {
        if (Double.isNaN(entry.x()) != Double.isNaN(entry.y())) {
            throw new ProblemException(
                    entry.span(), "`" + entry.name() + "` has only half a position; give it both `x_m` and `y_m`");
        }
        return Double.isNaN(entry.x()) ? null : new Place(entry.x(), entry.y(), DeviceEntry.givenOr(entry.z(), ground));
    }

    private List<Integer> parents(DeviceEntry entry) {
        List<String> names = entry.parents();
        if (names.size() > 2 || names.stream().distinct().count() < names.size()) {
            throw new ProblemException(
                    entry.span(),
                    "the parents of `" + entry.name() + "` are " + Spelling.listed(names)
                            + "; give it one, or two different ones");
        }
        List<Integer> parents = new ArrayList<>();
        for (String name : names) {
            Integer parent = indices.get(name);
            if (parent == null) {
                throw new ProblemException(
                        entry.span(),
                        "the parent `" + Spelling.shortened(name) + "` of `" + entry.name()
                                + "` is no device or access point; " + Spelling.advice(name, indices.keySet()));
            }
            parents.add(parent);
        }
        return List.copyOf(parents);
    }

    private List<Barrier> barriers() {
        List<Barrier> barriers = new ArrayList<>();
        for (Input wall : scenario.items(MeshFields.WALLS)) {
            barriers.add(barrier(wall, List.of(wall.get("from"), wall.get("to"))));
        }
        for (Input obstacle : scenario.items(MeshFields.OBSTACLES)) {
            barriers.add(barrier(obstacle, obstacle.items("corners")));
        }
        return List.copyOf(barriers);
    }

    private static Barrier barrier(Input entry, List<Input> corners) {
        return new Barrier(
                corners.stream().map(Place::of).toList(), entry.get("loss_db").number());
    }
}
