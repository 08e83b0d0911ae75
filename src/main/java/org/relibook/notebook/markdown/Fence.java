package org.relibook.notebook.markdown;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A fence is the opening line of a fenced code block, as CommonMark defines it. */
public record Fence(int indent, String marker, List<String> words) {
    private static final Pattern OPENING = Pattern.compile("( {0,3})(`{3,}+(?!.*`)|~{3,}+)(.*)", Pattern.DOTALL);
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}]+");

    public static @Nullable Fence opening(String line) {
        if (line.indexOf('`') < 0 && line.indexOf('~') < 0) {
            return null;
        }
        Matcher match = OPENING.matcher(line);
        if (!match.matches()) {
            return null;
        }
        List<String> words = BLANKS.splitAsStream(match.group(3))
                .filter(word -> !word.isEmpty())
                .toList();
        return new Fence(match.group(1).length(), match.group(2), words);
    }

    /** The fence that is open after {@code line}, given the one that was open before it. */
    public static @Nullable Fence after(@Nullable Fence open, String line) {
        if (open == null) {
            return opening(line);
        }
        return open.closedBy(line) ? null : open;
    }

    public boolean closedBy(String line) {
        Fence other = opening(line);
        return other != null && other.words.isEmpty() && other.marker.startsWith(marker);
    }

    public String word(int index) {
        return index < words.size() ? words.get(index) : "";
    }

    /** A line of the block without the fence's own indentation. */
    public String content(String line) {
        int start = 0;
        while (start < indent && start < line.length() && line.charAt(start) == ' ') {
            start++;
        }
        return line.substring(start);
    }
}
