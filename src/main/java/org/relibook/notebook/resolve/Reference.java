package org.relibook.notebook.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * A reference is a value written with `$`: `$name` for a parameter, or `$cell.table.column` for a result. {@code path}
 * is what follows the first dot. A field that names a cell is a {@link CellReference}.
 */
public record Reference(String name, String path, Span span) {
    private static final Pattern FORM = Pattern.compile("\\$(" + Cell.NAME + ")(?:\\.((?:\"[^\"]*+\"|\\S)++))?");
    private static final Pattern STEP = Pattern.compile("\\G(?:\"((?:[^\"]|\"\")*+)\"|([^.]*+))(\\.|$)");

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

    /** Splits the path at the dots that stand outside quotation marks. */
    List<String> steps() {
        return segments(path).stream().map(Name.Segment::text).toList();
    }

    /** Splits any text in that way. The positions are indices into the text. */
    public static List<Name.Segment> segments(String text) {
        List<Name.Segment> segments = new ArrayList<>();
        Matcher step = STEP.matcher(text);
        boolean more = true;
        while (more && step.find()) {
            segments.add(new Name.Segment(
                    step.group(1) == null ? step.group(2) : step.group(1).replace("\"\"", "\""),
                    step.start(),
                    step.start(3)));
            more = !step.group(3).isEmpty();
        }
        return segments;
    }

    public boolean isParameter() {
        return path.isEmpty();
    }
}
