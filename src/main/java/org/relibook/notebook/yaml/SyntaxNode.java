package org.relibook.notebook.yaml;

import java.util.List;
import java.util.stream.Stream;
import org.relibook.solver.Value;

/**
 * A syntax node records where and in which style one value is written.
 *
 * @param start where the value starts, including its anchor and tag
 * @param prefixEnd where its anchor and tag end, which is {@code start} if it has neither
 * @param end where its last character ends, so that a comment behind it lies outside
 * @param anchor the name of its anchor, or of the anchor that an alias refers to; otherwise empty
 */
record SyntaxNode(
        SourceText text,
        Value value,
        Style style,
        int start,
        int prefixEnd,
        int end,
        String anchor,
        List<Entry> entries) {

    /** These are the ways in which YAML can write a value. */
    enum Style {
        /** A plain or quoted scalar, which may be empty. */
        SCALAR,
        /** A scalar that starts with `|` or `>`. */
        BLOCK_SCALAR,
        ALIAS,
        /** A list or mapping that is laid out by indentation. */
        BLOCK,
        /** A list or mapping in brackets. */
        FLOW,
        /** A mapping of one entry that has no braces of its own, as in `[a: 1]`. */
        PAIR
    }

    /**
     * An entry is one item of a list, or one key of a mapping together with its value.
     *
     * @param key the key, or empty in a list
     * @param writtenKey the key with its quotation marks, if it has any
     * @param start where its dash, key or value starts
     * @param markEnd where its dash or colon ends; {@link #NONE} if it has neither
     * @param comma where the comma after it stands, or {@link #NONE}
     */
    record Entry(String key, String writtenKey, int start, int markEnd, SyntaxNode node, int comma, boolean inFlow) {
        static final int NONE = -1;

        int end() {
            return node.end();
        }

        int indent() {
            return node.text().column(start);
        }
    }

    boolean isList() {
        return value instanceof Value.Items;
    }

    boolean isMapping() {
        return value instanceof Value.Mapping;
    }

    boolean isNull() {
        return value instanceof Value.Scalar scalar && scalar.value() == null;
    }

    /** Returns where the value itself starts, after any anchor and tag. */
    int contentStart() {
        return Math.min(end, text.nextToken(prefixEnd));
    }

    /** Returns this node and all the nodes within it. */
    Stream<SyntaxNode> descendants() {
        return Stream.concat(
                Stream.of(this), entries.stream().flatMap(entry -> entry.node().descendants()));
    }
}
