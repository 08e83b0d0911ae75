package org.relibook.notebook.resolve;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * A reference is a value written with `$`: `$name` for a parameter, or `$cell.table.column` for a result. {@code path}
 * is what follows the first dot. A field that names a cell is a {@link CellReference}.
 */
public record Reference(String name, String path, Span span) {
    private static final Pattern FORM = Pattern.compile("\\$(" + Cell.NAME + ")(?:\\.(\\S+))?");

    public static @Nullable Reference of(Value value) {
        if (value instanceof Value.Scalar scalar && scalar.value() instanceof String text && text.startsWith("$")) {
            Matcher match = FORM.matcher(text);
            return match.matches()
                    ? new Reference(match.group(1), Objects.toString(match.group(2), ""), value.span())
                    : null;
        }
        return null;
    }

    public static Stream<Reference> within(Value value) {
        if (value instanceof Value.Items items) {
            return items.values().stream().flatMap(Reference::within);
        }
        if (value instanceof Value.Mapping mapping) {
            return mapping.entries().stream().flatMap(entry -> within(entry.value()));
        }
        return Stream.ofNullable(of(value));
    }

    public boolean isParameter() {
        return path.isEmpty();
    }
}
