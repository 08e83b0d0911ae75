package org.relibook.notebook.yaml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * This record says where a cursor stands in YAML that is still being typed, and so cannot be parsed.
 *
 * @param path the keys that lead there, with "0" for any place in a list
 * @param atKey whether a field's name could be written here
 * @param from the index at which the word before the cursor starts
 */
public record YamlCursor(List<String> path, boolean atKey, int from) {
    /** {@code opener} is `-`, `:` or a bracket; {@code indent} is -1 inside brackets. */
    private record Level(char opener, String step, int indent, int line) {}

    public static YamlCursor at(String text, int offset) {
        Deque<Level> levels = new ArrayDeque<>();
        String[] lines = text.substring(0, offset).split("\n", -1);
        int word = 0;
        for (int number = 0; number < lines.length; number++) {
            boolean last = number == lines.length - 1;
            String line = last ? lines[number] : lines[number].replaceFirst("(^|\\s)#.*", "");
            if (last || !line.isBlank()) {
                word = scan(line, number, levels);
            }
        }
        List<String> path = new ArrayList<>();
        levels.descendingIterator().forEachRemaining(level -> path.add(level.step()));
        path.removeIf(String::isEmpty);
        Level top = levels.peek();
        boolean atKey = top == null
                || (top.opener() == ':' ? top.indent() >= 0 && top.line() < lines.length - 1 : top.opener() != '[');
        return new YamlCursor(path, atKey, offset - lines[lines.length - 1].length() + word);
    }

    /** Returns the column at which the line's last word starts. */
    private static int scan(String line, int number, Deque<Level> levels) {
        int start = skipSpaces(line, 0);
        if (!inBrackets(levels)) {
            while (line.startsWith("- ", start)) {
                while (!levels.isEmpty()
                        && (levels.peek().indent() > start
                                || (levels.peek().indent() == start
                                        && levels.peek().opener() == '-'))) {
                    levels.pop();
                }
                levels.push(new Level('-', "0", start, number));
                start = skipSpaces(line, start + 1);
            }
            while (!levels.isEmpty() && levels.peek().indent() >= start) {
                levels.pop();
            }
        }
        for (int column = start; column < line.length(); column++) {
            char mark = line.charAt(column);
            if ((mark == '"' || mark == '\'') && column == start) {
                column = line.indexOf(mark, column + 1) < 0 ? line.length() : line.indexOf(mark, column + 1);
                continue;
            } else if (mark == ':' && (column + 1 == line.length() || line.charAt(column + 1) == ' ')) {
                levels.push(new Level(
                        ':',
                        line.substring(start, column).replaceAll("[\"']", "").strip(),
                        inBrackets(levels) ? -1 : start,
                        number));
            } else if (mark == '[' || mark == '{') {
                levels.push(new Level(mark, mark == '[' ? "0" : "", -1, number));
            } else if (",]}".indexOf(mark) >= 0 && inBrackets(levels)) {
                while (levels.element().opener() == ':') {
                    levels.pop();
                }
                if (mark != ',') {
                    levels.pop();
                }
            } else {
                continue;
            }
            start = skipSpaces(line, column + 1);
        }
        return start;
    }

    private static boolean inBrackets(Deque<Level> levels) {
        return !levels.isEmpty() && levels.peek().indent() < 0;
    }

    private static int skipSpaces(String line, int from) {
        int column = from;
        while (column < line.length() && line.charAt(column) == ' ') {
            column++;
        }
        return column;
    }
}
