package org.relibook.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.solver.Column;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;

/**
 * Column notes are the labels and targets that a result's columns get when it is shown. They are not stored with the
 * result, so a result from an earlier release has them too, and a new label makes nothing stale.
 *
 * @param leading the columns that tell the points of a sweep apart
 * @param targets the targets that hold at every point, each under `table.column`
 * @param targetsVary whether there are no targets only because the points have different ones
 */
public record ColumnNotes(
        List<TableShape> declared, List<Column> leading, Map<String, Target> targets, boolean targetsVary) {
    static final ColumnNotes NONE = new ColumnNotes(List.of(), List.of(), Map.of());

    public ColumnNotes(List<TableShape> declared, List<Column> leading, Map<String, Target> targets) {
        this(declared, leading, targets, false);
    }

    /** A unit that the table lacks goes into the label, so that the command line's output stays as it is. */
    private static String label(Column source, Column column) {
        boolean unitSaid = source.unit().isEmpty()
                || !column.unit().isEmpty()
                || source.label().endsWith(")");
        return unitSaid ? source.label() : source.heading();
    }

    Result addTo(Result result) {
        return new Result(result.tables().stream().map(this::addTo).toList(), result.warnings());
    }

    private Table addTo(Table table) {
        Optional<TableShape> shape = declared.stream()
                .filter(known -> known.name().equals(table.name()))
                .findFirst();
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            Optional<Column> source = columns.size() < leading.size()
                    ? Optional.of(leading.get(columns.size()))
                    : shape.stream()
                            .flatMap(known -> known.columns().stream())
                            .filter(known -> known.name().equals(column.name()))
                            .findFirst();
            columns.add(
                    column.labelled(source.map(known -> label(known, column)).orElse(""))
                            .withWords(source.map(Column::words).orElse(Map.of()))
                            .namingParts(source.map(Column::namesParts).orElse(false))
                            .givingVerdicts(source.map(Column::verdict).orElse(false))
                            .withTarget(targets.get(table.name() + "." + column.name())));
        }
        return table.withColumns(columns);
    }
}
