package org.relibook.notebook.markdown;

import org.jspecify.annotations.Nullable;

/** This class tracks fenced blocks line by line, including those in lists and quotations, which are never cells. */
public final class NestedFences {
    private @Nullable Fence open;
    private @Nullable Fence opened;
    private LinePrefix prefix = LinePrefix.of("");

    /** Takes the next line, and tells whether it belongs to a fenced block. */
    public boolean advance(String line) {
        opened = null;
        if (open != null && !leavesContainer(line)) {
            open = open.closedBy(isNested() ? prefix.without(line) : line) ? null : open;
            return true;
        }
        prefix = LinePrefix.of(line);
        open = Fence.opening(prefix.content());
        opened = open;
        return open != null;
    }

    /** The fence that the last line opened, if any. */
    public @Nullable Fence opened() {
        return opened;
    }

    /** What stands before the last fence to be opened. */
    public LinePrefix prefix() {
        return prefix;
    }

    public boolean isNested() {
        return !prefix.marks().matches(" {0,3}");
    }

    /** A block that is never closed ends with its list or quotation. */
    private boolean leavesContainer(String line) {
        return isNested()
                && (prefix.isQuoted()
                        ? !line.stripLeading().startsWith(">")
                        : !line.isEmpty() && !Character.isWhitespace(line.charAt(0)));
    }
}
