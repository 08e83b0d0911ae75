package org.relibook.notebook.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** This class holds what one tab remembers of a form beyond the cell's text. */
final class ViewState {
    private record Row(String key, String text) {}

    /** These are the ids of fields and columns that are shown although nothing is written in them. */
    final Set<String> opened = new HashSet<>();

    /** This gives, by a table's id, the index of a row on the page that is shown. */
    final Map<String, Integer> shownRow = new HashMap<>();

    private final Map<String, List<Row>> rows = new HashMap<>();

    /**
     * Gives each row of a list a key that stays with it when it is edited or moved, or when others come and go. Text that is
     * being typed thus stays in its row whatever somebody else does to the list.
     */
    List<String> rowKeys(String list, List<String> texts) {
        List<Row> old = rows.getOrDefault(list, List.of());
        Map<Integer, String> keys = new HashMap<>();
        int shorter = Math.min(old.size(), texts.size());
        int head = 0;
        while (head < shorter && old.get(head).text().equals(texts.get(head))) {
            keys.put(head, old.get(head).key());
            head++;
        }
        int tail = 1;
        while (tail <= shorter - head && old.get(old.size() - tail).text().equals(texts.get(texts.size() - tail))) {
            keys.put(texts.size() - tail, old.get(old.size() - tail).key());
            tail++;
        }
        Map<String, Deque<String>> moved = new HashMap<>();
        for (Row row : old.subList(head, old.size() - tail + 1)) {
            moved.computeIfAbsent(row.text(), text -> new ArrayDeque<>()).add(row.key());
        }
        for (int index = head; index <= texts.size() - tail; index++) {
            Deque<String> same = moved.get(texts.get(index));
            if (same != null && !same.isEmpty()) {
                keys.put(index, same.remove());
            }
        }
        Set<String> used = new HashSet<>(keys.values());
        Set<String> known = old.stream().map(Row::key).collect(Collectors.toCollection(HashSet::new));
        List<Row> now = new ArrayList<>();
        for (String text : texts) {
            int index = now.size();
            String key = keys.get(index);
            if (key == null) {
                boolean edited = index < old.size() && used.add(old.get(index).key());
                key = edited ? old.get(index).key() : newKey(text, known);
            }
            now.add(new Row(key, text));
        }
        rows.put(list, now);
        return now.stream().map(Row::key).toList();
    }

    /** A key comes from the row's first text, so that an edit which outlives a reload cannot land in another row. */
    private static String newKey(String text, Set<String> known) {
        int number = text.hashCode() * 1_000_003;
        while (!known.add(Integer.toHexString(number))) {
            number++;
        }
        return Integer.toHexString(number);
    }
}
