package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;

/** This class tells studies which of a mesh's fields to start from, and what those are worth where no number is written. */
public final class StudiedFields {
    private static final String SHORTEST_PERIOD = "min_update_s";
    private static final String RANGE = "radio.range_m";

    private StudiedFields() {}

    /** A survey has no range, so another field follows it. None of them gains by leaving devices without a route. */
    public static List<String> levers(String column) {
        if (column.contains("latency")) {
            return List.of(RANGE, SHORTEST_PERIOD);
        }
        boolean followsTraffic = List.of("battery", "current", "share").stream().anyMatch(column::contains);
        return followsTraffic ? List.of(SHORTEST_PERIOD) : List.of(RANGE, "tries");
    }

    /** Left out, the shortest period is in effect that of the fastest device. */
    public static Map<String, Double> implied(Value.Mapping fields) {
        Map<String, Double> implied = new LinkedHashMap<>();
        try {
            Input scenario = Input.check(fields.filter(key -> !key.equals("kind")), MeshFields.SCENARIO, "scenario");
            if (fields.nearest(RANGE) instanceof Value.Scalar word && word.value() instanceof String) {
                implied.put(RANGE, Radio.of(scenario.get("radio")).rangeM());
            }
            if (!scenario.has(SHORTEST_PERIOD)) {
                implied.put(SHORTEST_PERIOD, fastest(scenario));
            }
        } catch (ProblemException wrong) {
            // A scenario that cannot be read implies nothing, and reports its problem itself.
        }
        return implied;
    }

    /** Only the list of devices is read, which is far quicker than the whole site, unless a survey names them. */
    private static double fastest(Input scenario) {
        IntStream slots;
        if (scenario.has(MeshFields.DEVICES)) {
            EntryReader reader = new EntryReader(scenario, new ArrayList<>());
            reader.gather();
            slots = reader.read(List.of()).stream().mapToInt(new UpdatePeriods(scenario)::slots);
        } else {
            slots = SiteReader.read(scenario).nodes().stream().mapToInt(Node::period);
        }
        return slots.filter(period -> period > 0)
                .mapToDouble(period -> (double) period / Node.SLOTS_A_SECOND)
                .min()
                .orElse(scenario.get("update_s").number());
    }
}
