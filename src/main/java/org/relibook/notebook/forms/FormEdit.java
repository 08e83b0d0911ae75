package org.relibook.notebook.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.relibook.expression.Expression;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.RefusalException;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/**
 * A form edit is a cell's source after one field was set and the others were adapted to it. {@code
 * dropped} names those that no longer fitted, and were removed or replaced.
 */
public record FormEdit(String source, List<String> dropped) {
    /** In the order in which they are tried on another table: each may depend on those before it. */
    private static final List<String> CHART_FIELDS =
            List.of("y", "where", "series", "type", "band", "log", "limit", "overlay", "title", "height");

    /** @throws RefusalException if the cell would not be readable */
    public static FormEdit of(EditorSupport support, Cell cell, String field, String yaml) {
        if (cell.role() == Role.STUDY) {
            return new StudyFormEdit(support, cell).setField(field, yaml);
        }
        Cell changed = with(cell, field, yaml);
        Cell outcome = switch (cell.role()) {
            case SOLVE -> withoutObsoleteFields(support, cell, changed, field);
            case CHART -> field.equals("data") && !yaml.isEmpty() ? onNewTable(support, changed) : changed;
            case TABLE -> field.equals("data") ? withoutMissingColumns(support, changed) : changed;
            case HEADER, TEXT, PARAMS, SCENARIO, DATA, STUDY, REQUIREMENTS, QUESTION, PICTURE -> changed;
        };
        return new FormEdit(
                outcome.source(),
                changed.parseFields().keys().stream()
                        .filter(key -> !yaml(changed, key).equals(yaml(outcome, key)))
                        .toList());
    }

    private static Cell onNewTable(EditorSupport support, Cell chart) {
        String data = written(chart, "data").orElseThrow().text();
        return support.table(data)
                .map(table -> refitted(support, chart, data, table))
                .orElse(chart);
    }

    /** A table cell keeps the columns, the order and the filter for which its new table has the columns. */
    private static Cell withoutMissingColumns(EditorSupport support, Cell changed) {
        Table table = written(changed, "data")
                .flatMap(data -> support.table(data.text()))
                .orElse(null);
        if (table == null) {
            return changed;
        }
        Cell cell = changed;
        for (String field : List.of("columns", "sort")) {
            Value value = changed.parseFields().get(field);
            List<Value.Entry> all = VariedValues.varied(value);
            List<Value.Entry> kept = all.stream()
                    .filter(entry -> table.shape().match(entry.key().replaceFirst("^-", "")) >= 0)
                    .toList();
            if (kept.size() < all.size()) {
                cell = with(
                        cell,
                        field,
                        kept.isEmpty()
                                ? ""
                                : value instanceof Value.Mapping
                                        ? YamlText.write(new Value.Mapping(kept, changed.fenceSpan()))
                                        : kept.stream()
                                                .map(entry -> YamlText.quote(entry.key()))
                                                .collect(Collectors.joining(", ", "[", "]")));
            }
        }
        boolean filterFits = written(cell, "where").stream()
                .flatMap(where -> Expression.namesIn(where.text()).stream())
                .findFirst()
                .map(name -> table.shape().match(name.path()) >= 0)
                .orElse(true);
        return filterFits ? cell : with(cell, "where", "");
    }

    /** Another scenario may lack the analysis, and another analysis has other fields. */
    private static Cell withoutObsoleteFields(EditorSupport support, Cell before, Cell changed, String field) {
        Cell cell = changed;
        List<String> analyses = analyses(support.form(cell));
        if (!List.of("scenario", "analysis").contains(field) || analyses.isEmpty()) {
            return cell;
        }
        if (written(cell, "analysis")
                .filter(name -> !analyses.contains(name.text()))
                .isPresent()) {
            cell = with(cell, "analysis", "");
        }
        List<String> accepted = support.form(cell).names();
        for (String key : support.form(before).names()) {
            if (!accepted.contains(key)) {
                cell = with(cell, key, "");
            }
        }
        return cell;
    }

    private static List<String> analyses(Shape.Group form) {
        return form.field("analysis").orElseThrow().shape() instanceof Shape.Choice choice
                ? choice.options()
                : List.of();
    }

    /** Starts from a chart that can be drawn, and takes over each of the user's fields with which it still can. */
    private static Cell refitted(EditorSupport support, Cell wanted, String data, Table table) {
        if (support.canDraw(wanted)) {
            return wanted;
        }
        Cell suggested = wanted.withSource(Chart.suggest(data, table));
        Cell onSameAxis = with(with(with(suggested, "type", ""), "log", ""), "x", yaml(wanted, "x"));
        boolean keepsX = support.canDraw(onSameAxis);
        Cell chart = keepsX ? onSameAxis : suggested;
        for (String field : CHART_FIELDS) {
            // The type was chosen for what ran along the axis.
            if (keepsX || !field.equals("type")) {
                chart = withFittingValue(support, chart, field, written(wanted, field));
            }
        }
        Cell rewritten = wanted;
        for (String field : ChartFields.ALL.names()) {
            if (!yaml(chart, field).equals(yaml(wanted, field))) {
                rewritten = with(rewritten, field, yaml(chart, field));
            }
        }
        return rewritten;
    }

    private static Cell withFittingValue(EditorSupport support, Cell chart, String field, Optional<Value> wanted) {
        Value value = wanted.orElse(null);
        if (value == null) {
            return chart;
        }
        Cell whole = with(chart, field, YamlText.write(value));
        if (support.canDraw(whole)) {
            return whole;
        }
        if (value instanceof Value.Items items) {
            return withFittingParts(support, chart, field, items.values(), YamlText::write, "[]");
        }
        return value instanceof Value.Mapping mapping
                ? withFittingParts(
                        support,
                        chart,
                        field,
                        mapping.entries(),
                        entry -> YamlText.quote(entry.key()) + ": " + YamlText.write(entry.value()),
                        "{}")
                : chart;
    }

    private static <T> Cell withFittingParts(
            EditorSupport support, Cell chart, String field, List<T> parts, Function<T, String> text, String brackets) {
        Cell best = chart;
        List<T> kept = new ArrayList<>();
        for (T part : parts) {
            kept.add(part);
            Cell tried = with(
                    chart,
                    field,
                    kept.stream()
                            .map(text)
                            .collect(Collectors.joining(", ", brackets.substring(0, 1), brackets.substring(1))));
            if (support.canDraw(tried)) {
                best = tried;
            } else {
                kept.remove(kept.size() - 1);
            }
        }
        return best;
    }

    private static Cell with(Cell cell, String field, String yaml) {
        return new Edit.SetField(cell.id(), field, yaml)
                .apply(new Notebook(List.of(cell)))
                .cells()
                .get(0);
    }

    private static Optional<Value> written(Cell cell, String field) {
        return Optional.ofNullable(cell.parseFields().get(field));
    }

    private static String yaml(Cell cell, String field) {
        return written(cell, field).map(YamlText::write).orElse("");
    }
}
