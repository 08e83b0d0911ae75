package org.relibook.notebook.markdown;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** This class looks for YAML fields in a fenced block without parsing it, so that a slip elsewhere does not hide them. */
public final class FencedFields {
    private static final Pattern KEY = Pattern.compile("([\\s>]*+)[\"']?(\\w++)[\"']?\\s*+:");
    private static final Pattern KEY_IN_BRACES = Pattern.compile("[{,]\\s*+[\"']?(\\w++)[\"']?\\s*+:");

    private FencedFields() {}

    /** Tells whether the block has one of these names as a key at its top level. */
    public static boolean hasAny(Fence fence, List<String> linesAfter, Set<String> names) {
        int topLevel = Integer.MAX_VALUE;
        for (String line : linesAfter) {
            if (fence.closedBy(line)) {
                break;
            }
            if (topLevel == Integer.MAX_VALUE && line.stripLeading().startsWith("- ")) {
                return false;
            }
            Matcher key = KEY.matcher(line);
            if (key.lookingAt()) {
                topLevel = Math.min(topLevel, key.group(1).length());
                if (key.group(1).length() == topLevel && names.contains(key.group(2))) {
                    return true;
                }
            } else if (topLevel == Integer.MAX_VALUE
                    && line.stripLeading().startsWith("{")
                    && KEY_IN_BRACES.matcher(line).results().anyMatch(found -> names.contains(found.group(1)))) {
                return true;
            }
        }
        return false;
    }
}
