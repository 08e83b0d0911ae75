package org.relibook.models.wirelesshart.survey;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.TableClaimant;
import org.relibook.solver.Value;
import org.relibook.solver.WrittenNumbers;

/** This class recognises an imported table as a list of devices, each with the node that it sends to, and routes them. */
public final class DeviceListClaim {
    /** Each route is written out, so a longer list would make a scenario that nobody can edit. */
    private static final int MAX_DEVICES = 1000;

    private static final String OF_A_NODE = "[\\W_]*(node|device)?[\\W_]*(id|name|tag)?";
    private static final Pattern DEVICE = Pattern.compile("(?i)(device|node|tag|sensor|instrument|mote)" + OF_A_NODE);
    private static final Pattern PARENT =
            Pattern.compile("(?i)(parent|via|next[\\W_]*hop|(sends|reports|connects)[\\W_]*to)" + OF_A_NODE);
    private static final Pattern BER = Pattern.compile("(?i)(link[\\W_]*)?(ber|bit[\\W_]*error[\\W_]*rate)");

    private static final Shape CHOSEN_COLUMNS = Shape.Group.of(
            Field.required("src", Shape.TEXT, "The devices."), Field.required("dst", Shape.TEXT, "Their parents."));

    private static final String NOTE = """
            This file was read as a **list of devices**. Each got a route along its parents, which you can change in the \
            scenario. **Check the reporting interval** there: it is an example.""";

    private static final String EXAMPLE_LINKS =
            " **So is the bit error rate** of every link whose quality the list does not give.";

    private final Input data;
    private final Measurements list;
    private final int device;
    private final int parent;
    private final NodeNames names;

    /** This holds the row of each device that sends to another node, in the order of the list. */
    private final Map<String, Integer> rows = new LinkedHashMap<>();

    private DeviceListClaim(Input data, int device, int parent) {
        this.data = data;
        this.device = device;
        this.parent = parent;
        list = data.measurements();
        names = new NodeNames(list, new SurveyColumns(device, parent, -1, -1), Set.of());
    }

    /** Throws {@link ProblemException} at a row from which no route can be made. */
    public static Optional<TableClaimant.Claim> of(Input data) {
        int device = column(data, DEVICE);
        int parent = column(data, PARENT);
        return device < 0 || parent < 0 || data.measurements().table().rows() > MAX_DEVICES
                ? Optional.empty()
                : new DeviceListClaim(data, device, parent).claim();
    }

    private static int column(Input data, Pattern heading) {
        List<String> headings = data.measurements().table().shape().names();
        return IntStream.range(0, headings.size())
                .filter(column -> heading.matcher(headings.get(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    private Optional<TableClaimant.Claim> claim() {
        findRows();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        List<List<String>> routes = rows.keySet().stream().map(this::route).toList();
        Map<String, Object> scenario = new HashMap<>();
        scenario.put("reporting_interval", SurveyClaim.REPORTING_INTERVAL);
        scenario.put(
                "paths", routes.stream().map(route -> Map.of("route", route)).toList());
        boolean everyLinkKnown = addQualities(scenario);
        if (!everyLinkKnown) {
            scenario.put("link", Map.of("ber", 1e-4));
        }
        return Optional.of(new TableClaimant.Claim(NOTE + (everyLinkKnown ? "" : EXAMPLE_LINKS), scenario, Map.of()));
    }

    /** A device with no parent is a gateway, and so is a parent that has no row. */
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

    /** Tells whether the list gives the quality of every link. */
    private boolean addQualities(Map<String, Object> scenario) {
        int delivery = deliveryColumn();
        int quality = delivery >= 0 ? delivery : column(data, BER);
        if (quality < 0) {
            return false;
        }
        if (delivery >= 0) {
            // As a survey, the column is read with its per cent signs, and a wrong value is reported in its row.
            scenario.put("measured", data.value().text());
            scenario.put("columns", pair("src", heading(device), "dst", heading(parent)));
        } else {
            scenario.put("links", links(list.numbers(quality, "give a bit error rate, such as 1e-4")));
        }
        return rows.values().stream().noneMatch(row -> WrittenNumbers.isMissing(list.written(row, quality)));
    }

    private List<Map<String, Object>> links(double[] errorRates) {
        List<Map<String, Object>> links = new ArrayList<>();
        rows.forEach((name, row) -> {
            if (!Double.isNaN(errorRates[row])) {
                links.add(pair("between", List.of(name, names.at(row, parent)), "ber", errorRates[row]));
            }
        });
        return links;
    }

    private int deliveryColumn() {
        Value chosen = new Value.Mapping(List.of(entry("src", device), entry("dst", parent)), data.span());
        try {
            return SurveyColumns.of(data, Optional.of(Input.check(chosen, CHOSEN_COLUMNS, "columns")))
                    .pdr();
        } catch (ProblemException noSuchColumn) {
            return -1;
        }
    }

    private Value.Entry entry(String key, int column) {
        return new Value.Entry(key, data.span(), Value.Scalar.of(heading(column), data.span()));
    }

    private String heading(int column) {
        return list.table().columns().get(column).name();
    }

    private static Map<String, Object> pair(String key, Object value, String nextKey, Object nextValue) {
        Map<String, Object> inOrder = new LinkedHashMap<>();
        inOrder.put(key, value);
        inOrder.put(nextKey, nextValue);
        return inOrder;
    }
}
