package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class puts back the comments that an edit took away with the entries that they stood in or behind. */
final class KeptComments {
    private KeptComments() {}

    /** Returns {@code after}, with each comment that only {@code before} has on a line of its own where the edit was. */
    static String restore(String cell, String before, String after, boolean allowsTags) {
        if (!before.contains("#")) {
            return after;
        }
        Value.Mapping fields = Yaml.mapping(cell, after, allowsTags);
        List<String> lost = comments(before, Yaml.mapping(cell, before, allowsTags));
        comments(after, fields).forEach(lost::remove);
        if (lost.isEmpty()) {
            return after;
        }
        List<String> old = before.lines().toList();
        List<String> lines = new ArrayList<>(after.lines().toList());
        int place = 0;
        while (place < lines.size() && place < old.size() - 1 && old.get(place).equals(lines.get(place))) {
            place++;
        }
        String indent = " "
                .repeat(old.get(place).length() - old.get(place).stripLeading().length());
        lines.addAll(place, lost.stream().map(comment -> indent + comment).toList());
        String restored = String.join("\n", lines) + (after.endsWith("\n") ? "\n" : "");
        // Next to a value of several lines, a comment can become part of that value. At the very top it cannot.
        return readsAs(cell, restored, allowsTags, fields) ? restored : String.join("\n", lost) + "\n" + after;
    }

    private static boolean readsAs(String cell, String source, boolean allowsTags, Value fields) {
        try {
            return Yaml.mapping(cell, source, allowsTags).canonical().equals(fields.canonical());
        } catch (ProblemException unreadable) {
            return false;
        }
    }

    private static List<String> comments(String source, Value fields) {
        List<Span> texts = texts(fields).toList();
        List<String> lines = source.lines().toList();
        List<String> comments = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            for (int at = line.indexOf('#'); at >= 0; at = line.indexOf('#', at + 1)) {
                if ((at == 0 || Character.isWhitespace(line.charAt(at - 1)))
                        && !isWithin(texts, index + 1, line.codePointCount(0, at) + 1)) {
                    comments.add(line.substring(at).strip());
                    break;
                }
            }
        }
        return comments;
    }

    /** Lists the places of keys and single values, in which a `#` starts no comment. */
    private static Stream<Span> texts(Value value) {
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().stream()
                    .flatMap(entry -> Stream.concat(Stream.of(entry.keySpan()), texts(entry.value())));
        }
        return value instanceof Value.Items items
                ? items.values().stream().flatMap(KeptComments::texts)
                : Stream.of(value.span());
    }

    private static boolean isWithin(List<Span> spans, int line, int column) {
        return spans.stream()
                .anyMatch(span -> (line > span.line() || (line == span.line() && column >= span.column()))
                        && (line < span.endLine() || (line == span.endLine() && column < span.endColumn())));
    }
}
