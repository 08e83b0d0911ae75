package org.relibook.models.wirelesshart.mesh.devices;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.models.wirelesshart.mesh.devices.Unit.Measure;

/**
 * This record is a column's heading, taken apart for one kind of quantity.
 *
 * @param name its words outside brackets, in lower case, run together and without the unit
 * @param remark its words inside brackets, likewise
 */
record Heading(String name, @Nullable Unit unit, String remark) {
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{][^(\\[{)\\]}]*+[)\\]}]?");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}%°]++");
    private static final Pattern TIMES_PER =
            Pattern.compile("(?:\\bper[\\s_]++|_per_|(?<=\\b1|[(\\[]|readings|samples|updates)\\s?/\\s?)(?=\\p{L})");

    /** A program that turns `mAh` into words writes `m Ah`, which must not be read as Ah. */
    private static final Pattern PARTED_PREFIX =
            Pattern.compile("(?<!\\p{L})(m|milli|centi|kilo)[-_. ](?=(ah|s|secs?|seconds?|met(re|er)s?)(?!\\p{L}))");

    static final Pattern SURVEY_FEET = Pattern.compile("\\bus[ -]?(?:survey )?(?:ft|feet|foot)\\b");
    private static final Pattern CLOCK = Pattern.compile("\\b(?:h{1,2}:mm(?::ss)?|m{1,2}:ss)\\b");

    static Heading of(String written, Measure measure) {
        String text = PARTED_PREFIX.matcher(plain(written)).replaceAll("$1");
        if (measure == Measure.LENGTH) {
            text = SURVEY_FEET.matcher(text).replaceAll(" usft ");
            text = text.replaceAll("\"|''|′′|”", " inch ").replaceAll("['’′](?!\\p{L})", " ft ");
        } else if (measure == Measure.TIME) {
            text = TIMES_PER.matcher(text).replaceAll(" per");
            text = CLOCK.matcher(text).replaceAll(clock -> clock.group().replace(":", ""));
        }
        List<String> inside = words(String.join(
                " ", BRACKETS.matcher(text).results().map(MatchResult::group).toList()));
        List<String> outside = words(BRACKETS.matcher(text).replaceAll(" "));
        Unit unit = takeUnit(inside, 0, measure);
        if (unit == null) {
            unit = takeUnit(outside, 1, measure);
        }
        return new Heading(String.join("", outside), unit, String.join("", inside));
    }

    static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .strip();
    }

    private static List<String> words(String text) {
        return new ArrayList<>(
                WORD.matcher(text).results().map(MatchResult::group).toList());
    }

    /** "In" is the inch only as the last word. Before a unit it goes with that unit. */
    private static @Nullable Unit takeUnit(List<String> words, int first, Measure measure) {
        for (int index = first; index < words.size(); index++) {
            Optional<Unit> unit = Unit.of(words.get(index), measure);
            if (unit.isPresent()
                    && (index == words.size() - 1 || !words.get(index).equals("in"))) {
                words.remove(index);
                if (index > first && words.get(index - 1).equals("in")) {
                    words.remove(index - 1);
                }
                return unit.get();
            }
        }
        return null;
    }
}
