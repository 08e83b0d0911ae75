package org.relibook.notebook.yaml;

import java.util.List;
import org.relibook.notebook.yaml.EntryWriter.BlockText;
import org.relibook.notebook.yaml.SyntaxNode.Entry;
import org.relibook.notebook.yaml.SyntaxNode.Style;

/**
 * This class adds, removes and replaces the entries of collections that are laid out by indentation. A removed entry takes
 * its own lines with it, and leaves the comment lines above and below it. {@link CommentKeeper} saves those within it.
 */
final class BlockEditor {
    private final SourceText text;
    private final TextPatch patch;
    private final EntryWriter writer;

    BlockEditor(SourceText text, TextPatch patch, EntryWriter writer) {
        this.text = text;
        this.patch = patch;
        this.writer = writer;
    }

    /** Only the cell's own fields may all be removed, since a block has no way to be empty. */
    void addAndRemove(SyntaxNode collection, EntryDiff diff, boolean isRoot) {
        List<Entry> entries = collection.entries();
        int indent = entries.get(0).indent();
        addAtFront(collection, diff, isRoot);
        for (int index = 0; index < entries.size(); index++) {
            Entry entry = entries.get(index);
            int below = text.nextLine(entry.end());
            if (diff.isRemoved(index)) {
                patch.delete(text.startsLine(entry.start()) ? text.lineStart(entry.start()) : entry.start(), below);
            } else if (!diff.addedAfter(index).isEmpty()) {
                // Comments that are indented further belong to the entry above. A cell's new field goes at its very
                // end.
                int commentIndent = isRoot && index == entries.size() - 1 ? 0 : indent + 1;
                patch.insert(
                        text.belowComments(below, commentIndent),
                        writer.lines(diff.addedAfter(index), collection.isList(), indent));
            }
        }
        if (!text.startsLine(entries.get(0).start())
                && diff.addedAfter(EntryDiff.FRONT).isEmpty()) {
            // When the entry on a dash's line is removed, whatever comes next takes its place.
            patch.delete(entries.get(0).start(), nextRemaining(entries.get(0).start()));
        }
        boolean isEmptied = diff.lastKept(entries.size()) == EntryDiff.FRONT
                && diff.addedAfter(EntryDiff.FRONT).isEmpty();
        if (isEmptied && text.nextToken(0) == collection.start() && text.nextToken(collection.end()) < text.length()) {
            // The parser takes a closing `...` only after some content or an opening `---`.
            patch.insert(text.lineStart(collection.start()), "---\n");
        }
    }

    private void addAtFront(SyntaxNode collection, EntryDiff diff, boolean isRoot) {
        Entry first = collection.entries().get(0);
        String lines = writer.lines(diff.addedAfter(EntryDiff.FRONT), collection.isList(), first.indent());
        if (lines.isEmpty()) {
            return;
        }
        if (!text.startsLine(first.start())) {
            patch.insertFirst(first.start(), lines.stripLeading() + " ".repeat(diff.isRemoved(0) ? 0 : first.indent()));
        } else {
            // Comments at the top of a cell are about all of it, and elsewhere they are about the entry below.
            patch.insertFirst(isRoot ? text.lineStart(first.start()) : text.aboveComments(first.start()), lines);
        }
    }

    /**
     * Moves a comment to the left if removals have brought it under a block scalar, which would take it for more of its text.
     * This comes after all other changes.
     */
    void protectComments(SyntaxNode collection) {
        for (Entry entry : collection.entries()) {
            if (entry.node().style() == Style.BLOCK) {
                protectComments(entry.node());
            } else if (entry.node().style() == Style.BLOCK_SCALAR
                    && !patch.isDeleted(entry.node().start())) {
                int next = nextRemaining(entry.end());
                if (next != text.skipBlanks(entry.end())
                        && text.at(next) == '#'
                        && !patch.hasInsertionIn(entry.end(), next)) {
                    patch.delete(Math.min(next, text.lineStart(next) + entry.indent()), next);
                }
            }
        }
    }

    /** Skips blanks and all that has been deleted. */
    private int nextRemaining(int position) {
        int next = text.skipBlanks(position);
        while (patch.isDeleted(next)) {
            next = text.skipBlanks(next + 1);
        }
        return next;
    }

    /** Writes the first fields of a cell that has at most comments, document markers and a `null`. */
    void fillEmptyCell(SyntaxNode nothing, List<Entry> fields) {
        int line = nothing.end() == 0 ? 0 : text.nextLine(nothing.end());
        patch.delete(nothing.start(), nothing.end());
        patch.insert(text.belowComments(line, 0), writer.lines(fields, false, 0));
    }

    /** Replaces the whole value of an entry. A comment behind the old value's head stays behind the new one's. */
    void replaceValue(Entry old, boolean isItem, Entry wanted) {
        SyntaxNode node = old.node();
        int content = node.contentStart();
        int headStart = node.start();
        int headEnd = node.style() == Style.BLOCK_SCALAR ? text.wordEnd(content) : node.end();
        int bodyStart = text.nextLine(headEnd);
        if (node.style() == Style.BLOCK && text.startsLine(content)) {
            boolean hasPrefix = node.prefixEnd() > node.start();
            headStart = hasPrefix ? node.start() : old.markEnd();
            headEnd = hasPrefix ? node.prefixEnd() : old.markEnd();
            bodyStart = text.lineStart(content);
        }
        int bodyEnd = text.nextLine(node.end());
        boolean touchesMark = headStart == old.markEnd();
        int bodyIndent = old.indent() + EntryWriter.INDENT;
        if (isItem && wanted.node().style() != Style.BLOCK_SCALAR) {
            bodyIndent = touchesMark ? bodyIndent : text.column(headStart);
        } else if (bodyStart < bodyEnd && text.column(text.skipBlanks(bodyStart)) > old.indent()) {
            bodyIndent = text.column(text.skipBlanks(bodyStart));
        }
        BlockText replacement;
        if (node.style() == Style.FLOW && wanted.node().style() == Style.BLOCK) {
            replacement = new BlockText(writer.inline(wanted.node()), "");
        } else if (node.style() == Style.BLOCK && !wanted.node().entries().isEmpty()) {
            replacement = writer.asBlock(wanted.node(), isItem, bodyIndent);
        } else {
            replacement = writer.block(wanted, isItem, old.indent(), bodyIndent, !text.hasComment(headEnd));
        }
        if (replacement.head().isEmpty()) {
            deleteHead(headStart, headEnd);
        } else {
            patch.replace(headStart, headEnd, (touchesMark ? " " : "") + replacement.head());
        }
        patch.replace(bodyStart, bodyEnd, replacement.body());
    }

    private void deleteHead(int start, int end) {
        if (!text.startsLine(start)) {
            patch.delete(text.skipSpacesBack(start), end);
        } else if (text.hasComment(end)) {
            patch.delete(start, text.skipSpaces(end));
        } else {
            patch.delete(text.lineStart(start), text.nextLine(end));
        }
    }
}
