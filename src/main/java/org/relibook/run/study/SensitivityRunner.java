package org.relibook.run.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.expression.Interval;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.numerics.univariate.Elasticity;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This runner moves one input at a time, and ranks the inputs by how far the measure follows. */
final class SensitivityRunner implements StudyRunner {
    /** An input is allowed so many solves when the study is sized: its two ends, and a few steps for its slope. */
    private static final int ALLOWANCE = 12;

    private static final double PROMISED_ERROR = 1e-4;

    /** An elasticity with a larger error than this is left out. */
    private static final double USELESS_ERROR = 1e-2;

    /** A row is one input with the measure at its two ends. The elasticity and its interval are NaN where there is none. */
    private record Row(Study.Swing swing, Reading low, Reading high, double elasticity, Interval elasticityInterval) {
        double size() {
            return Math.abs(high.asDouble() - low.asDouble());
        }
    }

    private final Study.Sensitivity study;
    private final boolean sampled;
    private final List<Warning> warnings;

    SensitivityRunner(Study.Sensitivity study, boolean sampled) {
        this.study = study;
        this.sampled = sampled;
        warnings = new ArrayList<>(study.warnings());
    }

    @Override
    public Size size() {
        int inputs = study.swings().size();
        return new Size(1 + (double) inputs * (sampled ? 2 : ALLOWANCE), false, inputs, 0);
    }

    @Override
    public Result run(MeasureSolver solver) {
        List<List<Value.Entry>> points = new ArrayList<>(List.of(List.of()));
        for (Study.Swing swing : study.swings()) {
            points.add(changes(swing, swing.low()));
            points.add(changes(swing, swing.high()));
        }
        List<MeasureSolver.Observation> observed = solver.solve(points);
        IntStream.range(0, points.size())
                .forEach(point -> solver.requireFinite(observed.get(point), points.get(point)));
        Reading present = observed.get(0).measure();
        warnings.addAll(MeasureSolver.warningsAt(observed.get(0), List.of()));
        List<Row> rows = new ArrayList<>();
        for (Study.Swing swing : study.swings()) {
            int first = 1 + 2 * rows.size();
            rows.add(new Row(
                    swing,
                    observed.get(first).measure(),
                    observed.get(first + 1).measure(),
                    Double.NaN,
                    Interval.exactly(Double.NaN)));
        }
        for (int index = 0; index < rows.size(); index++) {
            List<Row> soFar = List.copyOf(rows);
            solver.offer(() -> new Result(List.of(table(soFar, present)), List.of()));
            if (!rows.get(index).swing().input().isWhole() && present.asDouble() != 0) {
                rows.set(index, sampled ? withSecant(rows.get(index)) : withSlope(rows.get(index), present, solver));
            }
        }
        warnOfWhole(rows, present);
        return new Result(List.of(table(rows, present)), warnings);
    }

    /** A point that changes nothing is the present one, and so is found in the cache. */
    private static List<Value.Entry> changes(Study.Swing swing, double value) {
        return value == swing.input().value() ? List.of() : List.of(swing.key().at(value));
    }

    private Row withSlope(Row row, Reading present, MeasureSolver solver) {
        Study.Swing swing = row.swing();
        double x = swing.input().value();
        if (swing.step().down() == 0 && swing.step().up() == 0) {
            return row;
        }
        Elasticity found = Elasticity.of(
                x,
                present.asDouble(),
                swing.step().down(),
                swing.step().up(),
                values ->
                        solver
                                .solve(DoubleStream.of(values)
                                        .mapToObj(value -> changes(swing, value))
                                        .toList())
                                .stream()
                                .mapToDouble(MeasureSolver.Observation::value)
                                .toArray());
        double error = found.error() / Math.max(1, Math.abs(found.value()));
        boolean usable = error <= USELESS_ERROR;
        if (!(error <= PROMISED_ERROR)) {
            warnings.add(StudyPlan.warningAt(
                    swing.key(),
                    usable
                            ? "the elasticity of `" + swing.key().name() + "` is only good to about "
                                    + Decimals.rounded(found.error(), 1)
                                    + ", since the measure is not quite smooth; ask the solve cell for a finer accuracy"
                            : "the measure has a corner or a jump at the present `"
                                    + swing.key().name() + "`, so it has no elasticity; go by its swing"));
        }
        return new Row(swing, row.low(), row.high(), usable ? found.value() : Double.NaN, row.elasticityInterval());
    }

