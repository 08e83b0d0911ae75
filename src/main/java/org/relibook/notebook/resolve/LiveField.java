package org.relibook.notebook.resolve;

import java.util.List;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.Placeholder;
import org.relibook.notebook.yaml.WrittenScalar;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** A live field is a text in a chart or a question that has placeholders in it. {@code name} is that of its field. */
public record LiveField(String name, Value written, LiveText text) {
    /** Lists the live fields of a cell. A text that comes through `$` is a value, and is not live. */
    public static List<LiveField> in(Role role, Value.Mapping fields) {
        return fields.entries().stream()
                .filter(entry -> mayBeLive(role, fields, entry.key()))
                .flatMap(entry -> texts(entry.value()).map(text -> of(entry.key(), text)))
                .filter(field -> !field.text().placeholders().isEmpty())
                .toList();
    }

    /** Tells whether a field holds prose. An answer does if it repeats one of the choices. */
    public static boolean mayBeLive(Role role, Value.Mapping fields, String name) {
        if (role == Role.QUESTION) {
            return List.of("prompt", "choices", "hint", "explanation").contains(name)
                    || (name.equals("answer") && fields.get("choices") != null);
        }
        return role.isView() && name.equals("title");
    }

    private static Stream<Value> texts(Value value) {
        return (value instanceof Value.Items items ? items.values().stream() : Stream.of(value))
                .filter(item -> item instanceof Value.Scalar && Reference.of(item) == null);
    }

    private static LiveField of(String name, Value written) {
        String text = written.text();
        return new LiveField(name, written, TextCells.liveText(text.startsWith("$$") ? text.substring(1) : text));
    }

    /** Returns where the live text starts in the written one, which is after the first of a doubled `$`. */
    public int offset() {
        return written.text().length() - text.source().length();
    }

    /** Returns the place of one of the placeholders in the field's cell. */
    public Span place(Cell cell, Placeholder placeholder) {
        return WrittenScalar.find(cell.source(), written)
                .map(scalar -> scalar.span(offset() + placeholder.start(), offset() + placeholder.end()))
                .orElse(written.span());
    }
}
