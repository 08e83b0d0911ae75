package org.relibook.notebook.yaml;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.relibook.notebook.yaml.SyntaxNode.Entry;
import org.relibook.notebook.yaml.SyntaxNode.Style;

/** This class writes the text of a new value or entry to suit the place where it goes. */
final class EntryWriter {
    static final int INDENT = 2;

    /** This matches a quoted scalar on one line, or a plain one that means the same between brackets. */
    private static final Pattern SAFE_IN_FLOW = Pattern.compile("[\"'][^\\n]*+|[^,\\[\\]{}:?*|>\\n][^,\\[\\]{}:\\n]*+");

    /**
     * This record holds a value's text for a block collection, in two parts so that a comment can stay between them.
     *
     * @param head what follows the colon or dash
     * @param body whole lines to put below
     */
    record BlockText(String head, String body) {}

    private final boolean verbatim;

    /** If {@code verbatim} is false, every value is written afresh on one line, which is safe in any place. */
    EntryWriter(boolean verbatim) {
        this.verbatim = verbatim;
    }

    /** Writes a value on one line, fit to stand between brackets. */
    String inline(SyntaxNode node) {
        String written = node.text().slice(node.start(), node.end());
        if (verbatim
                && (node.style() == Style.FLOW
                        ? !written.contains("\n")
                        : node.style() == Style.SCALAR
                                && SAFE_IN_FLOW.matcher(written).matches())) {
            return written;
        }
        if (node.entries().isEmpty()) {
            return node.isNull() ? "null" : YamlText.write(node.value());
        }
        String entries = node.entries().stream()
                .map(entry -> inline(entry, node.isList()))
                .collect(Collectors.joining(", "));
        return node.isList() ? "[" + entries + "]" : "{" + entries + "}";
    }

    String inline(Entry entry, boolean isItem) {
        return (isItem ? "" : key(entry) + ": ") + inline(entry.node());
    }

    private String key(Entry entry) {
        return verbatim && SAFE_IN_FLOW.matcher(entry.writtenKey()).matches()
                ? entry.writtenKey()
                : YamlText.quote(entry.key());
    }

    /** Writes entries as whole lines of a block collection. */
    String lines(List<Entry> entries, boolean areItems, int indent) {
        StringBuilder lines = new StringBuilder();
        for (Entry entry : entries) {
            BlockText text = block(entry, areItems, indent, indent + INDENT, true);
            lines.append(" ".repeat(indent))
                    .append(areItems ? "-" : key(entry) + ":")
                    .append(text.head().isEmpty() ? "" : " ")
                    .append(text.head())
                    .append('\n')
                    .append(text.body());
        }
        return lines.toString();
    }

    /**
     * Writes an entry's value, in its own style, for a place in a block collection.
     *
     * @param indent the column of the key or dash that it will follow
     * @param bodyIndent the column for the lines of a block
     * @param withComment whether to copy a comment that follows the value on its line
     */
    BlockText block(Entry entry, boolean isItem, int indent, int bodyIndent, boolean withComment) {
        SyntaxNode node = entry.node();
        SourceText text = node.text();
        if (!verbatim || entry.inFlow() || node.style() == Style.ALIAS) {
            return new BlockText(inline(node), "");
        }
        int content = node.contentStart();
        if (node.style() == Style.BLOCK) {
            String lines = " ".repeat(text.column(content)) + text.slice(content, text.nextLine(node.end()));
            return collection(shifted(lines, bodyIndent - text.column(content)), isItem);
        }
        int headEnd = node.style() == Style.BLOCK_SCALAR ? text.wordEnd(content) : node.end();
        String head =
                text.slice(node.start(), withComment && text.hasComment(headEnd) ? text.lineEnd(headEnd) : headEnd);
        int shift = indent - entry.indent();
        if (node.style() != Style.BLOCK_SCALAR) {
            return new BlockText(shifted(head, shift).strip(), "");
        }
        int body = text.nextLine(headEnd);
        // A digit in the header, as in `|2`, fixes the indentation relative to the key.
        if (text.slice(content, headEnd).chars().noneMatch(Character::isDigit)) {
            shift = bodyIndent - text.column(text.skipBlanks(body));
        }
        return new BlockText(head, shifted(text.slice(body, text.nextLine(node.end())), shift));
    }

    /** Writes a list or mapping as a block, whichever style it has. It must have entries. */
    BlockText asBlock(SyntaxNode node, boolean isItem, int bodyIndent) {
        return collection(lines(node.entries(), node.isList(), bodyIndent), isItem);
    }

    /** In a list, a collection starts on the line of its dash. */
    private static BlockText collection(String lines, boolean isItem) {
        int firstEnd = lines.indexOf('\n');
        return isItem
                ? new BlockText(lines.substring(0, firstEnd).strip(), lines.substring(firstEnd + 1))
                : new BlockText("", lines);
    }

    private static String shifted(String lines, int columns) {
        return columns >= 0
                ? lines.replaceAll("(?md)^(?=.)", " ".repeat(columns))
                : lines.replaceAll("(?md)^ {1," + -columns + "}", "");
    }
}