    /** A simulation's estimate moves in steps, so its slope is taken across the whole swing. */
    private static Row withSecant(Row row) {
        double across = Math.log(row.swing().high() / row.swing().low());
        DoubleBinaryOperator secant = (low, high) -> {
            double slope = Math.log(high / low) / across;
            return Double.isFinite(slope) && Double.isFinite(across) ? slope + 0.0 : Double.NaN;
        };
        Interval low = row.low().interval();
        Interval high = row.high().interval();
        double one = secant.applyAsDouble(low.high(), high.low());
        double other = secant.applyAsDouble(low.low(), high.high());
        return new Row(
                row.swing(),
                row.low(),
                row.high(),
                secant.applyAsDouble(row.low().asDouble(), row.high().asDouble()),
                low.isExact() && high.isExact()
                        ? Interval.exactly(Double.NaN)
                        : new Interval(Math.min(one, other), Math.max(one, other)));
    }

    private void warnOfWhole(List<Row> rows, Reading present) {
        if (rows.stream().noneMatch(row -> row.size() > 0)) {
            warnings.add(new Warning(
                    StudyFields.MEASURE,
                    "no input moves this measure from " + StudyColumns.brief(present.asDouble())
                            + "; give the keys wider ranges, or study another measure"));
        } else if (sampled
                && rows.stream()
                        .allMatch(row -> row.low().interval().isExact()
                                && row.high().interval().isExact())) {
            warnings.add(StudyColumns.noIntervalWarning(StudyFields.MEASURE));
        } else if (sampled
                && rows.stream()
                        .allMatch(
                                row -> row.low().interval().overlaps(row.high().interval()))) {
            warnings.add(
                    new Warning(
                            StudyFields.MEASURE,
                            "every swing is within the sampling's interval, so their order is in doubt; simulate more runs, or give the keys wider ranges"));
        }
    }

    private Table table(List<Row> rows, Reading present) {
        Table.Builder table = new Table.Builder(shape(present));
        rows.stream()
                .sorted(Comparator.comparingDouble(row -> -row.size()))
                .forEach(row -> table.add(StudyColumns.<Object>joined(
                                List.of(
                                        row.swing().key().name(),
                                        row.swing().input().value(),
                                        row.swing().low(),
                                        row.swing().high(),
                                        row.low().asDouble(),
                                        row.high().asDouble()),
                                withInterval(row.size(), swingInterval(row)),
                                withInterval(row.elasticity(), row.elasticityInterval()),
                                List.of(present.asDouble()))
                        .toArray()));
        return table.build();
    }

    private List<Object> withInterval(double value, Interval interval) {
        return sampled ? List.of(value, interval.low(), interval.high()) : List.of(value);
    }

    /** The two ends share their random numbers, so taking their intervals as they are errs on the wide side. */
    private static Interval swingInterval(Row row) {
        Interval low = row.low().interval();
        Interval high = row.high().interval();
        if (row.swing().low() == row.swing().high() || (low.isExact() && high.isExact())) {
            return Interval.exactly(Double.NaN);
        }
        return new Interval(
                Math.max(0, Math.max(high.low() - low.high(), low.low() - high.high())),
                Math.max(high.high() - low.low(), low.high() - high.low()));
    }

    private TableShape shape(Reading example) {
        Column swing = Column.number("swing", example.unit(), "How far apart those two are.");
        Column elasticity = Column.number(
                "elasticity",
                "",
                "By how many per cent the measure changes for one per cent of the input"
                        + (sampled ? ", from `low` to `high`." : ", at its present value."));
        return new TableShape(
                "inputs",
                "Each input moved by itself, the largest swing first.",
                StudyColumns.joined(
                        List.of(
                                Column.text("input", "The key that was varied.").asKey(),
                                Column.number("value", "", "Its present value."),
                                Column.number("low", "", "The lower value that was tried."),
                                Column.number("high", "", "The higher value that was tried."),
                                StudyColumns.measure("measure_low", "The measure with the input at `low`.", example),
                                StudyColumns.measure("measure_high", "The measure with the input at `high`.", example)),
                        StudyColumns.withInterval(swing, "swing_", sampled),
                        StudyColumns.withInterval(elasticity, "elasticity_", sampled),
                        List.of(StudyColumns.measure("measure", study.measure().text(), example))),
                new TableShape.Plot("bar", "input", "swing"));
    }
}
