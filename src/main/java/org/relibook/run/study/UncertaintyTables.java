package org.relibook.run.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Interval;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.numerics.stats.Proportion;
import org.relibook.sampling.SampleSummary;
import org.relibook.sampling.SobolIndices;
import org.relibook.solver.Column;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/**
 * This class holds the numbers of an uncertainty study, and writes its tables. Samples are only ever added at the end, so
 * a snapshot can be read on another thread meanwhile.
 */
final class UncertaintyTables {
    private static final Set<String> SAMPLE_COLUMNS = Set.of("sample", "measure");

    /** These are the sums over the first {@code count} samples, at their draws A. */
    private record Totals(int count, double below, double above, int meeting, int surely, int possibly) {}

    private final Study.Uncertainty study;
    private final double[][] draws;

    /** It has a row for each solve of a sample: A, B, and the mixtures. */
    private final double[][] measures;

    private Totals totals = new Totals(0, 0, 0, 0, 0, 0);

    @SuppressWarnings("NullAway.Init")
    private Reading example;

    UncertaintyTables(Study.Uncertainty study, int solvesEach) {
        this.study = study;
        draws = new double[study.laws().size()][study.samples()];
        measures = new double[solvesEach][study.samples()];
    }

    void add(double[] drawn, List<MeasureSolver.Observation> observed) {
        int sample = totals.count();
        for (int input = 0; input < draws.length; input++) {
            draws[input][sample] = drawn[input];
        }
        for (int solve = 0; solve < measures.length; solve++) {
            measures[solve][sample] = observed.get(solve).value();
        }
        Reading reading = observed.get(0).measure();
        example = sample == 0 ? reading : example;
        Interval interval = reading.interval();
        int ends = meets(interval.low()) + meets(interval.high());
        totals = new Totals(
                sample + 1,
                totals.below() + (reading.asDouble() - interval.low()),
                totals.above() + (interval.high() - reading.asDouble()),
                totals.meeting() + meets(reading.asDouble()),
                totals.surely() + (ends == 2 ? 1 : 0),
                totals.possibly() + (ends > 0 ? 1 : 0));
    }

    private int meets(double value) {
        Study.Requirement requirement = study.requirement();
        return requirement != null && requirement.isMetBy(value) ? 1 : 0;
    }

    Supplier<Result> snapshot() {
        Totals soFar = totals;
        return () -> result(soFar, List.of(), () -> {});
    }

    Result result(List<Warning> ofModel, Runnable checkpoint) {
        return result(totals, ofModel, checkpoint);
    }

    private Result result(Totals sums, List<Warning> ofModel, Runnable checkpoint) {
        List<Warning> warnings = new ArrayList<>(ofModel);
        Table.Builder summary = new Table.Builder(summaryShape());
        Table.Builder inputs = new Table.Builder(inputsShape());
        if (sums.count() >= 2) {
            SampleSummary found = SampleSummary.of(measures[0], sums.count());
            summary.add(summaryRow(found, sums));
            boolean varies = addIndices(inputs, sums.count(), checkpoint);
            if (!varies) {
                warnings.add(
                        new Warning(
                                StudyFields.MEASURE,
                                "this measure is " + StudyColumns.brief(found.mean())
                                        + " in every sample, so no input has a share in it; vary other keys, or study another measure"));
            } else if (found.heavyTailed()) {
                warnings.add(
                        new Warning(
                                StudyFields.MEASURE,
                                "a few samples make most of the variance, so `mean`, `sd` and the indices may be far off, whatever their intervals say; go by the percentiles, study the logarithm with `ln(…)`, or take more samples"));
            }
        }
        return new Result(List.of(summary.build(), inputs.build(), samples(sums.count())), warnings);
    }

    /** All samples share a simulation's random numbers, so its error does not average out, and is added to the intervals. */
    private @Nullable Object[] summaryRow(SampleSummary found, Totals sums) {
        int count = sums.count();
        Study.Requirement requirement = study.requirement();
        Column source = example.column();
        boolean probability = source != null && source.type() == Column.Type.PROBABILITY;
        double low = found.low() - sums.below() / count;
        double high = found.high() + sums.above() / count;
        return new @Nullable Object[] {
            found.mean(),
            probability ? Math.max(0, low) : low,
            probability && found.p95() <= 1 ? Math.min(1, high) : high,
            found.sd(),
            found.p05(),
            found.p50(),
            found.p95(),
            requirement == null ? null : (double) sums.meeting() / count,
            requirement == null ? null : new Proportion(sums.surely(), count).low(),
            requirement == null ? null : new Proportion(sums.possibly(), count).high(),
            requirement == null ? null : requirement.limit()
        };
    }

