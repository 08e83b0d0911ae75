package org.relibook.notebook.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.measure.Estimate;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/**
 * This class chooses the chart that shows how a table's rows differ. It starts from the plot that the table declares,
 * and departs from it where a target judges another figure, or the values would hide the difference.
 */
final class ChartSuggestion {
    /** Such columns tell how exact another figure is, and are no figure of their own. */
    private static final Pattern ACCURACY = Pattern.compile("(.*_)?(low|high|error|error_bound|runs)");

    private static final double NEAR_ONE = 0.9;
    /** Bars look alike if they differ by less than this share of the tallest. */
    private static final double ALIKE = 0.1;
    /** So many paths or towers can all have a curve; of more, only the weakest get one. */
    private static final int FEW_CURVES = 3;

    private final Table table;
    private final TableShape.Plot plot;
    private List<Integer> rows;
    private String where = "";

    ChartSuggestion(Table table) {
        this.table = table;
        plot = table.shape().plot();
        rows = IntStream.range(0, table.rows()).boxed().toList();
    }

    String source(String data) {
        int declared = table.shape().indexOf(plot.y());
        int y = declared >= 0 ? declared : table.columns().size() - 1;
        if (!isJudged(y)) {
            y = find(this::isJudged).orElse(y);
        }
        boolean answers = Chart.Quantity.differsByRow(table, y);
        if (answers) {
            keepLikeAnswers(y);
        } else if (values(y).length == 0 || !column(y).numeric()) {
            y = find(other -> isFigure(other) && values(other).length > 0).orElse(y);
        }
        String start = "data: " + YamlText.quote(data) + "\n";
        if (rows.size() == 1) {
            return isSampled(y)
                    ? start + "type: scatter\ny: " + name(y) + band(y) + where
                    : start + "type: bar\ny: " + (answers ? name(y) : likeColumns(y)) + where;
        }
        if (table.columns().size() == 1) {
            return start + "type: scatter\ny: " + name(y);
        }
        int part = part();
        OptionalInt swept = answers || !isJudged(y) ? OptionalInt.empty() : sweptBefore(part);
        if (swept.isPresent()) {
            keepWeakest(part, y);
            return start + view(swept.getAsInt(), asLoss(swept.getAsInt(), y)) + "\nseries: " + name(part) + where;
        }
        int x = along(y);
        int shown = answers ? y : asLoss(x, y);
        return start + view(x, answers || isJudged(shown) ? shown : varying(x, shown)) + where;
    }

    /** Returns the last key if it names parts of the model, such as towers, and otherwise -1. */
    private int part() {
        int last = IntStream.range(0, table.columns().size())
                .filter(index -> column(index).key())
                .max()
                .orElse(-1);
        // Trials are declared as points, and are no parts. A swept text is none either, though it looks like a path.
        boolean parts = last >= 0
                && !plot.type().equals("scatter")
                && (column(last).namesParts()
                        || (!column(last).numeric() && column(last).name().equals(plot.x())));
        return parts && distinct(last) > 1 ? last : -1;
    }

    private OptionalInt sweptBefore(int part) {
        // A sweep's columns come before the table's own.
        return find(x -> x < part && column(x).key() && !Chart.namesRows(column(x)) && distinct(x) > 1);
    }

