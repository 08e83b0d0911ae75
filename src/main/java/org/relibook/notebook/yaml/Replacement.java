package org.relibook.notebook.yaml;

import java.util.Collection;
import java.util.Comparator;

/** A replacement is a new text for the stretch between two indices of a string. */
public record Replacement(int start, int end, String text) {
    /** Makes all the replacements at once. Of two that overlap, the one that starts first counts. */
    public static String apply(String original, Collection<Replacement> replacements) {
        StringBuilder changed = new StringBuilder();
        int copied = 0;
        for (Replacement next : replacements.stream()
                .sorted(Comparator.comparingInt(Replacement::start))
                .toList()) {
            if (next.start >= copied) {
                changed.append(original, copied, next.start).append(next.text);
                copied = next.end;
            }
        }
        return changed.append(original, copied, original.length()).toString();
    }

    public Replacement movedBy(int distance) {
        return new Replacement(start + distance, end + distance, text);
    }
}
