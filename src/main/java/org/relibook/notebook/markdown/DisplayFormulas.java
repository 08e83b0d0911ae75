package org.relibook.notebook.markdown;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This class keeps a `$$` formula of several lines in one piece. Markdown finds its blocks before it looks inside them,
 * and would take a line of TeX such as `=` or `- x` for a heading's rule or a list. So each such formula is put on one
 * line first.
 */
public final class DisplayFormulas {
    /** Stands for a line end within a formula. Markdown takes Unicode's line separator for an ordinary character. */
    public static final char LINE_END = '\u2028';

    private static final String MARK = "$$";
    private static final Pattern CODE_OR_MARK = Pattern.compile("\\\\.|`++|\\$++");
    private static final Pattern HEADING = Pattern.compile(" {0,3}#{1,6}[ \\t].*");

    private final List<String> lines;
    private final StringBuilder joined = new StringBuilder();
    private int next;

    private DisplayFormulas(String markdown) {
        lines = new Lines(markdown);
    }

    public static String joined(String markdown) {
        return markdown.contains(MARK) ? new DisplayFormulas(markdown).all() : markdown;
    }

    private String all() {
        NestedFences fences = new NestedFences();
        while (next < lines.size()) {
            String first = lines.get(next++);
            joined.append(first);
            if (!fences.advance(first)) {
                formulas(first);
            }
            joined.append('\n');
        }
        return joined.toString();
    }

    /** Takes in the lines of the formula that this line leaves open, and of any that opens where that one ends. */
    private void formulas(String first) {
        LinePrefix prefix = LinePrefix.of(first);
        String rest = prefix.content();
        for (int at = openMark(rest); at >= 0 && !prefix.content().startsWith("|"); at = openMark(rest)) {
            int last = lastLine(prefix, at == 0);
            if (last < 0) {
                return;
            }
            while (next <= last) {
                rest = prefix.without(lines.get(next++));
                joined.append(LINE_END).append(rest);
            }
            rest = rest.substring(rest.indexOf(MARK) + MARK.length());
        }
    }

    /** Where a formula opens that the line does not close; -1 if none does. */
    private static int openMark(String line) {
        int open = -1;
        Matcher token = CODE_OR_MARK.matcher(line);
        for (int from = 0; token.find(from); ) {
            from = token.end();
            if (token.group().equals(MARK)) {
                open = open < 0 ? token.start() : -1;
            } else if (token.group().startsWith("`")) {
                int end = line.indexOf(token.group(), from);
                from = end < 0 ? from : end + token.group().length();
            }
        }
        return open;
    }

    /**
     * The line that closes the formula, or -1 if its mark is a stray one. Only a formula that {@code startsLine} may have
     * blank lines, or lines that look like the next item of its list.
     */
    private int lastLine(LinePrefix prefix, boolean startsLine) {
        boolean gap = false;
        for (int index = next; index < lines.size(); index++) {
            String line = prefix.without(lines.get(index));
            int mark = line.indexOf(MARK);
            gap |= line.isBlank();
            if ((mark < 0 ? line : line.substring(0, mark)).contains("`")
                    || Fence.opening(line) != null
                    || (gap && (!startsLine || HEADING.matcher(line).matches()))
                    || (!startsLine && prefix.isFollowedBy(LinePrefix.of(lines.get(index))))) {
                return -1;
            }
            if (mark >= 0) {
                // After a gap, a mark with a formula behind it opens the next one.
                return gap && line.indexOf(MARK, mark + MARK.length()) >= 0 ? -1 : index;
            }
        }
        return -1;
    }
}
