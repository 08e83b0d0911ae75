package org.relibook.notebook.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Column;
import org.relibook.solver.Input;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class checks a chart cell's fields against its tables, and builds the chart. */
final class ChartReader {
    private static final int DEFAULT_HEIGHT = 320;
    private static final double NARROWEST = 1e-12;

    private final Input fields;
    private final Table table;
    private final @Nullable Table overlay;

    ChartReader(Input fields, Table table, @Nullable Table overlay) {
        this.fields = fields;
        this.table = table;
        this.overlay = overlay;
    }

    Chart read() {
        List<Integer> rows = rows();
        int x = fields.find("x").map(this::column).orElse(Chart.NO_COLUMN);
        if (x == Chart.NO_COLUMN) {
            checkWithoutX(rows);
        }
        boolean numericX =
                x == Chart.NO_COLUMN ? rows.size() > 1 : table.columns().get(x).numeric();
        String type = fields.find("type").map(Input::text).orElse(numericX ? "line" : "bar");
        List<Integer> y = fields.items("y").stream().map(this::numeric).toList();
        List<Integer> band = fields.items("band").stream().map(this::numeric).toList();
        if (band.size() > 2) {
            throw fields.get("band").refuse("a band has two columns, as in `[low, high]`");
        }
        List<String> log = fields.items("log").stream().map(Input::text).toList();
        boolean places = !numericX || type.equals("bar") || type.equals("heatmap");
        if (places && fields.has("x_range")) {
            throw fields.get("x_range")
                    .refuse(
                            "this chart has one place for each value of `x`, so that axis has no range; choose values with `where`");
        }
        if (log.contains("x") && places) {
            throw fields.get("log")
                    .refuse(
                            "this chart has one place for each value of `x`, so that axis cannot be logarithmic; remove `x` from `log`");
        }
        List<Integer> series =
                x == Chart.NO_COLUMN ? List.of() : series(x, rows, type.equals("scatter") ? y : List.of());
        if (type.equals("heatmap")) {
            checkHeatmap(x, y, series, rows);
        } else if (type.equals("bar") && x != Chart.NO_COLUMN && repeats(x, series, rows)) {
            throw fields.get("x")
                    .refuse("several rows have the same `" + fields.get("x").text()
                            + "`, and a bar shows one; tell them apart with `series` or `where`");
        }
        if (overlay != null) {
            checkOverlay(fields.get("overlay"), overlay, x);
        }
        return new Chart(
                table,
                type,
                x,
                y,
                series,
                band,
                rows,
                log.contains("x"),
                log.contains("y"),
                fields.find("limit").map(Input::number).orElse(null),
                overlay == null ? null : new Chart.Overlay(fields.get("overlay").text(), overlay, overlayRows(overlay)),
                text("title"),
                new Chart.Layout(
                        text("x_title"),
                        text("y_title"),
                        range("x_range", log.contains("x")),
                        range("y_range", log.contains("y")),
                        fields.find("height").map(Input::whole).orElse(DEFAULT_HEIGHT)));
    }

    private String text(String field) {
        return fields.find(field).map(Input::text).orElse("");
    }

    private List<Double> range(String field, boolean logarithmic) {
        List<Input> ends = fields.items(field);
        if (ends.isEmpty()) {
            return List.of();
        }
        if (ends.size() > 2) {
            throw ends.get(2).refuse("`" + field + "` has two numbers, as in `[low, high]`");
        }
        double low = ends.get(0).number();
        double high = ends.get(1).number();
        if (low >= high) {
            throw ends.get(1)
                    .refuse("`" + field + "` must end above its start, "
                            + ends.get(0).text() + "; write the lower number first");
        }
        if (!Double.isFinite(high - low) || high - low < NARROWEST * Math.abs(high)) {
            throw ends.get(1)
                    .refuse("`" + field + "` is too " + (Double.isFinite(high - low) ? "narrow" : "wide")
                            + " to draw; its ends must be finite, and differ within their first 12 digits");
        }
        if (logarithmic && low <= 0) {
            throw ends.get(0)
                    .refuse("a log axis has no place for " + ends.get(0).text() + "; start `" + field + "` above 0");
        }
        return List.of(low, high);
    }

    /** One row is drawn as a bar for each column, and a lone column along the numbers of its rows. */
    private void checkWithoutX(List<Integer> rows) {
        boolean grouped =
                fields.has("series") || fields.has("overlay") || text("type").equals("heatmap");
        if (grouped || (rows.size() > 1 && table.columns().size() > 1)) {
            throw fields.get("data")
                    .refuse("this chart needs `x`, the column along its horizontal axis; use "
                            + Spelling.alternatives(table.shape().names()));
        }
    }

    private int column(Input name) {
        return Scope.column(table, name.text(), name.span());
    }

