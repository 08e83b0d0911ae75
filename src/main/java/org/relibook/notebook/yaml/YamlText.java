package org.relibook.notebook.yaml;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class writes values as YAML on one line, and finds and replaces spans in a source. */
public final class YamlText {
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_$][\\p{L}\\p{N}_$./()?%' -]*+(?<! )");

    private YamlText() {}

    /** Writes a value on one line, in flow style. */
    public static String write(Value value) {
        if (value instanceof Value.Items items) {
            // Between brackets, an item with no text would not count as one.
            return items.values().stream()
                    .map(YamlText::write)
                    .map(item -> item.isEmpty() ? "null" : item)
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().stream()
                    .map(entry -> quote(entry.key()) + ": " + write(entry.value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return ((Value.Scalar) value).value() instanceof String text ? quote(text) : value.text();
    }

    /** Text, in quotes if it would otherwise be read as something else. */
    public static String quote(String text) {
        if (PLAIN.matcher(text).matches() && text.equals(Yaml.resolvePlainScalar(text))) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.chars().forEach(unit -> {
            if (Character.isISOControl(unit)) {
                quoted.append(unit == '\n' ? "\\n" : String.format(Locale.ROOT, "\\x%02x", unit));
            } else {
                quoted.append(unit == '"' || unit == '\\' ? "\\" : "").append((char) unit);
            }
        });
        return quoted.append('"').toString();
    }

    /** The source with each stretch changed once. They must not overlap, though one may be given twice. */
    public static String replaceEach(String source, Collection<Span> spans, UnaryOperator<String> change) {
        StringBuilder changed = new StringBuilder(source);
        spans.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Span::line)
                        .thenComparingInt(Span::column)
                        .reversed())
                .forEach(span -> {
                    int start = offset(source, span.line(), span.column());
                    int end = offset(source, span.endLine(), span.endColumn());
                    changed.replace(start, end, change.apply(source.substring(start, end)));
                });
        return changed.toString();
    }

    /** The index in {@code source} of a line and column, or the nearest one that exists. */
    public static int offset(String source, int line, int column) {
        int index = 0;
        for (int passed = 1; passed < line; passed++) {
            index = source.indexOf('\n', index) + 1;
            if (index == 0) {
                return source.length();
            }
        }
        for (int passed = 1; passed < column && index < source.length() && source.charAt(index) != '\n'; passed++) {
            index += Character.charCount(source.codePointAt(index));
        }
        return index;
    }
}
