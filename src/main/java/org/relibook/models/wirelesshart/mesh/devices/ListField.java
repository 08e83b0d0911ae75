package org.relibook.models.wirelesshart.mesh.devices;

import java.util.List;
import java.util.regex.Pattern;
import org.relibook.models.wirelesshart.mesh.devices.Unit.Measure;

/**
 * A list field is something that a column of a device list can hold, with the headings that it goes by. Each of those is
 * a regular expression for a {@link Heading#name}, and the surest come first.
 */
public enum ListField {
    NAME(
            "name",
            "the tags",
            Measure.NONE,
            "(field|wireless)?(device|instrument|instr|inst|hart|long|node|sensor|transmitter)?tags?(no|nr|num|number|name|id)?",
            "name|(field|wireless|hart)?(device|node|instrument|sensor|transmitter|mote)s?(name|id|no|nr|num|number)?",
            "id|label|equipment(tag|id|no)?"),
    X("x_m", "the places to the east", Measure.LENGTH, axis("x|east|eastings?|xeast(ing)?|east(ing)?x"), axis("e")),
    Y(
            "y_m",
            "the places to the north",
            Measure.LENGTH,
            axis("y|north|northings?|ynorth(ing)?|north(ing)?y"),
            axis("n")),
    Z(
            "z_m",
            "the heights",
            Measure.LENGTH,
            axis(
                            "(mounting|mount|antenna|install|installation|installed|device)?(z|height|elevation|elev|el|altitude|alt)")
                    + "(agl|asl|amsl|above(grade|ground|sealevel|datum))?",
            "h"),
    UPDATE(
            "update_s",
            "the update periods",
            Measure.TIME,
            "(update|burst|publish|publishing|report|reporting|transmit)(rate|period|interval|frequency|freq|every)",
            "(scan|sample|sampling|refresh|measurement)(rate|period|interval|time|frequency|freq)|(update|burst)time"
                    + "|(tx|transmission|send|sending|poll|polling)(period|interval)",
            "updates?|burst|scan|rate|period|interval|cycle(time)?|readings"),
    PARENT(
            "parent",
            "the first parents",
            Measure.NONE,
            "(primary|preferred|first|1st)?parents?(1|a)?(tag|node|device|id|name)?",
            "via|nexthop|(sends|reports|connects|connected)to"),
    SECOND_PARENT(
            "second_parent",
            "the second parents",
            Measure.NONE,
            "((second|secondary|2nd|backup|alternate|alternative|alt)parent|parent(2|b))(tag|node|device|id|name)?"),
    BATTERY("battery_mah", "the batteries' capacities", Measure.CHARGE, "(battery|batt)(capacity|size)?", "capacity"),
    POWERED(
            "powered",
            "whether a device has wired power",
            Measure.NONE,
            "(line|mains|externally|external|wired|battery)?power(ed)?(source|supply|type|by)?|mains|supply"),
    ROLE(
            "role",
            "which rows are access points or repeaters",
            Measure.NONE,
            "(network|mesh|device|node)?role",
            "(device|node|instrument|equipment)?(type|kind|class|category|function)");

    final String meaning;
    final Measure measure;
    private final String key;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<Pattern> headings;

    ListField(String key, String meaning, Measure measure, String... headings) {
        this.key = key;
        this.meaning = meaning;
        this.measure = measure;
        this.headings = List.of(headings).stream().map(Pattern::compile).toList();
    }

    private static String axis(String names) {
        String place = "(plant|site|local|grid|utm|map|coordinates?|coords?|position|pos|location|loc)*+";
        return place + "(" + names + ")" + place;
    }

    /** Gives its name in a scenario's `columns`. */
    public String key() {
        return key;
    }

    /** Gives the surest headings as one expression, for rows that are pasted into a form. */
    public String surestHeadings() {
        return String.join(
                "|",
                headings.stream()
                        .limit(this == Z ? 1 : 2)
                        .map(Pattern::pattern)
                        .map(pattern -> pattern.replace("|frequency|freq", ""))
                        .toList());
    }

    /** Words the `columns` that would settle it. A form opens the field that a problem asks for in this way. */
    String choice(String heading) {
        boolean plain = heading.matches("[\\p{L}\\p{N}…][\\p{L}\\p{N} ()._/-]*+");
        return "`columns: {" + key + ": " + (plain ? heading : "…") + "}`";
    }
}
