package org.relibook.models.wirelesshart.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.TableClaimant;
import org.relibook.solver.WrittenNumbers;

/** This class recognises an imported table as a list of devices, each with the node that it sends to, and routes them. */
public final class DeviceListClaim {
    /** Each route is written out, so a longer list would make a scenario that nobody can edit. */
    private static final int MAX_DEVICES = 1000;

    private static final int MAX_GATEWAYS_CHECKED = 50;

    private static final String NOTE = """
            This file was read as a **list of devices**. Each got a route along its parents. The routes and links were \
            copied into the scenario, so change them there. **Check the reporting interval** too: it is an example.""";

    private final Measurements list;
    private final int device;
    private final int parent;
    private final NodeNames names;

    /** This holds the row of each device that sends to another node, in the order of the list. */
    private final Map<String, Integer> rows = new LinkedHashMap<>();

    private DeviceListClaim(Measurements list, int device, int parent) {
        this.list = list;
        this.device = device;
        this.parent = parent;
        names = new NodeNames(list, new SurveyColumns(device, parent, -1, -1, -1), Set.of());
    }

    /** Throws {@link ProblemException} at a row from which no route or link can be made. */
    public static Optional<TableClaimant.Claim> of(Input data) {
        Measurements list = data.measurements();
        List<Integer> devices = columns(list, DeviceHeadings.DEVICE);
        List<Integer> parents = columns(list, DeviceHeadings.PARENT);
        return devices.isEmpty() || parents.isEmpty() || list.table().rows() > MAX_DEVICES
                ? Optional.empty()
                : new DeviceListClaim(list, deviceColumn(list, devices, parents.get(0)), parents.get(0)).claim();
    }

    static List<Integer> columns(Measurements list, String heading) {
        List<String> headings = list.table().shape().names();
        return IntStream.range(0, headings.size())
                .filter(column -> SurveyColumns.bare(headings.get(column)).matches(heading))
                .boxed()
                .toList();
    }

    /** Of "Device No." and "Tag", the devices are in the one whose names the parents use, or else in the one with words. */
    private static int deviceColumn(Measurements list, List<Integer> candidates, int parent) {
        Set<String> parents = written(list, parent).collect(Collectors.toSet());
        return candidates.stream()
                .max(Comparator.comparingLong((Integer column) ->
                                written(list, column).filter(parents::contains).count())
                        .thenComparing(
                                column -> !list.table().columns().get(column).numeric()))
                .orElseThrow();
    }

    private static Stream<String> written(Measurements list, int column) {
        return IntStream.range(0, list.table().rows())
                .mapToObj(row -> list.written(row, column))
                .filter(text -> !WrittenNumbers.isMissing(text));
    }

    private Optional<TableClaimant.Claim> claim() {
        findRows();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        List<List<String>> routes = rows.keySet().stream().map(this::route).toList();
        Optional<LinkQualities> qualities = LinkQualities.of(list, Set.copyOf(rows.values()));
        List<String> unknown = rows.entrySet().stream()
                .filter(row ->
                        qualities.isEmpty() || Double.isNaN(qualities.get().at(row.getValue())))
                .map(Map.Entry::getKey)
                .toList();
        Map<String, Object> scenario = new HashMap<>();
        scenario.put("reporting_interval", SurveyClaim.REPORTING_INTERVAL);
        scenario.put(
                "paths", routes.stream().map(route -> Map.of("route", route)).toList());
        if (unknown.size() < rows.size()) {
            scenario.put("links", links(qualities.orElseThrow()));
        }
        if (!unknown.isEmpty()) {
            scenario.put("link", Map.of("ber", 1e-4));
        }
        GatewayNames gateways = new GatewayNames(routes);
        int quality = qualities.map(LinkQualities::column).orElse(-1);
        String findings = Stream.of(
                        gatewaysNote(gateways),
                        leftOutNote(gateways),
                        qualities
                                .map(read -> "**Link quality:** " + heading(quality) + " was read as " + read.meaning()
                                        + ".")
                                .orElse(""),
                        exampleLinksNote(unknown, quality),
                        ImportNote.unusedColumns(list, List.of(device, parent, quality)))
                .filter(finding -> !finding.isEmpty())
                .collect(Collectors.joining("\n- ", "\n\n- ", ""));
        return Optional.of(new TableClaimant.Claim(NOTE + findings, scenario, Map.of()));
    }

