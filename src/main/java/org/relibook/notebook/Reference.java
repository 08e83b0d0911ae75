package org.relibook.notebook;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** `$name`, a parameter, or `$cell.table.column`, a result. {@code path} is what follows the first dot. */
record Reference(String name, String path, Span span) {
    private static final Pattern FORM = Pattern.compile("\\$(" + Cell.NAME + ")(?:\\.(\\S+))?");

    static @Nullable Reference of(Value value) {
        if (value instanceof Value.Scalar scalar && scalar.value() instanceof String text && text.startsWith("$")) {
            Matcher match = FORM.matcher(text);
            return match.matches()
                    ? new Reference(match.group(1), Objects.toString(match.group(2), ""), value.span())
                    : null;
        }
        return null;
    }

    static Stream<Reference> within(Value value) {
        if (value instanceof Value.Items items) {
            return items.values().stream().flatMap(Reference::within);
        }
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().stream().flatMap(entry -> within(entry.value()));
        }
        return Stream.ofNullable(of(value));
    }

    boolean isParameter() {
        return path.isEmpty();
    }

    /** Works on the text, so that a cell with a syntax error follows a new name too. */
    static Cell renamed(Cell user, Cell target, String name, Notebook notebook) {
        if (!user.language().equals("yaml") || user.role() == Role.HEADER) {
            return user;
        }
        String old = Pattern.quote(target.name());
        String end = "(?![\\p{L}\\p{Nd}_])";
        // A data cell's table has the cell's name.
        String table = target.role() == Role.DATA ? "(?:\\." + old + end + ")?" : "";
        String source = user.source()
                .replaceAll(
                        "\\$" + old + (table.isEmpty() ? "" : "(?:\\." + old + "(?=\\.))?") + "(?=\\.)", "\\$" + name);
        if (user.role() == (target.role() == Role.SCENARIO ? Role.SOLVE : Role.CHART)) {
            String fields = user.role() == Role.SOLVE ? "scenario" : "data|overlay";
            source = source.replaceAll(
                    "((?<![\\w.])(?:" + fields + ")[\"']?:\\s+[\"']?)" + old + end + table, "$1" + name);
        }
        if (target.role() != Role.SOLVE && user.role() != Role.CHART) {
            String field = target.role() == Role.DATA
                    ? "(?:" + String.join("|", Shape.Data.FIELDS) + ")"
                    : Shape.Scenario.FIELD;
            source = source.replaceAll(naming(field, old) + end, "$1" + name);
            // A sweep lists several names, between brackets or one to a line.
            source = Pattern.compile(naming(field, "(\\[[^\\[\\]]*+]|(?:-[ \\t][^\\n]*+\\s*+)++)"))
                    .matcher(source)
                    .replaceAll(list -> Matcher.quoteReplacement(
                            list.group(1) + list.group(2).replaceAll("(?<![\\p{L}\\p{Nd}_$.])" + old + end, name)));
        }
        // A path that starts with the name leads into that scenario only if another scenario uses it.
        Pattern use = Pattern.compile(naming(Shape.Scenario.FIELD, old) + end);
        if (target.role() == Role.SCENARIO
                && (user.role() == Role.SOLVE || user.role() == Role.CHART)
                && notebook.cells().stream()
                        .anyMatch(cell -> use.matcher(cell.source()).find())) {
            source = source.replaceAll("(?<![\\w.$])" + old + "(?=\\.\\p{L})", name);
        }
        return user.withSource(source);
    }

    private static String naming(String field, String name) {
        return "((?<!\\w)" + field + "[\"']?:\\s+[\"']?)" + name;
    }
}