    private int numeric(Input name) {
        int column = column(name);
        if (!table.columns().get(column).numeric()
                && IntStream.range(0, table.rows()).anyMatch(row -> table.get(row, column) instanceof String)) {
            List<String> numeric = table.columns().stream()
                    .filter(Column::numeric)
                    .map(Column::name)
                    .toList();
            throw name.refuse("`" + name.text() + "` holds text, and this needs numbers"
                    + (numeric.isEmpty() ? "" : "; use " + Spelling.alternatives(numeric)));
        }
        return column;
    }

    private List<Integer> rows() {
        List<Integer> rows = IntStream.range(0, table.rows()).boxed().toList();
        for (Value.Entry entry : conditions()) {
            int column = Scope.column(table, entry.key(), entry.keySpan());
            List<Integer> before = rows;
            Set<Integer> kept = new TreeSet<>();
            for (Input wanted : fields.get("where").items(entry.key())) {
                List<Integer> matching =
                        before.stream().filter(holds(table, column, wanted)).toList();
                if (matching.isEmpty()) {
                    throw wanted.refuse("no row has `" + entry.key() + ": " + wanted.text() + "`; "
                            + Spelling.advice(
                                    wanted.text(),
                                    before.stream()
                                            .map(row -> table.text(row, column))
                                            .distinct()
                                            .limit(1000)
                                            .toList()));
                }
                kept.addAll(matching);
            }
            rows = List.copyOf(kept);
        }
        return rows;
    }

    private List<Value.Entry> conditions() {
        return fields.find("where")
                .map(where -> ((Value.Mapping) where.value()).entries())
                .orElse(List.of());
    }

    /** `where` holds for the overlay too, as far as it has those columns. */
    private List<Integer> overlayRows(Table other) {
        Stream<Integer> rows = IntStream.range(0, other.rows()).boxed();
        for (Value.Entry entry : conditions()) {
            int column = other.shape().match(entry.key());
            if (column >= 0) {
                rows = rows.filter(fields.get("where").items(entry.key()).stream()
                        .map(wanted -> holds(other, column, wanted))
                        .reduce(row -> false, Predicate::or));
            }
        }
        return rows.toList();
    }

    private static Predicate<Integer> holds(Table from, int column, Input wanted) {
        double number = Yaml.resolvePlainScalar(wanted.text()) instanceof Double given ? given : Double.NaN;
        return row -> from.get(row, column) instanceof Double held
                ? held == number || Math.abs(held - number) < 1e-12 * Math.abs(number)
                : wanted.text().equals(from.text(row, column));
    }

    /**
     * One curve through rows that differ in another key would zigzag and mislead, so those keys split it too, unless
     * they are {@code apparent} from the places of the points.
     */
    private List<Integer> series(int x, List<Integer> rows, List<Integer> apparent) {
        List<Integer> series = new ArrayList<>(
                fields.items("series").stream().map(this::column).toList());
        for (int column = 0; column < table.columns().size(); column++) {
            if (table.columns().get(column).key()
                    && column != x
                    && !series.contains(column)
                    && !apparent.contains(column)) {
                long apart = distinct(x, series, rows);
                if (apart == rows.size()) {
                    break;
                }
                series.add(column);
                if (distinct(x, series, rows) == apart) {
                    series.remove(series.size() - 1);
                }
            }
        }
        return series;
    }

    private boolean repeats(int x, List<Integer> series, List<Integer> rows) {
        return distinct(x, series, rows) < rows.size();
    }

    private long distinct(int x, List<Integer> series, List<Integer> rows) {
        return rows.stream()
                .map(row -> Stream.concat(Stream.of(x), series.stream())
                        .map(column -> table.get(row, column))
                        .toList())
                .distinct()
                .count();
    }

    private void checkHeatmap(int x, List<Integer> y, List<Integer> series, List<Integer> rows) {
        for (String field : List.of("band", "limit", "overlay")) {
            if (fields.has(field)) {
                throw fields.get(field)
                        .refuse("a heatmap cannot show `" + field + "`; remove it, or pick another `type`");
            }
        }
        if (y.size() > 1) {
            throw fields.get("y").refuse("a heatmap colours by one column; give one as `y`, and its rows as `series`");
        }
        if (repeats(x, series, rows)) {
            throw fields.get("x").refuse("several rows fall on one square; tell them apart with `series` or `where`");
        }
    }

    private void checkOverlay(Input name, Table overlay, int x) {
        Column along = table.columns().get(x);
        int column = overlay.shape().match(along.name());
        if (column < 0 || (along.numeric() && !overlay.columns().get(column).numeric())) {
            throw name.refuse("`" + name.text() + "` needs a column `" + along.name() + "`"
                    + (along.numeric() ? " of numbers" : "") + ", to place its points along `x`");
        }
        if (overlay.columns().stream()
                .noneMatch(other -> other.numeric() && !other.name().equals(along.name()))) {
            throw name.refuse("`" + name.text() + "` needs a column of numbers besides `" + along.name() + "`");
        }
    }
}
