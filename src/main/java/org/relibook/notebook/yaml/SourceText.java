package org.relibook.notebook.yaml;

/**
 * This class finds lines, indentation and comments in a YAML text that ends in a line feed. All positions are indices
 * into the string.
 *
 * <p>It searches the text as the parser saw it, with a word processor's spaces, dashes and quotation marks straightened,
 * and copies from the text as it was written. The two have the same length.
 */
final class SourceText {
    private final String written;
    private final String parsed;

    SourceText(String written, String parsed) {
        this.written = written;
        this.parsed = parsed;
    }

    int length() {
        return parsed.length();
    }

    /** Beyond its end, the text reads as line feeds. */
    char at(int position) {
        return position < parsed.length() ? parsed.charAt(position) : '\n';
    }

    String slice(int from, int to) {
        return written.substring(from, to);
    }

    int lineStart(int position) {
        return parsed.lastIndexOf('\n', position - 1) + 1;
    }

    int lineEnd(int position) {
        int end = parsed.indexOf('\n', position);
        return end < 0 ? length() : end;
    }

    int nextLine(int position) {
        return Math.min(lineEnd(position) + 1, length());
    }

    int column(int position) {
        return position - lineStart(position);
    }

    boolean isSpace(int position) {
        return " \t\r".indexOf(at(position)) >= 0;
    }

    int skipSpaces(int position) {
        int next = position;
        while (isSpace(next)) {
            next++;
        }
        return next;
    }

    int skipSpacesBack(int position) {
        int first = position;
        while (first > 0 && isSpace(first - 1)) {
            first--;
        }
        return first;
    }

    /** Skips spaces and line ends. */
    int skipBlanks(int position) {
        int next = skipSpaces(position);
        while (next < length() && at(next) == '\n') {
            next = skipSpaces(next + 1);
        }
        return next;
    }

    /** Skips spaces, line ends and comments. */
    int nextToken(int position) {
        int next = skipBlanks(position);
        while (at(next) == '#') {
            next = skipBlanks(lineEnd(next));
        }
        return next;
    }

    int wordEnd(int position) {
        int end = position;
        while (!isSpace(end) && "\n,[]{}".indexOf(at(end)) < 0) {
            end++;
        }
        return end;
    }

    /** Tells whether only indentation stands before a position. */
    boolean startsLine(int position) {
        int first = skipSpacesBack(position);
        return first == 0 || at(first - 1) == '\n';
    }

    /** Tells whether at most a comment stands between a position and the end of its line. */
    boolean endsLine(int position) {
        return at(skipSpaces(position)) == '\n' || hasComment(position);
    }

    boolean hasComment(int position) {
        return at(skipSpaces(position)) == '#';
    }

    /** Returns the start of the comment lines directly above a position's line, or of that line if there are none. */
    int aboveComments(int position) {
        int start = lineStart(position);
        while (start > 0 && hasComment(lineStart(start - 1))) {
            start = lineStart(start - 1);
        }
        return start;
    }

    /** Starting at a line, returns the start of the line after those comments that are indented at least so far. */
    int belowComments(int line, int minIndent) {
        int below = line;
        for (int next = skipBlanks(line); at(next) == '#' && column(next) >= minIndent; next = skipBlanks(below)) {
            below = nextLine(next);
        }
        return below;
    }
}
