package org.relibook.models.wirelesshart.network;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Value;

/** This class lists the numbers that a network takes for fields which are left out, where other fields decide them. */
public final class ImpliedDefaults {
    private ImpliedDefaults() {}

    public static Map<String, Double> of(Value.Mapping fields) {
        Map<String, Double> implied = new LinkedHashMap<>();
        // With a survey, a `recover` in `link` would make the surveyed links bursty too, which they are not without
        // one.
        if (fields.get("measured") == null) {
            addRecover("link", fields.get("link"), implied);
        }
        if (fields.get("links") instanceof Value.Items links) {
            for (int index = 0; index < links.values().size(); index++) {
                addRecover("links." + index, links.values().get(index), implied);
            }
        }
        if (fields.get("downlink_slots") == null && number(fields.get("uplink_slots")) > 0) {
            implied.put("downlink_slots", number(fields.get("uplink_slots")));
        }
        return implied;
    }

    private static void addRecover(String path, @Nullable Value link, Map<String, Double> implied) {
        if (link instanceof Value.Mapping given
                && given.get("recover") == null
                && given.keys().stream().anyMatch(LinkReader.QUALITIES::contains)
                && (given.get("availability") == null
                        || LinkReader.allows(number(given.get("availability")), LinkReader.DEFAULT_RECOVER))) {
            implied.put(path + ".recover", LinkReader.DEFAULT_RECOVER);
        }
    }

    private static double number(@Nullable Value value) {
        return value instanceof Value.Scalar scalar && scalar.value() instanceof Double number ? number : Double.NaN;
    }
}
