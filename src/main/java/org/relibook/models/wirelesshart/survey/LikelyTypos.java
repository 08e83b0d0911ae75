package org.relibook.models.wirelesshart.survey;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** This class finds names that differ only as a typing mistake would make them. They may still be meant to differ. */
public final class LikelyTypos {
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Z}\\p{C}]|[.,;:]$");
    private static final Pattern DASH = Pattern.compile("(?<=\\p{L})[\\p{Pd}_](?=\\d)");
    private static final Pattern DIGITS = Pattern.compile("\\d++");

    private LikelyTypos() {}

    /** The groups of names that are equal but for case, spaces, a last mark of punctuation or a `.0`. */
    static List<List<String>> lookAlikes(Collection<String> names) {
        return groups(names, LikelyTypos::plain);
    }

    /** The same for names that were typed, which may also differ in a dash before a number, or in a letter O for a zero. */
    public static List<List<String>> typedAlike(Collection<String> names) {
        return groups(names, name -> DASH.matcher(plain(name)).replaceAll("").replace('o', '0'));
    }

    private static List<List<String>> groups(Collection<String> names, Function<String, String> key) {
        return names.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1)
                .toList();
    }

    /**
     * A wider test, for a few names: it also takes a letter O for a zero, and one letter added, swapped or changed.
     * Names that differ in a number, or in their first or last letter, are a series such as G1, G2 or GW-A, GW-B.
     */
    public static boolean isTypo(String one, String other) {
        String left = plain(one);
        String right = plain(other);
        if (left.replace('0', 'o').equals(right.replace('0', 'o'))) {
            return true;
        }
        if (!numbers(left).equals(numbers(right))) {
            return false;
        }
        int shorter = Math.min(left.length(), right.length());
        int head = 0;
        while (head < shorter && left.charAt(head) == right.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && left.charAt(left.length() - 1 - tail) == right.charAt(right.length() - 1 - tail)) {
            tail++;
        }
        String was = left.substring(head, left.length() - tail);
        String is = right.substring(head, right.length() - tail);
        boolean added = was.length() + is.length() == 1;
        boolean changed = was.length() == 1 && is.length() == 1 && head > 0 && tail > 0;
        boolean swapped =
                was.length() == 2 && new StringBuilder(was).reverse().toString().equals(is);
        return added || changed || swapped;
    }

    /** Tells whether two names differ only in the order of two neighbouring digits, as LT-130 and LT-103 do. */
    static boolean swapsDigits(String one, String other) {
        int place = Arrays.mismatch(one.toCharArray(), other.toCharArray());
        return place >= 0
                && place + 1 < one.length()
                && Character.isDigit(one.charAt(place))
                && Character.isDigit(one.charAt(place + 1))
                && other.equals(
                        one.substring(0, place) + one.charAt(place + 1) + one.charAt(place) + one.substring(place + 2));
    }

    private static String plain(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return NodeNames.withoutFraction(UNSEEN.matcher(lower).replaceAll(""));
    }

    private static List<String> numbers(String name) {
        return DIGITS.matcher(name).results().map(MatchResult::group).toList();
    }
}
