package org.relibook.notebook.yaml;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A patch collects deletions and insertions, all at positions in the original text, and applies them together. Deletions
 * may overlap, and never remove inserted text.
 */
final class TextPatch {
    private final BitSet deleted = new BitSet();
    private final Map<Integer, String> inserted = new HashMap<>();

    void delete(int from, int to) {
        deleted.set(from, to);
    }

    boolean isDeleted(int position) {
        return deleted.get(position);
    }

    /** Tells whether any text is inserted between two positions, both included. */
    boolean hasInsertionIn(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .anyMatch(position -> !inserted.getOrDefault(position, "").isEmpty());
    }

    /** Inserts text after whatever else is inserted at that position. */
    void insert(int position, String text) {
        inserted.merge(position, text, String::concat);
    }

    /** Inserts text before whatever else is inserted at that position. */
    void insertFirst(int position, String text) {
        inserted.merge(position, text, (earlier, added) -> added + earlier);
    }

    void replace(int from, int to, String text) {
        delete(from, to);
        insert(from, text);
    }

    /** Lists the lines of all the inserted texts. */
    List<String> insertedLines() {
        return inserted.values().stream().flatMap(String::lines).toList();
    }

    /** Returns where a position of the original text comes to lie in the patched one. */
    int positionAfter(int position) {
        return position
                - deleted.get(0, position).cardinality()
                + inserted.entrySet().stream()
                        .filter(insertion -> insertion.getKey() <= position)
                        .mapToInt(insertion -> insertion.getValue().length())
                        .sum();
    }

    String applyTo(String original) {
        StringBuilder patched = new StringBuilder();
        for (int position = 0; position <= original.length(); position++) {
            patched.append(inserted.getOrDefault(position, ""));
            if (position < original.length() && !deleted.get(position)) {
                patched.append(original.charAt(position));
            }
        }
        return patched.toString();
    }
}
