package org.relibook.notebook.markdown;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;

/**
 * A live text is Markdown with the placeholders in its prose, such as `{{ now.network.loss | percent }}`. Braces in code, in
 * TeX, in HTML, in the address of a link or after a backslash are no placeholders.
 */
public record LiveText(String source, List<Placeholder> placeholders) {
    /** This stands in for a value that is not there. */
    public static final String NO_VALUE = "…";

    /** This is one of the characters that Unicode sets aside for a program's own use. Markdown takes it for a letter. */
    static final char MARK = '\uFDD0';

    /** A mark stands for the placeholder whose number it holds. */
    public static final Pattern MARKS = Pattern.compile(MARK + "(\\d{1,9})" + MARK);

    /** Returns a text in which nothing is live. */
    public static LiveText plain(String source) {
        return new LiveText(source, List.of());
    }

    /** The page's own parser decides what is prose, so that the two cannot disagree. */
    public static LiveText scan(String source) {
        List<Placeholder> candidates = candidates(source);
        if (candidates.isEmpty()) {
            return plain(source);
        }
        try {
            Set<Integer> inProse = marksInProse(MarkdownParser.parse(new LiveText(source, candidates).marked(true)));
            return new LiveText(
                    source,
                    IntStream.range(0, candidates.size())
                            .filter(inProse::contains)
                            .mapToObj(candidates::get)
                            .toList());
        } catch (StackOverflowError nestedTooDeeply) {
            return plain(source);
        }
    }

    private static List<Placeholder> candidates(String source) {
        List<Placeholder> found = new ArrayList<>();
        int counted = 0;
        int line = 1;
        int column = 1;
        int at = source.indexOf(Placeholder.OPEN);
        while (at >= 0) {
            for (; counted < at; counted++) {
                char passed = source.charAt(counted);
                line += passed == '\n' ? 1 : 0;
                column = passed == '\n' ? 1 : column + (Character.isLowSurrogate(passed) ? 0 : 1);
            }
            Placeholder placeholder = isEscaped(source, at) ? null : Placeholder.read(source, at, line, column);
            if (placeholder != null) {
                found.add(placeholder);
            }
            at = source.indexOf(Placeholder.OPEN, placeholder == null ? at + 1 : placeholder.end());
        }
        return found;
    }

    private static boolean isEscaped(String source, int at) {
        int first = at;
        while (first > 0 && source.charAt(first - 1) == '\\') {
            first--;
        }
        return (at - first) % 2 == 1;
    }

    private static Set<Integer> marksInProse(Node document) {
        Set<Integer> numbers = new HashSet<>();
        // Quotations may be nested too deeply for recursion.
        Deque<Node> open = new ArrayDeque<>(List.of(document));
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (node instanceof Text text) {
                MARKS.matcher(text.getLiteral())
                        .results()
                        .forEach(mark -> numbers.add(Integer.parseInt(mark.group(1))));
            } else if (!(node instanceof Image) && !isBareAddress(node)) {
                for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
                    open.push(child);
                }
            }
        }
        return numbers;
    }

    private static boolean isBareAddress(Node node) {
        return node instanceof Link link
                && link.getFirstChild() instanceof Text text
                && text.getLiteral().equals(link.getDestination());
    }

    /** Returns the source with a mark in the place of each well-formed placeholder, whose `|` and `*` Markdown then cannot see. */
    public String marked() {
        return placeholders.isEmpty() ? source : marked(false);
    }

    private String marked(boolean illFormedToo) {
        StringBuilder marked = new StringBuilder();
        int copied = 0;
        for (int number = 0; number < placeholders.size(); number++) {
            Placeholder placeholder = placeholders.get(number);
            if (placeholder.wellFormed() || illFormedToo) {
                marked.append(source, copied, placeholder.start())
                        .append(MARK)
                        .append(number)
                        .append(MARK);
                copied = placeholder.wellFormed() ? placeholder.end() : placeholder.start();
            }
        }
        return marked.append(source, copied, source.length()).toString();
    }

    /** Replaces the marks in some part of {@link #marked} with the text for each placeholder's number. */
    public String fill(String marked, IntFunction<String> texts) {
        return MARKS.matcher(marked).replaceAll(mark -> {
            int number = Integer.parseInt(mark.group(1));
            return number < placeholders.size() ? Matcher.quoteReplacement(texts.apply(number)) : "$0";
        });
    }
}