    /** Returns whether the measure varies at all. */
    private boolean addIndices(Table.Builder table, int count, Runnable checkpoint) {
        SobolIndices.Estimate all = new SobolIndices.Estimate(1, 1, 1);
        List<Map.Entry<String, SobolIndices.Indices>> rows = new ArrayList<>();
        for (int input = 0; input < draws.length; input++) {
            checkpoint.run();
            String name = study.laws().get(input).key().name();
            Optional<SobolIndices.Indices> indices = draws.length == 1
                    ? SobolIndices.of(measures[0], measures[0], measures[0], count)
                            .map(varying -> new SobolIndices.Indices(all, all))
                    : SobolIndices.of(measures[0], measures[1], measures[input + 2], count);
            indices.ifPresentOrElse(
                    found -> rows.add(Map.entry(name, found)),
                    () -> table.add(name, null, null, null, null, null, null));
        }
        rows.sort(Comparator.comparingDouble(row -> -row.getValue().total().value()));
        for (Map.Entry<String, SobolIndices.Indices> row : rows) {
            SobolIndices.Estimate first = row.getValue().firstOrder();
            SobolIndices.Estimate total = row.getValue().total();
            table.add(row.getKey(), first.value(), first.low(), first.high(), total.value(), total.low(), total.high());
        }
        return !rows.isEmpty();
    }

    private Table samples(int count) {
        List<Column> columns = StudyColumns.joined(
                List.of(Column.number("sample", "", "From 1.").asKey()),
                study.laws().stream()
                        .map(law -> StudyColumns.key(law.key(), true, SAMPLE_COLUMNS))
                        .toList(),
                List.of(StudyColumns.measure("measure", study.measure().text(), example)));
        Table.Builder table = new Table.Builder(new TableShape(
                        "samples",
                        "The inputs that were drawn, and the measure at each draw.",
                        columns,
                        new TableShape.Plot("scatter", columns.get(1).name(), "measure")))
                .expecting(count);
        Object[] row = new Object[columns.size()];
        for (int sample = 0; sample < count; sample++) {
            row[0] = sample + 1;
            for (int input = 0; input < draws.length; input++) {
                row[input + 1] = draws[input][sample];
            }
            row[draws.length + 1] = measures[0][sample];
            table.add(row);
        }
        return table.build();
    }

    private TableShape summaryShape() {
        Study.Requirement requirement = study.requirement();
        String limit = requirement == null
                ? "at most or at least"
                : requirement.field().replace('_', ' ');
        return new TableShape(
                "summary",
                "The measure's distribution over the samples.",
                StudyColumns.joined(
                        StudyColumns.withInterval(
                                StudyColumns.measure("mean", "The measure's mean.", example), "", true),
                        List.of(
                                Column.number("sd", example.unit(), "Its standard deviation."),
                                StudyColumns.measure("p05", "One sample in twenty lies below this.", example),
                                StudyColumns.measure("p50", "The median.", example),
                                StudyColumns.measure("p95", "One sample in twenty lies above this.", example)),
                        StudyColumns.withInterval(
                                Column.probability("meets", "The share of samples that meet the requirement."),
                                "meets_",
                                true),
                        List.of(StudyColumns.measure("limit", "The measure should be " + limit + " this.", example))),
                new TableShape.Plot("", "", "p50"));
    }

    private static TableShape inputsShape() {
        return new TableShape(
                "inputs",
                "Each input's share of the measure's variance (Sobol indices), the largest first.",
                StudyColumns.joined(
                        List.of(Column.text("input", "The key that was varied.").asKey()),
                        StudyColumns.withInterval(
                                Column.number("first_order", "", "The share that would go if this input were known."),
                                "first_order_",
                                true),
                        StudyColumns.withInterval(
                                Column.number("total", "", "The share that would stay if all the others were known."),
                                "total_",
                                true)),
                new TableShape.Plot("bar", "input", "total"));
    }
}
