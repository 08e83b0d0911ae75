package org.relibook.notebook.yaml;

import java.util.ArrayList;
import java.util.List;
import org.relibook.notebook.yaml.SyntaxNode.Entry;

/** This class exchanges the texts of two neighbours in a list, so that each takes its comments along. */
final class ItemSwap {
    private ItemSwap() {}

    /** Returns the whole text after the exchange. In a rare layout it may mean something else, so it must be checked. */
    static String swapped(Entry upper, Entry lower) {
        SourceText text = upper.node().text();
        List<Replacement> changes = new ArrayList<>();
        boolean ownLines = text.startsLine(upper.start()) && text.startsLine(lower.start());
        if (ownLines && !upper.inFlow()) {
            int upperEnd = text.nextLine(upper.end());
            changes.addAll(exchange(
                    text,
                    text.aboveComments(upper.start()),
                    upperEnd,
                    Math.max(upperEnd, text.aboveComments(lower.start())),
                    text.nextLine(lower.end())));
        } else {
            changes.addAll(exchange(
                    text, upper.node().start(), upper.end(), lower.node().start(), lower.end()));
            int upperTail = Math.max(upper.end(), upper.comma() + 1);
            int lowerTail = Math.max(lower.end(), lower.comma() + 1);
            if (ownLines && text.endsLine(upperTail) && text.endsLine(lowerTail)) {
                changes.addAll(exchange(text, upperTail, text.lineEnd(upperTail), lowerTail, text.lineEnd(lowerTail)));
            }
        }
        return Replacement.apply(text.slice(0, text.length()), changes);
    }

    private static List<Replacement> exchange(SourceText text, int start, int end, int otherStart, int otherEnd) {
        return List.of(
                new Replacement(start, end, text.slice(otherStart, otherEnd)),
                new Replacement(otherStart, otherEnd, text.slice(start, end)));
    }
}
