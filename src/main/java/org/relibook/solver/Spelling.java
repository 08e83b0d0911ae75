package org.relibook.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** This class words the advice in a message about an unknown name, and finds the name that was probably meant. */
public final class Spelling {
    private static final int MAX_LISTED = 15;
    private static final int MAX_NAMED = 200;
    private static final int MAX_QUOTE_LENGTH = 40;

    private Spelling() {}

    /** Returns "did you mean `x`?" if a known name is close, and otherwise lists the known names. */
    public static String advice(String unknown, Collection<String> known) {
        return nearest(unknown, known)
                .map(name -> "did you mean `" + name + "`?")
                .orElseGet(() -> known.isEmpty() ? "there are none yet" : "use " + alternatives(known));
    }

    /** Gives the advice for an unknown field of a group. It never suggests one of the fields that are {@code given}. */
    public static String fieldAdvice(String unknown, Shape.Group group, Collection<String> given) {
        List<String> open = notGiven(group, given);
        return declaredAdvice(unknown, group)
                .orElseGet(() -> open.isEmpty() && !group.fields().isEmpty() ? "remove it" : advice(unknown, open));
    }

    /** Returns the field that {@link #fieldAdvice} takes an unknown one to be a slip for. */
    static Optional<String> fieldMeant(String unknown, Shape.Group group, Collection<String> given) {
        return declaredAdvice(unknown, group).isPresent() ? Optional.empty() : nearest(unknown, notGiven(group, given));
    }

    private static List<String> notGiven(Shape.Group group, Collection<String> given) {
        return group.names().stream().filter(name -> !given.contains(name)).toList();
    }

    private static Optional<String> declaredAdvice(String unknown, Shape.Group group) {
        return group.fields().stream()
                .flatMap(field -> Stream.ofNullable(field.otherNames().get(unknown.toLowerCase(Locale.ROOT))))
                .findFirst();
    }

    public static Optional<String> nearest(String unknown, Collection<String> known) {
        String lower = unknown.toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(8, Math.max(2, unknown.length() / 3)));
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String name : known) {
            int edits = distance.apply(lower, name.toLowerCase(Locale.ROOT));
            if (edits >= 0
                    && edits < least
                    && edits < Math.max(name.length(), unknown.length())
                    && isSlip(lower, name, edits)) {
                least = edits;
                best = name;
            }
        }
        if (best != null || lower.length() < 4) {
            return Optional.ofNullable(best);
        }
        return known.stream().filter(name -> name.contains(lower)).findFirst();
    }

    /** Two changes to a word of three letters make another word, as from `pdr` to `ber`, unless they only swap two. */
    private static boolean isSlip(String lower, String name, int edits) {
        return edits < 2
                || Math.max(lower.length(), name.length()) > 3
                || Arrays.equals(
                        lower.chars().sorted().toArray(),
                        name.toLowerCase(Locale.ROOT).chars().sorted().toArray());
    }

    /** Lists names as "`a`, `b` or `c`". */
    public static String alternatives(Collection<String> names) {
        return joined(names, MAX_LISTED, " or ");
    }

    private static String joined(Collection<String> names, int most, String word) {
        List<String> quoted = new ArrayList<>(
                names.stream().limit(most).map(name -> "`" + name + "`").toList());
        if (names.size() > most) {
            quoted.add((names.size() - most) + " more");
        }
        String last = quoted.remove(quoted.size() - 1);
        return quoted.isEmpty() ? last : String.join(", ", quoted) + word + last;
    }

    /** Lists names as "`a`, `b` and `c`", where the user needs them all. */
    public static String listed(Collection<String> names) {
        return joined(names, MAX_NAMED, " and ");
    }

    /** Shortens a user's text, which may be of any length, for quoting in a message. */
    public static String shortened(String text) {
        return text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "…" : text;
    }
}
