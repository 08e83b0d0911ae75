package org.relibook.models.wirelesshart.mesh.devices;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.devices.Unit.Measure;

/** This class finds the units in lines of prose about a device list, such as "all coordinates in feet". */
final class ListNotes {
    /** A tag such as FT-101 stays one word. */
    private static final Pattern WORD = Pattern.compile("\\p{L}++(?:-?\\d++)?|\\d++");

    private static final Pattern PLACES = Pattern.compile(
            "coordinates?|coords?|ordinates|positions?|locations?|dimensions?|distances|lengths|units|xyz?|y|northings?");
    private static final Pattern HEIGHTS = Pattern.compile("elevations?|heights?|z");
    private static final Pattern PERIODS = Pattern.compile("rates?|periods?|intervals?");

    /** The other subjects are not the list's after just any word, as in "cable lengths" or "calibration intervals". */
    private static final Pattern SURE =
            Pattern.compile("coord.*|ordinates|positions|locations|elevations?|[xyz]++|northings?");

    private static final Pattern OWN = Pattern.compile(
            "all|and|the|note|plant|grid|device|mounting|coordinate|update|burst|scan|publish|reporting|\\d++");

    private final Map<ListField, Unit> units = new EnumMap<>(ListField.class);
    private final List<Unit> lengths = new ArrayList<>();

    ListNotes(List<String> lines) {
        lines.forEach(this::read);
    }

    /** What is said of the coordinates holds for the heights too, unless they have their own. */
    @Nullable
    Unit unitOf(ListField field) {
        return units.getOrDefault(field, field.measure == Measure.LENGTH ? units.get(ListField.X) : null);
    }

    /** Lists the units of length that are named, whether or not it is said of what. */
    List<Unit> lengths() {
        return lengths;
    }

    private void read(String line) {
        String text = Heading.SURVEY_FEET.matcher(Heading.plain(line)).replaceAll(" usft ");
        Set<ListField> subjects = EnumSet.noneOf(ListField.class);
        String before = "";
        int end = 0;
        for (MatchResult found : WORD.matcher(text).results().toList()) {
            String word = found.group();
            ListField named = subjectOf(word);
            boolean qualified = found.start() == end + 1
                    && text.charAt(end) == ' '
                    && !OWN.matcher(before).matches();
            if (named != null && qualified && !SURE.matcher(word).matches()) {
                subjects.clear();
            } else if (named != null) {
                subjects.add(named);
            } else if (canBeUnit(word, before)) {
                take(word, subjects);
            }
            before = word;
            end = found.end();
        }
    }

    private void take(String word, Set<ListField> subjects) {
        Optional<Unit> length = Unit.of(word, Measure.LENGTH);
        length.ifPresent(lengths::add);
        length.or(() -> Unit.of(word, Measure.TIME)).ifPresent(unit -> {
            subjects.stream()
                    .filter(subject -> (subject.measure == Measure.LENGTH) == length.isPresent())
                    .forEach(subject -> units.putIfAbsent(subject, unit));
            subjects.clear();
        });
    }

    /** "Within 5 ft", "from feet" and "flow meters" give no column's unit, and a short word may be the name of an area. */
    private static boolean canBeUnit(String word, String before) {
        if (word.equals("in") || before.matches("\\d++|from|not|per|of")) {
            return false;
        }
        return before.equals("in")
                || (subjectOf(before) != null && !word.equals("meters"))
                || word.matches("feet|(milli|centi)?metres|(milli|centi)meters|inches|seconds|minutes");
    }

    private static @Nullable ListField subjectOf(String word) {
        if (PLACES.matcher(word).matches()) {
            return ListField.X;
        }
        if (HEIGHTS.matcher(word).matches()) {
            return ListField.Z;
        }
        return PERIODS.matcher(word).matches() ? ListField.UPDATE : null;
    }
}
