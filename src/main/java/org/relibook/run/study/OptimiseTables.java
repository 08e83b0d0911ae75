package org.relibook.run.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.solver.Column;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Warning;

/** This class keeps the trials of an optimisation in their order, and writes its tables. */
final class OptimiseTables {
    /** The column `method` says this if no point was left out. */
    static final String EXHAUSTIVE = "tried everything";

    private static final Set<String> OWN_COLUMNS =
            Set.of("trial", "measure", "low", "high", "solves", "method", "feasible");

    /** A trial points to the one before it, so that the list up to it never changes and any thread may read it. */
    private record Trial(
            List<Double> point,
            Reading measure,
            boolean feasible,
            @Nullable Trial before) {}

    private final Study.Optimise study;
    private final boolean sampled;
    private @Nullable Trial last;

    OptimiseTables(Study.Optimise study, boolean sampled) {
        this.study = study;
        this.sampled = sampled;
    }

    void add(List<Double> point, Reading measure, boolean feasible) {
        last = new Trial(point, measure, feasible, last);
    }

    Supplier<Result> snapshot() {
        Trial soFar = requireNonNull(last);
        return () ->
                new Result(List.of(new Table.Builder(bestShape(soFar.measure())).build(), points(soFar)), List.of());
    }

    /** {@code best} and {@code measure} are null if nothing meets the constraints. */
    Result result(
            @Nullable List<Double> best,
            @Nullable Reading measure,
            long solves,
            boolean exhaustive,
            List<Warning> warnings) {
        Trial all = requireNonNull(last);
        Table.Builder table = new Table.Builder(bestShape(all.measure()));
        table.add(StudyColumns.<@Nullable Object>joined(
                        best == null ? Collections.nCopies(study.ranges().size(), null) : labels(best),
                        StudyColumns.valuesWithInterval(measure, sampled),
                        List.of(solves, exhaustive ? EXHAUSTIVE : "searched"))
                .toArray());
        return new Result(List.of(table.build(), points(all)), List.copyOf(warnings));
    }

    private List<Object> labels(List<Double> point) {
        return IntStream.range(0, point.size())
                .mapToObj(index -> study.ranges().get(index).labelAt(point.get(index)))
                .toList();
    }

    private List<Column> keys() {
        return study.ranges().stream()
                .map(range -> StudyColumns.key(range.key(), range.isNumeric(), OWN_COLUMNS))
                .toList();
    }

    private TableShape bestShape(Reading example) {
        return new TableShape(
                "best",
                (study.maximise() ? "The greatest" : "The least") + " measure that meets the constraints"
                        + (sampled ? ", judged again on runs that the search never saw." : "."),
                StudyColumns.joined(
                        keys(),
                        StudyColumns.measureWithInterval(study.measure(), example, sampled),
                        List.of(
                                StudyColumns.SOLVES,
                                Column.text("method", "Whether it tried everything, or searched."))),
                new TableShape.Plot("", "", "measure"));
    }

    private Table points(Trial latest) {
        Deque<Trial> trials = new ArrayDeque<>();
        for (Trial trial = latest; trial != null; trial = trial.before()) {
            trials.addFirst(trial);
        }
        Table.Builder table = new Table.Builder(new TableShape(
                "points",
                "Every point that was tried, in order.",
                StudyColumns.joined(
                        List.of(Column.number("trial", "", "From 1.").asKey()),
                        keys(),
                        List.of(
                                StudyColumns.measure("measure", study.measure().text(), latest.measure()),
                                Column.text("feasible", "Whether it meets the constraints."))),
                new TableShape.Plot("scatter", "trial", "measure")));
        int number = 0;
        for (Trial trial : trials) {
            table.add(StudyColumns.<Object>joined(
                            List.of(++number),
                            labels(trial.point()),
                            List.of(trial.measure().asDouble(), trial.feasible()))
                    .toArray());
        }
        return table.build();
    }
}
