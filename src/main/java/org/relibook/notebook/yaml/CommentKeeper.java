package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.relibook.notebook.yaml.SyntaxNode.Entry;
import org.relibook.notebook.yaml.SyntaxNode.Style;

/** This class puts back the comments that a patch takes out along with a value, each on a line of its own. */
final class CommentKeeper {
    /** {@code position} is the start of the patched text's line above which the comment belongs. */
    private record Lost(int position, int indent, String words) {}

    private CommentKeeper() {}

    /**
     * Returns the patched text with all its comments, in several ways of which the first is the best. The others are for
     * places where a comment would be read as part of a scalar that runs over several lines.
     */
    static List<String> candidates(SyntaxNode root, TextPatch patch) {
        SourceText text = root.text();
        String patched = patch.applyTo(text.slice(0, text.length()));
        List<String> newLines = new ArrayList<>(patch.insertedLines());
        List<Lost> lost = new ArrayList<>();
        for (int start : comments(root)) {
            String words = text.slice(start, text.lineEnd(start));
            if (patch.isDeleted(start) && !takeLineEndingIn(newLines, words)) {
                int line = text.lineStart(start);
                lost.add(new Lost(
                        patched.lastIndexOf('\n', patch.positionAfter(start) - 1) + 1,
                        text.skipSpaces(line) - line,
                        words));
            }
        }
        return lost.isEmpty()
                ? List.of(patched)
                : List.of(
                        with(patched, lost, comment -> comment),
                        with(patched, lost, comment -> new Lost(comment.position(), 0, comment.words())),
                        with(patched, lost, comment -> new Lost(0, 0, comment.words())));
    }

    /** A new value may bring the same comment along, which must then not be doubled. */
    private static boolean takeLineEndingIn(List<String> lines, String words) {
        return lines.stream()
                .filter(line -> line.endsWith(words))
                .findFirst()
                .map(lines::remove)
                .isPresent();
    }

    private static String with(String patched, List<Lost> lost, UnaryOperator<Lost> place) {
        return Replacement.apply(
                patched,
                lost.stream()
                        .map(place)
                        .map(comment -> new Replacement(
                                comment.position(),
                                comment.position(),
                                " ".repeat(comment.indent()) + comment.words() + "\n"))
                        .toList());
    }

    /** Lists where the comments start, which is at each line's first `#` outside keys and scalars. */
    private static List<Integer> comments(SyntaxNode root) {
        SourceText text = root.text();
        BitSet content = new BitSet();
        root.descendants().forEach(node -> {
            if (node.style() == Style.BLOCK_SCALAR) {
                content.set(Math.min(node.end(), text.nextLine(node.contentStart())), node.end());
            } else if (node.style() == Style.SCALAR || node.style() == Style.ALIAS) {
                content.set(node.contentStart(), node.end());
            }
            for (Entry entry : node.entries()) {
                int key = text.at(entry.start()) == '?' && text.isSpace(entry.start() + 1)
                        ? text.nextToken(entry.start() + 1)
                        : entry.start();
                content.set(key, key + entry.writtenKey().length());
            }
        });
        List<Integer> starts = new ArrayList<>();
        int position = 0;
        while (position < text.length()) {
            if (text.at(position) == '#' && !content.get(position)) {
                starts.add(position);
                position = text.lineEnd(position);
            }
            position++;
        }
        return starts;
    }
}
