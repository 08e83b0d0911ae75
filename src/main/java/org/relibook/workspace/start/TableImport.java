package org.relibook.workspace.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.data.DataTable;
import org.relibook.notebook.data.TextFiles;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.Shape;
import org.relibook.solver.Table;
import org.relibook.solver.TableClaimant;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/** This class makes a notebook of a table: with the model of the first kind that claims it, or else with a chart. */
final class TableImport {
    private final Models models;
    private final Cell data;
    private final Checked<Measurements> read;

    TableImport(Models models, String text) {
        this.models = models;
        data = Cell.create(Role.DATA, "data", TextFiles.asSource(text));
        read = Checked.of(() -> DataTable.read(data).measurements());
    }

    boolean hasNumbers() {
        return read.optional()
                .map(Measurements::table)
                .filter(table -> table.rows() > 0 && table.columns().stream().anyMatch(Column::numeric))
                .isPresent();
    }

    Optional<Problem> problem() {
        return read.problems().stream().findFirst();
    }

    /** A table that cannot be read still gets its cell, which shows the problem at its line, where it can be mended. */
    Notebook notebook() {
        List<Cell> cells = new ArrayList<>(List.of(Notebook.empty().header()));
        read.optional().ifPresent(table -> cells.addAll(claimed(table).orElseGet(() -> charted(table.table()))));
        cells.add(data);
        return new Notebook(cells);
    }

    private Optional<List<Cell>> claimed(Measurements table) {
        Input input = Input.check(new Value.Rows(table, data.fenceSpan()), new Shape.Data(), data.name());
        return models.kinds().stream()
                .sorted(Comparator.comparingInt(
                        kind -> kind instanceof TableClaimant claimant ? -claimant.precedence() : 0))
                .flatMap(kind -> kind instanceof TableClaimant claimant
                        ? claimant.claim(input).map(claim -> cells(kind, claim)).stream()
                        : Stream.empty())
                .findFirst();
    }

    private static List<Cell> cells(ModelKind<?> kind, TableClaimant.Claim claim) {
        String scenario =
                claim.scenario().isEmpty() ? kind.template() : "kind: " + kind.name() + lines(claim.scenario());
        List<Cell> cells = new ArrayList<>();
        // The note is about the file as it came, and would go out of date in a report.
        cells.add(Cell.create(Role.TEXT, "", claim.note()).withShow(Show.HIDDEN));
        cells.add(Cell.create(Role.SOLVE, "result", "scenario: model" + lines(claim.solve())));
        cells.add(Cell.create(Role.SCENARIO, "model", scenario));
        new TreeMap<>(claim.moreSolves())
                .forEach((name, fields) -> cells.add(Cell.create(Role.SOLVE, name, "scenario: model" + lines(fields))));
        return cells;
    }

    /** Plain values come first, so that they are not lost below a long list. */
    private static String lines(Map<String, ?> fields) {
        return fields.entrySet().stream()
                .sorted(Comparator.comparing((Map.Entry<String, ?> field) -> field.getValue() instanceof List<?>)
                        .thenComparing(Map.Entry::getKey))
                .map(field -> "\n" + field.getKey() + ":"
                        + (field.getValue() instanceof List<?> items
                                ? items.stream()
                                        .map(item -> "\n  - " + yaml(item))
                                        .collect(Collectors.joining())
                                : " " + yaml(field.getValue())))
                .collect(Collectors.joining());
    }

    private static String yaml(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(TableImport::yaml).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> yaml(field.getKey()) + ": " + yaml(field.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        // A name that starts with one `$` would refer to a parameter.
        return value instanceof Number number
                ? Decimals.exact(number.doubleValue())
                : YamlText.quote(value.toString().replaceFirst("^\\$", "\\$\\$"));
    }

    /** A table with one column, or with no numbers, has nothing to chart. */
    private List<Cell> charted(Table table) {
        if (table.columns().size() < 2 || !hasNumbers()) {
            return List.of();
        }
        TableShape.Plot plot = table.shape().plot();
        // The two are the same if only the first column holds numbers.
        String chart = plot.x().equals(plot.y())
                ? "data: " + data.name() + "\nx: "
                        + YamlText.quote(table.columns().get(1).name()) + "\ny: " + YamlText.quote(plot.y())
                : Chart.suggest(data.name(), table);
        return List.of(Cell.create(Role.CHART, "", chart));
    }
}
