package org.relibook.notebook.yaml;

import com.github.difflib.DiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.DeltaType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.yaml.SyntaxNode.Entry;

/** This class says which entries of a list or mapping are removed, which get a new value, and where new ones go. */
final class EntryDiff {
    /** This index stands for the place before the first entry. */
    static final int FRONT = -1;

    private final BitSet removed = new BitSet();
    private final Map<Integer, Entry> updated = new TreeMap<>();
    private final Map<Integer, List<Entry>> added = new HashMap<>();
    private int lastKept = FRONT;

    private EntryDiff() {}

    static EntryDiff removing(int index) {
        EntryDiff diff = new EntryDiff();
        diff.removed.set(index);
        return diff;
    }

    static EntryDiff inserting(int index, List<Entry> entries) {
        EntryDiff diff = new EntryDiff();
        diff.added.put(index - 1, entries);
        return diff;
    }

    /** Compares two mappings by their keys, or two lists by their items. */
    static EntryDiff between(SyntaxNode old, SyntaxNode wanted) {
        List<String> before = identities(old);
        List<String> after = identities(wanted);
        List<AbstractDelta<String>> deltas = DiffUtils.diff(before, after, new MyersDiffWithLinearSpace<>(), null, true)
                .getDeltas();
        EntryDiff diff = new EntryDiff();
        if (old.isList() && matchInPlace(before, after, deltas)) {
            diff.pair(old.entries(), 0, before.size(), wanted.entries());
            return diff;
        }
        int oldDone = 0;
        int newDone = 0;
        for (AbstractDelta<String> delta : deltas) {
            if (delta.getType() == DeltaType.EQUAL) {
                int from = delta.getSource().getPosition();
                int to = delta.getTarget().getPosition();
                int size = delta.getSource().size();
                diff.replace(old, oldDone, from, wanted.entries().subList(newDone, to));
                oldDone = from + size;
                newDone = to + size;
                diff.pair(old.entries(), from, oldDone, wanted.entries().subList(to, newDone));
            }
        }
        diff.replace(old, oldDone, before.size(), wanted.entries().subList(newDone, after.size()));
        return diff;
    }

    private static List<String> identities(SyntaxNode collection) {
        return collection.entries().stream()
                .map(entry -> collection.isList()
                        ? ValueTrees.fingerprint(entry.node().value())
                        : entry.key())
                .toList();
    }

    /** Where items repeat, the shortest diff may shift them away from their comments although none has to move. */
    private static boolean matchInPlace(List<String> before, List<String> after, List<AbstractDelta<String>> deltas) {
        return before.size() == after.size()
                && IntStream.range(0, before.size())
                                .filter(index -> before.get(index).equals(after.get(index)))
                                .count()
                        >= deltas.stream()
                                .filter(delta -> delta.getType() == DeltaType.EQUAL)
                                .mapToInt(delta -> delta.getSource().size())
                                .sum();
    }

    private void replace(SyntaxNode old, int from, int to, List<Entry> wanted) {
        if (old.isList()) {
            pair(old.entries(), from, to, wanted);
        } else {
            removed.set(from, to);
            wanted.forEach(this::add);
        }
    }

    /** Pairs old and new entries in order. On the longer side, an entry is passed over if the next one fits better. */
    private void pair(List<Entry> old, int from, int to, List<Entry> wanted) {
        int index = from;
        int next = 0;
        while (index < to && next < wanted.size()) {
            int surplus = (to - index) - (wanted.size() - next);
            Entry entry = old.get(index);
            Entry partner = wanted.get(next);
            if (surplus > 0 && likeness(old.get(index + 1), partner) > likeness(entry, partner)) {
                removed.set(index++);
            } else if (surplus < 0 && likeness(entry, wanted.get(next + 1)) > likeness(entry, partner)) {
                add(wanted.get(next++));
            } else {
                lastKept = index++;
                updated.put(lastKept, wanted.get(next++));
            }
        }
        removed.set(index, to);
        wanted.subList(next, wanted.size()).forEach(this::add);
    }

    /** Counts the fields or items that two values share. */
    private static long likeness(Entry one, Entry other) {
        return parts(one).stream().filter(parts(other)::contains).count();
    }

    private static Set<String> parts(Entry entry) {
        return entry.node().entries().stream()
                .map(part ->
                        part.key() + ":" + ValueTrees.fingerprint(part.node().value()))
                .collect(Collectors.toSet());
    }

    private void add(Entry entry) {
        added.computeIfAbsent(lastKept, index -> new ArrayList<>()).add(entry);
    }

    boolean isRemoved(int index) {
        return removed.get(index);
    }

    /** Returns the wanted entry for each old one that stays, by the old one's index. Their values may be equal. */
    Map<Integer, Entry> updated() {
        return updated;
    }

    /** Returns the new entries that follow an entry that stays, or that come at the {@link #FRONT}. */
    List<Entry> addedAfter(int index) {
        return added.getOrDefault(index, List.of());
    }

    /** Returns the index of the last entry that stays in a collection of that size, or else {@link #FRONT}. */
    int lastKept(int size) {
        return removed.previousClearBit(size - 1);
    }
}
