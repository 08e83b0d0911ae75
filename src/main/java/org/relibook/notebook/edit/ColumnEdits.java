package org.relibook.notebook.edit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Value;

/** This class writes the edits of the form for a table cell's `columns`, which stay a plain list until one gets a heading. */
public final class ColumnEdits {
    public static final String COLUMNS = "columns";

    private static final YamlPath PATH = YamlPath.of(COLUMNS);

    private final String id;
    private final @Nullable Value written;

    public ColumnEdits(Cell cell, Value.Mapping fields) {
        id = cell.id();
        written = fields.get(COLUMNS);
    }

    /** Tells whether the columns are written in a way that this form can show. */
    public boolean fitsForm() {
        return written == null
                || written instanceof Value.Mapping
                || (written instanceof Value.Items items
                        && items.values().stream()
                                .allMatch(item -> item instanceof Value.Scalar && Reference.of(item) == null));
    }

    public List<String> names() {
        return written instanceof Value.Mapping headings
                ? headings.entries().stream().map(Value.Entry::key).toList()
                : written instanceof Value.Items items
                        ? items.values().stream().map(Value::text).toList()
                        : List.of();
    }

    /** Returns the heading that the cell gives a column, which is empty if it keeps its usual one. */
    public String heading(String name) {
        return written instanceof Value.Mapping headings
                        && headings.get(name) instanceof Value.Scalar heading
                        && heading.value() != null
                ? heading.text()
                : "";
    }

    public Edit add(String name) {
        if (names().contains(name)) {
            throw new ConflictException("Not added: `" + name + "` is already there.");
        }
        if (names().isEmpty()) {
            return new Edit.SetField(id, PATH, "[" + YamlText.quote(name) + "]");
        }
        return written instanceof Value.Mapping
                ? new Edit.SetField(id, PATH.key(name), YamlText.quote(""))
                : new Edit.InsertEntry(id, PATH.index(names().size()), YamlText.quote(name));
    }

    /** The field goes with its last column, and the table then shows them all. */
    public Edit remove(String name) {
        int place = placeOf(name);
        return new Edit.RemoveEntry(
                id, names().size() == 1 ? PATH : written instanceof Value.Mapping ? PATH.key(name) : PATH.index(place));
    }

    /** An empty heading brings the usual one back. */
    public Edit setHeading(String name, String heading) {
        int place = placeOf(name);
        if (heading.equals(heading(name))) {
            return new Edit.Batch(List.of());
        }
        if (written instanceof Value.Mapping) {
            return new Edit.SetField(id, PATH.key(name), YamlText.quote(heading));
        }
        List<String> names = names();
        return new Edit.SetField(
                id,
                PATH,
                IntStream.range(0, names.size())
                        .mapToObj(index -> "\n  " + YamlText.quote(names.get(index)) + ": "
                                + YamlText.quote(index == place ? heading : ""))
                        .collect(Collectors.joining()));
    }

    private int placeOf(String name) {
        int place = names().indexOf(name);
        if (place < 0) {
            throw new ConflictException("Not changed: `" + name + "` was removed meanwhile.");
        }
        return place;
    }
}
