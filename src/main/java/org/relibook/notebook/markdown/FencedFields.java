package org.relibook.notebook.markdown;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** This class looks for YAML fields in a fenced block without parsing it, so that a slip elsewhere does not hide them. */
public final class FencedFields {
    private static final Pattern MARGIN = Pattern.compile("[\\s\\h>]*+");
    private static final Pattern KEY = Pattern.compile("[\"']?(\\w++)[\"']?\\s*+:");
    private static final Pattern KEY_OR_BRACKET = Pattern.compile("[{}\\[\\]]|(?<![^\\s{,])" + KEY.pattern());

    private FencedFields() {}

    /** Tells whether the block has one of these names as a key at its top level. */
    public static boolean hasAny(Fence fence, List<String> linesAfter, Set<String> names) {
        List<String> lines = linesAfter.stream()
                .takeWhile(line -> !fence.closedBy(line))
                .filter(line -> !content(line).matches("|#.*|---\\s*"))
                .toList();
        if (lines.isEmpty() || content(lines.get(0)).startsWith("- ")) {
            return false;
        }
        if (content(lines.get(0)).startsWith("{")) {
            return hasAnyInBraces(String.join("\n", lines), names);
        }
        int topLevel = Integer.MAX_VALUE;
        for (String line : lines) {
            String content = content(line);
            int margin = line.length() - content.length();
            topLevel = Math.min(topLevel, margin);
            Matcher key = KEY.matcher(content);
            if (margin == topLevel && key.lookingAt() && names.contains(key.group(1))) {
                return true;
            }
        }
        return false;
    }

    private static String content(String line) {
        return MARGIN.matcher(line).replaceFirst("");
    }

    private static boolean hasAnyInBraces(String text, Set<String> names) {
        int depth = 0;
        Matcher token = KEY_OR_BRACKET.matcher(text);
        while (token.find()) {
            if (token.group(1) == null) {
                depth += "{[".contains(token.group()) ? 1 : -1;
            } else if (depth == 1 && names.contains(token.group(1))) {
                return true;
            }
        }
        return false;
    }
}
