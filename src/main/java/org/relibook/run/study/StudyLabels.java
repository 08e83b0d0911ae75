package org.relibook.run.study;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.solver.Column;
import org.relibook.solver.Phrases;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/**
 * This class declares the labels of a study's columns. A study's tables are shaped by what it finds, so these
 * declarations hold only names and labels, by which a stored result gets its labels back.
 */
public final class StudyLabels {
    private static final String LOWER = ", lower end";
    private static final String UPPER = ", upper end";

    /** This matches `table.column` and `table.row.column`. */
    private static final Pattern FIGURE = Pattern.compile("(\\w+)\\.(?:([A-Za-z_]\\w*)\\.)?(\\w+)");

    /** This also matches a row whose key is quoted or a number. */
    private static final Pattern IN_COLUMN = Pattern.compile("(\\w+)\\.(?:(?:\\w+|\"[^\"]*\")\\.)?(\\w+)");

    private static final Pattern EXTREME = Pattern.compile("(max|min)\\((\\w+\\.\\w+)\\)");

    private final Map<String, String> labels = new LinkedHashMap<>();
    private final Set<String> verdicts = new HashSet<>();

    private StudyLabels() {}

    /** {@code written} are the fields of the plan's cell. */
    public static List<TableShape> of(StudyPlan plan, Value.Mapping written) {
        String measure = measure(plan, written);
        Map<String, String> keys = plan.captions();
        List<TableShape> tables = switch (plan.method()) {
            case SENSITIVITY -> List.of(sensitivity(measure));
            case GOAL -> goal(measure, keys);
            case OPTIMISE -> optimise(measure, keys);
            case UNCERTAINTY -> uncertainty(measure, keys);
        };
        return tables.stream().map(table -> withInputs(table, keys)).toList();
    }

    private static TableShape withInputs(TableShape table, Map<String, String> keys) {
        return new TableShape(
                table.name(),
                table.help(),
                table.columns().stream()
                        .map(column -> column.name().equals("input") ? column.withWords(keys) : column)
                        .toList(),
                table.plot());
    }

    /** Finds the scenario's target for a measure that is one figure of a column, or the worst of that column. */
    static Optional<Target> target(StudyPlan plan, Value.Mapping written) {
        String text = measureText(written);
        Matcher extreme = EXTREME.matcher(text);
        if (extreme.matches()) {
            return Optional.ofNullable(plan.targets().get(extreme.group(2)))
                    .filter(target -> target.atLeast() == extreme.group(1).equals("min"));
        }
        Matcher figure = IN_COLUMN.matcher(text);
        return figure.matches()
                ? Optional.ofNullable(plan.targets().get(figure.group(1) + "." + figure.group(2)))
                : Optional.empty();
    }

    private static String measureText(Value.Mapping written) {
        return Stream.of(StudyFields.MEASURE, StudyFields.MAXIMISE, StudyFields.MINIMISE)
                .flatMap(field -> Stream.ofNullable(written.get(field)))
                .map(value -> value.text().strip())
                .findFirst()
                .orElse("Measure");
    }

    /** A measure that names one figure, or a column's extreme, is put in words. Any other is called as it is written. */
    private static String measure(StudyPlan plan, Value.Mapping written) {
        String text = measureText(written);
        Matcher extreme = EXTREME.matcher(text);
        if (!extreme.matches()) {
            return inWords(text, plan).orElse(text);
        }
        return inWords(extreme.group(2), plan)
                .map(words -> words + " (" + extreme.group(1) + "imum)")
                .orElse(text);
    }

    private static Optional<String> inWords(String name, StudyPlan plan) {
        Matcher figure = FIGURE.matcher(name);
        if (!figure.matches()) {
            return Optional.empty();
        }
        String row = figure.group(2);
        String column = figure.group(3);
        return plan.resolver().analysis().tables().stream()
                .filter(table -> table.name().equals(figure.group(1)))
                .findFirst()
                .map(table -> table.indexOf(column) < 0
                        ? Phrases.inWords(column)
                        : table.columns().get(table.indexOf(column)).label())
                .filter(label -> !label.isEmpty())
                .map(label ->
                        row == null ? label : column.equals("value") ? Phrases.inWords(row) : label + " of " + row);
    }

    private static TableShape sensitivity(String measure) {
        return new StudyLabels()
                .with("input", "Input")
                .with("value", "Present value")
                .with("low", "Lower value tried")
                .with("high", "Higher value tried")
                .with("measure_low", "Result at the lower value")
                .with("measure_high", "Result at the higher value")
                .withEnds("swing", "Swing", "swing_")
                .withEnds("elasticity", "Elasticity", "elasticity_")
                .with("measure", measure)
                .table("inputs", Map.of());
    }

    private static List<TableShape> goal(String measure, Map<String, String> keys) {
        return List.of(
                new StudyLabels()
                        .with("input", "Input")
                        .withEnds("value", "Value needed", "")
                        .with("error_bound", "Error bound of the value")
                        .with("measure", measure)
                        .with("solves", "Points tried")
                        .with("limit", "Limit")
                        .with("holds", "Where it holds")
                        .with("least", "Least safe value")
                        .with("greatest", "Greatest safe value")
                        .table("goal", Map.of()),
                new StudyLabels()
                        .withEnds("measure", measure, "")
                        .withVerdict("holds", "Holds")
                        .table("points", keys));
    }

    private static List<TableShape> optimise(String measure, Map<String, String> keys) {
        StudyLabels both = new StudyLabels()
                .withEnds("measure", measure, "")
                .with("solves", "Points tried")
                .with("method", "Method")
                .with("trial", "Trial")
                .withVerdict("feasible", "Meets the constraints");
        return List.of(both.table("best", keys), both.table("points", keys));
    }

    private static List<TableShape> uncertainty(String measure, Map<String, String> keys) {
        return List.of(
                new StudyLabels()
                        .withEnds("mean", "Mean", "")
                        .with("sd", "Standard deviation")
                        .with("p05", "5th percentile")
                        .with("p50", "Median")
                        .with("p95", "95th percentile")
                        .withEnds("meets", "Share that meets the limit", "meets_")
                        .with("limit", "Limit")
                        .table("summary", Map.of()),
                new StudyLabels()
                        .with("input", "Input")
                        .withEnds("first_order", "Share of the variance alone", "first_order_")
                        .withEnds("total", "Share of the variance in all", "total_")
                        .table("inputs", Map.of()),
                new StudyLabels()
                        .with("sample", "Sample")
                        .with("measure", measure)
                        .table("samples", keys));
    }

    private StudyLabels with(String column, String label) {
        labels.put(column, label);
        return this;
    }

    private StudyLabels withVerdict(String column, String label) {
        verdicts.add(column);
        return with(column, label);
    }

    private StudyLabels withEnds(String column, String label, String prefix) {
        return with(column, label).with(prefix + "low", label + LOWER).with(prefix + "high", label + UPPER);
    }

    /** A varied key that has the name of one of the table's own columns gives way, as it does in the table. */
    private TableShape table(String name, Map<String, String> keys) {
        Map<String, String> all = new LinkedHashMap<>(labels);
        keys.forEach((key, label) -> all.put((labels.containsKey(key) ? StudyColumns.VARIED : "") + key, label));
        return new TableShape(
                name,
                "",
                all.entrySet().stream()
                        .map(column -> Column.text(column.getKey(), "")
                                .labelled(column.getValue())
                                .givingVerdicts(verdicts.contains(column.getKey())))
                        .toList(),
                TableShape.Plot.NONE);
    }
}