    private String gatewaysNote(GatewayNames gateways) {
        List<String> all = gateways.all();
        StringBuilder note = new StringBuilder(
                        all.size() == 1 ? "**Taken as the gateway:** " : "**Taken as gateways:** ")
                .append(ImportNote.listed(all))
                .append(", for which the list gives no parent.");
        List<String> checked = all.stream().limit(MAX_GATEWAYS_CHECKED).toList();
        for (int index = 0; index < checked.size(); index++) {
            String gateway = checked.get(index);
            List<String> earlier = checked.subList(0, index);
            gateways.senderMeant(gateway)
                    .or(() -> earlier.stream()
                            .filter(other -> LikelyTypos.isTypo(other, gateway))
                            .findFirst())
                    .ifPresent(meant -> note.append(
                            " For " + ImportNote.code(gateway) + ", did you mean " + ImportNote.code(meant) + "?"));
        }
        return note.toString();
    }

    private String leftOutNote(GatewayNames gateways) {
        Set<String> ends = Set.copyOf(gateways.all());
        List<String> leftOut = IntStream.range(0, list.table().rows())
                .mapToObj(row -> names.at(row, device))
                .filter(name -> !WrittenNumbers.isMissing(name) && !rows.containsKey(name) && !ends.contains(name))
                .distinct()
                .toList();
        return leftOut.isEmpty()
                ? ""
                : "**Left out:** " + ImportNote.listed(leftOut) + ", with nothing under " + heading(parent) + ".";
    }

    private String exampleLinksNote(List<String> unknown, int quality) {
        if (quality < 0) {
            return "**Every link has an example bit error rate** of 1e-4, since no column was read as its quality. For"
                    + " that, head one column `PDR`, `PDR %` or `BER`, and import the file again.";
        }
        return unknown.isEmpty()
                ? ""
                : "**Solved with an example bit error rate** of 1e-4: the link from "
                        + (unknown.size() == 1 ? "" : "each of ") + ImportNote.listed(unknown) + ", with nothing under "
                        + heading(quality) + ".";
    }

    /** A parent is a gateway if it has no row, or no parent in its row. */
    private void findRows() {
        for (int row = 0; row < list.table().rows(); row++) {
            if (!WrittenNumbers.isMissing(names.at(row, parent))) {
                if (WrittenNumbers.isMissing(names.at(row, device))) {
                    throw list.refuse(row, device, "give the device's name");
                }
                if (rows.putIfAbsent(names.at(row, device), row) != null) {
                    throw list.refuse(row, device, "that device has a parent in an earlier row, and can have only one");
                }
            }
        }
    }

    private List<String> route(String source) {
        Set<String> route = new LinkedHashSet<>(List.of(source));
        Integer row = rows.get(source);
        while (row != null) {
            String next = names.at(row, parent);
            if (!route.add(next)) {
                throw list.refuse(row, parent, "that leads round in a circle, and a route must end at a gateway");
            }
            row = rows.get(next);
        }
        return List.copyOf(route);
    }

    /** A delivery ratio says nothing of how long outages last, so as in a survey the slots are taken as independent. */
    private List<Map<String, Object>> links(LinkQualities qualities) {
        List<Map<String, Object>> links = new ArrayList<>();
        rows.forEach((name, row) -> {
            if (!Double.isNaN(qualities.at(row))) {
                Map<String, Object> link = new LinkedHashMap<>();
                link.put("between", List.of(name, names.at(row, parent)));
                link.put(qualities.areRatios() ? "availability" : "ber", qualities.at(row));
                if (qualities.areRatios()) {
                    link.put("recover", "independent");
                }
                links.add(link);
            }
        });
        return links;
    }

    private String heading(int column) {
        return ImportNote.code(list.table().columns().get(column).name());
    }
}
