package org.relibook.notebook.yaml;

import java.util.BitSet;
import java.util.HashMap;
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