    /** Keeps the parts that it takes to show the worst figure of every point. Of parts that tie, one is enough. */
    private void keepWeakest(int part, int y) {
        if (distinct(part) <= FEW_CURVES) {
            return;
        }
        double sign = Objects.requireNonNull(column(y).target()).atLeast() ? 1 : -1;
        Map<List<String>, List<Integer>> points = rows.stream()
                .filter(row -> !Double.isNaN(table.number(row, y)))
                .sorted(Comparator.comparingDouble(row -> sign * table.number(row, y)))
                .collect(Collectors.groupingBy(
                        row -> IntStream.range(0, part)
                                .mapToObj(key -> table.text(row, key))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Set<String> kept = new LinkedHashSet<>();
        for (List<Integer> point : points.values()) {
            int worst = point.get(0);
            if (point.stream()
                    .noneMatch(row -> kept.contains(table.text(row, part)) && !differs(y, List.of(worst, row)))) {
                kept.add(table.text(worst, part));
            }
        }
        String wanted = list(List.copyOf(kept), column(part).numeric() ? text -> text : YamlText::quote);
        where = "\nwhere: {" + name(part) + ": " + wanted + "}";
        rows = rows.stream().filter(row -> kept.contains(table.text(row, part))).toList();
    }

    private boolean isJudged(int index) {
        return column(index).target() != null && values(index).length > 0;
    }

    private String view(int x, int y) {
        double[] ys = values(y);
        String type = type(x);
        boolean banded = isSampled(y) || (type.equals("line") && !ends(y).isEmpty());
        boolean logY = ys.length > 1
                && ys[0] > 0
                && (!banded || values(ends(y).get(0))[0] > 0)
                && (isLoss(y) ? last(ys) >= 3 * ys[0] : last(ys) >= 1000 * ys[0] && lowerMedian(ys) < last(ys) / 20);
        if (type.equals("bar") && (banded || lookAlike(ys))) {
            // The axis of points need not start at 0, so it spreads them out.
            type = "scatter";
        }
        double[] xs = Arrays.stream(values(x)).distinct().toArray();
        // Values that crowd at the low end of a wide range were spaced by factors.
        boolean logX = !type.equals("bar")
                && !type.equals("step")
                && xs.length > 2
                && xs[0] > 0
                && last(xs) >= 10 * xs[0]
                && xs[xs.length / 2] < last(xs) / 2.5;
        String log = logX && logY ? "x, y" : logX ? "x" : logY ? "y" : "";
        return "type: " + type + "\nx: " + name(x) + "\ny: " + name(y)
                + (banded ? band(y) : "")
                + (log.isEmpty() ? "" : "\nlog: [" + log + "]");
    }

    private String type(int x) {
        boolean declared = column(x).name().equals(plot.x()) && !plot.type().isEmpty();
        boolean apart = table.columns().stream().anyMatch(Column::key) || distinct(x) == rows.size();
        if (declared && plot.type().equals("scatter")) {
            return "scatter";
        }
        if (!column(x).numeric()) {
            return apart ? "bar" : "scatter";
        }
        return declared ? plot.type() : column(x).key() ? "line" : "scatter";
    }

    /** Returns the column for the horizontal axis, which must differ from row to row and must not be {@code y}. */
    private int along(int y) {
        IntPredicate usable = x -> x != y && distinct(x) > 1;
        List<IntPredicate> preferred = List.of(
                x -> column(x).name().equals(plot.x()),
                x -> column(x).key() && column(x).numeric(),
                x -> column(x).key(),
                x -> !column(x).numeric(),
                x -> true);
        return preferred.stream()
                .flatMapToInt(wanted -> find(usable.and(wanted)).stream())
                .findFirst()
                .orElse(y == 0 ? 1 : 0);
    }

    /** Returns the loss in place of a delivery near 1. */
    private int asLoss(int x, int y) {
        double[] ys = values(y);
        if (ys.length > 0 && ys[ys.length / 2] >= NEAR_ONE) {
            OptionalInt complement = find(other ->
                    other != x && isComplement(other, y) && distinct(other) > 1 && (isJudged(other) || !isJudged(y)));
            if (complement.isPresent()) {
                return complement.getAsInt();
            }
        }
        return y;
    }

    /** Prefers a figure whose bars differ within a group, then one that differs at all, and y among equals. */
    private int varying(int x, int y) {
        Collection<List<Integer>> places = rows.stream()
                .collect(Collectors.groupingBy(row -> table.text(row, x)))
                .values();
        IntPredicate candidate = other -> other != x && isFigure(other);
        IntPredicate atOnePlace =
                figure -> !column(x).numeric() && places.stream().anyMatch(place -> differs(figure, place));
        if (atOnePlace.test(y)) {
            return y;
        }
        return find(candidate.and(atOnePlace))
                .orElseGet(() -> differs(y, rows)
                        ? y
                        : find(candidate.and(other -> differs(other, rows))).orElse(y));
    }

    /** Figures that differ only by rounding are the same. */
    private boolean differs(int column, List<Integer> among) {
        DoubleSummaryStatistics all = among.stream()
                .mapToDouble(row -> table.number(row, column))
                .filter(Double::isFinite)
                .summaryStatistics();
        return all.getCount() > 1 && all.getMax() - all.getMin() > 1e-12 * Math.abs(all.getMax());
    }

    /** A loss is a small probability whose complement is in the table too. */
    private boolean isLoss(int y) {
        return lowerMedian(values(y)) <= 1 - NEAR_ONE
                && find(other -> isComplement(y, other)).isPresent();
    }

    /** Keeps the probabilities, or else one other property, whichever comes first among those whose values differ. */
    private void keepLikeAnswers(int y) {
        Map<String, List<Integer>> sorts = new LinkedHashMap<>();
        for (int row : rows) {
            if (Double.isFinite(table.number(row, y))) {
                Chart.Quantity quantity = Chart.Quantity.of(table, row);
                sorts.computeIfAbsent(quantity.probability() ? "" : quantity.name(), sort -> new ArrayList<>())
                        .add(row);
            }
        }
        List<Integer> kept = sorts.values().stream()
                .filter(sort ->
                        sort.stream().map(row -> table.get(row, y)).distinct().count() > 1)
                .findFirst()
                .or(() -> sorts.values().stream().findFirst())
                .orElse(rows);
        int property = table.shape().indexOf(Chart.Quantity.PROPERTY);
        int name = table.shape().indexOf(Chart.Quantity.NAME);
        int by = kept.stream().anyMatch(row -> table.text(row, name).isEmpty()) ? property : name;
        List<String> wanted =
                kept.stream().map(row -> table.text(row, by)).distinct().toList();
        List<Integer> matching = rows.stream()
                .filter(row -> wanted.contains(table.text(row, by)))
                .toList();
        if (matching.size() < rows.size()) {
            where = "\nwhere: {" + name(by) + ": " + list(wanted) + "}";
            rows = matching;
        }
    }

    /** Figures can share an axis if they are all probabilities, or have one unit, and if they have the same target. */
    private String likeColumns(int y) {
        Column chosen = column(y);
        boolean comparable =
                chosen.type() == Column.Type.PROBABILITY || !chosen.unit().isEmpty();
        return list(IntStream.range(0, table.columns().size())
                .filter(other -> other == y
                        || (comparable
                                && isFigure(other)
                                && !isComplement(other, y)
                                && values(other).length > 0
                                && column(other).type() == chosen.type()
                                && column(other).unit().equals(chosen.unit())
                                && Objects.equals(column(other).target(), chosen.target())
                                && !lookAlike(new double[] {
                                    Math.min(table.number(rows.get(0), y), values(other)[0]),
                                    Math.max(table.number(rows.get(0), y), values(other)[0])
                                })))
                .mapToObj(other -> column(other).name())
                .toList());
    }

    /** Bars between 0.9 and 1 get an axis that starts just below them, so those look alike only if they are equal. */
    private static boolean lookAlike(double[] sorted) {
        if (sorted.length < 2) {
            return false;
        }
        double spread = last(sorted) - sorted[0];
        boolean spreadOut = sorted[0] >= NEAR_ONE && last(sorted) <= 1 && spread > 1e-12;
        return !spreadOut && spread <= ALIKE * Math.max(Math.abs(sorted[0]), Math.abs(last(sorted)));
    }

    private boolean isComplement(int first, int second) {
        return second >= 0
                && first != second
                && column(first).type() == Column.Type.PROBABILITY
                && column(second).type() == Column.Type.PROBABILITY
                && values(first).length > 0
                && rows.stream()
                        .allMatch(row -> table.get(row, first) == null
                                ? table.get(row, second) == null
                                : Math.abs(table.number(row, first) + table.number(row, second) - 1) < 1e-9);
    }

    private boolean isSampled(int y) {
        return !ends(y).isEmpty()
                && rows.stream().anyMatch(row -> !Estimate.of(table, row, y).isExact());
    }

    private String band(int y) {
        return "\nband: " + list(ends(y).stream().map(end -> column(end).name()).toList());
    }

    /** Returns the two columns that hold a figure's interval, or none. */
    private List<Integer> ends(int y) {
        boolean followed = Estimate.isFollowedByEnds(table, y);
        int low = followed ? y + 1 : table.shape().indexOf("low");
        int high = followed ? y + 2 : table.shape().indexOf("high");
        boolean found = low >= 0
                && high >= 0
                && low != y
                && high != y
                && values(low).length > 0
                && (followed
                        || rows.stream()
                                .noneMatch(row -> table.number(row, low) > table.number(row, y)
                                        || table.number(row, y) > table.number(row, high)));
        return found ? List.of(low, high) : List.of();
    }

    private boolean isFigure(int index) {
        return column(index).numeric()
                && !column(index).key()
                && !ACCURACY.matcher(column(index).name()).matches();
    }

    private OptionalInt find(IntPredicate wanted) {
        return IntStream.range(0, table.columns().size()).filter(wanted).findFirst();
    }

    /** Returns a column's finite numbers, lowest first. */
    private double[] values(int index) {
        return rows.stream()
                .mapToDouble(row -> table.number(row, index))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    private long distinct(int index) {
        return rows.stream()
                .map(row -> table.get(row, index))
                .filter(Objects::nonNull)
                .distinct()
                .count();
    }

    private Column column(int index) {
        return table.columns().get(index);
    }

    private String name(int index) {
        return YamlText.quote(column(index).name());
    }

    private static String list(List<String> texts) {
        return list(texts, YamlText::quote);
    }

    private static String list(List<String> texts, UnaryOperator<String> spelling) {
        String joined = texts.stream().map(spelling).collect(Collectors.joining(", "));
        return texts.size() == 1 ? joined : "[" + joined + "]";
    }

    private static double last(double[] values) {
        return values[values.length - 1];
    }

    private static double lowerMedian(double[] sorted) {
        return sorted[(sorted.length - 1) / 2];
    }
}
