package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.markdown.Lines;
import org.relibook.notebook.markdown.NestedFences;

/**
 * This class finds the cells between `<!--` and `-->`. Other programs hide them, but here HTML is text, so they still
 * count.
 */
final class CommentedCells {
    private static final String START = "<!--";
    private static final String END = "-->";
    private static final Pattern CODE_OR_START = Pattern.compile("\\\\.|`++|" + START);

    private final Set<String> found = new HashSet<>();

    /** These are the cells since the start of the comment that is open. */
    private final List<String> passed = new ArrayList<>();

    private boolean open;
    private boolean startsLine;

    private CommentedCells() {}

    /** Returns the ids of the cells that are inside comments. */
    static Set<String> in(Notebook notebook) {
        CommentedCells search = new CommentedCells();
        for (Cell cell : notebook.body()) {
            if (cell.role() != Role.TEXT) {
                search.passed.add(cell.id());
            } else if (search.open || cell.source().contains(START)) {
                search.text(cell.source());
            }
        }
        // In Markdown, a comment that starts a line and is never closed runs to the end of the file.
        if (search.open && search.startsLine) {
            search.found.addAll(search.passed);
        }
        return search.found;
    }

    private void text(String source) {
        NestedFences fences = new NestedFences();
        for (String line : new Lines(source)) {
            if (open || !fences.advance(line)) {
                for (int from = 0; from >= 0; ) {
                    from = open ? close(line, from) : start(line, from);
                }
            }
        }
    }

    /** Like {@link #start}, it returns where the search goes on, or -1 at the end of the line. */
    private int close(String line, int from) {
        int end = line.indexOf(END, from);
        if (end >= 0) {
            found.addAll(passed);
            open = false;
        }
        return end;
    }

    private int start(String line, int from) {
        Matcher token = CODE_OR_START.matcher(line);
        if (!token.find(from)) {
            return -1;
        }
        if (token.group().equals(START)) {
            open = true;
            startsLine = token.start() < 4 && line.substring(0, token.start()).isBlank();
            passed.clear();
            return token.start();
        }
        int end = token.group().startsWith("`") ? line.indexOf(token.group(), token.end()) : -1;
        return end < 0 ? token.end() : end + token.group().length();
    }
}
