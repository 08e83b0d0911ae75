package org.relibook.notebook.yaml;

import java.util.List;
import java.util.stream.Collectors;
import org.relibook.notebook.yaml.SyntaxNode.Entry;

/**
 * This class adds and removes the entries of one collection in brackets. New entries get lines of their own if their
 * neighbour has one, and a trailing comma stays if there was one.
 */
final class FlowEditor {
    private final SyntaxNode collection;
    private final SourceText text;
    private final TextPatch patch;
    private final EntryWriter writer;

    FlowEditor(SyntaxNode collection, TextPatch patch, EntryWriter writer) {
        this.collection = collection;
        text = collection.text();
        this.patch = patch;
        this.writer = writer;
    }

    void addAndRemove(EntryDiff diff) {
        List<Entry> entries = collection.entries();
        if (entries.isEmpty()) {
            patch.insert(collection.contentStart() + 1, joined(diff.addedAfter(EntryDiff.FRONT), ", "));
            return;
        }
        int lastKept = diff.lastKept(entries.size());
        boolean trailingComma = entries.get(entries.size() - 1).comma() != Entry.NONE;
        // Going backwards, each removal can see whether anything is left on the rest of its line.
        for (int index = entries.size() - 1; index >= 0; index--) {
            if (diff.isRemoved(index)) {
                remove(entries.get(index), index == 0);
            } else {
                addAfter(entries.get(index), diff.addedAfter(index), trailingComma || index < lastKept);
            }
        }
        addBefore(entries.get(0), diff.addedAfter(EntryDiff.FRONT), trailingComma || lastKept >= 0);
    }

    private void remove(Entry entry, boolean isFirst) {
        patch.delete(entry.start(), endWithComma(entry));
        if (entry.comma() != Entry.NONE) {
            patch.delete(entry.comma(), entry.comma() + 1);
        }
        int next = endWithComma(entry);
        while (text.at(next) != '\n' && (text.isSpace(next) || patch.isDeleted(next))) {
            next++;
        }
        if (text.startsLine(entry.start()) && text.endsLine(next)) {
            patch.delete(text.lineStart(entry.start()), text.nextLine(next));
        } else if (!text.endsLine(next) && next != collection.end() - 1) {
            patch.delete(entry.start(), text.skipSpaces(endWithComma(entry)));
        } else if (!isFirst && !text.startsLine(entry.start())) {
            patch.delete(text.skipSpacesBack(entry.start()), entry.start());
        }
    }

    /** {@code commaAfter} says whether a comma must follow the last of these entries. */
    private void addAfter(Entry kept, List<Entry> added, boolean commaAfter) {
        boolean hasComma = kept.comma() != Entry.NONE;
        boolean startsLine = text.startsLine(kept.start());
        if (!added.isEmpty() && startsLine && text.endsLine(endWithComma(kept)) && kept.comma() < endWithComma(kept)) {
            patch.insert(kept.end(), hasComma ? "" : spaceAfterColon(kept) + ",");
            patch.insert(text.nextLine(kept.end()), lines(added, kept.indent(), commaAfter));
            return;
        }
        if (!added.isEmpty()) {
            String separator = startsLine && isOnePerLine() ? ",\n" + " ".repeat(kept.indent()) : ", ";
            patch.insert(kept.end(), spaceAfterColon(kept) + separator + joined(added, separator));
        }
        if (hasComma && !commaAfter) {
            patch.delete(kept.comma(), kept.comma() + 1);
        }
    }

    private void addBefore(Entry first, List<Entry> added, boolean commaAfter) {
        if (added.isEmpty()) {
            return;
        }
        if (text.startsLine(first.start())) {
            patch.insertFirst(text.aboveComments(first.start()), lines(added, first.indent(), commaAfter));
        } else {
            patch.insertFirst(first.start(), joined(added, ", ") + (commaAfter ? ", " : ""));
        }
    }

    private boolean isOnePerLine() {
        return collection.entries().stream().skip(1).allMatch(entry -> text.startsLine(entry.start()));
    }

    /** A comma right behind the colon of an empty value could be read as part of the key. */
    private String spaceAfterColon(Entry entry) {
        return entry.end() == entry.markEnd() && !patch.hasInsertionIn(entry.end(), entry.end()) ? " " : "";
    }

    /** Returns where an entry ends, taking in its comma if that is on the same line. */
    private int endWithComma(Entry entry) {
        return text.skipSpaces(entry.end()) == entry.comma() ? entry.comma() + 1 : entry.end();
    }

    private String lines(List<Entry> entries, int indent, boolean commaAfter) {
        String indentation = " ".repeat(indent);
        return indentation + joined(entries, ",\n" + indentation) + (commaAfter ? ",\n" : "\n");
    }

    private String joined(List<Entry> entries, String separator) {
        return entries.stream()
                .map(entry -> writer.inline(entry, collection.isList()))
                .collect(Collectors.joining(separator));
    }
}
