package org.relibook.run.study;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.relibook.expression.Relation;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.study.Study;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.numerics.search.Axis;
import org.relibook.numerics.search.Optimiser;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** This runner finds the values of some keys at which a measure is least or greatest, among those that meet its constraints. */
final class OptimiseRunner implements StudyRunner {
    private static final int POLE_DIGITS = 13;

    private final Study.Optimise study;
    private final boolean sampled;
    private final boolean oneOfMany;
    private final List<Axis> axes;
    private final OptimiseTables tables;
    private final Map<List<Double>, MeasureSolver.Observation> tried = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();

    /** {@code oneOfMany} says that the cell has cases or a sweep, whose other answers stand even if this one has none. */
    OptimiseRunner(Study.Optimise study, boolean sampled, boolean oneOfMany) {
        this.study = study;
        this.sampled = sampled;
        this.oneOfMany = oneOfMany;
        axes = study.ranges().stream().map(Study.Range::axis).toList();
        tables = new OptimiseTables(study, sampled);
    }

    @Override
    public Size size() {
        long solves = Optimiser.maxEvaluations(axes, sampled);
        boolean exhaustive = Optimiser.isExhaustive(axes);
        return new Size(
                (double) solves + (sampled && exhaustive ? 1 : 0), exhaustive, exhaustive ? (double) solves : 0, 0);
    }

    @Override
    public Result run(MeasureSolver solver) {
        Optimiser.Outcome outcome = Optimiser.minimise(axes, points -> evaluate(points, solver), sampled);
        List<Double> best = outcome.point();
        MeasureSolver.Observation observed = requireNonNull(tried.get(best));
        boolean exhaustive = Optimiser.isExhaustive(axes);
        if (!outcome.evaluation().isFeasible()) {
            warnings.add(nothingFeasible(best, observed, exhaustive));
            return tables.result(null, null, solver.solves(), exhaustive, warnings);
        }
        solver.requireFinite(observed, changes(best));
        if (outcome.unbounded()) {
            throw noBound(
                    best,
                    "the measure keeps " + (study.maximise() ? "rising" : "falling")
                            + " the nearer the search comes to this point",
                    solver);
        }
        warnOfSearch(outcome);
        if (sampled) {
            // The winner of a search looks too good on the runs that picked it.
            observed = solver.solveOnFreshRuns(changes(best));
            warnOfSampling(observed);
        }
        warnings.addAll(MeasureSolver.warningsAt(observed, changes(best)));
        return tables.result(best, observed.measure(), solver.solves(), exhaustive, warnings);
    }

    private ProblemException noBound(List<Double> point, String evidence, MeasureSolver solver) {
        // The search stops a digit or two short of a pole, and those digits would hide where it is.
        List<Double> rounded = point.stream()
                .map(value -> new BigDecimal(value)
                        .round(new MathContext(POLE_DIGITS))
                        .doubleValue())
                .toList();
        return solver.at(
                changes(rounded),
                new ProblemException(
                        study.measure().span(),
                        evidence
                                + ", so it has no bound there and no optimum; keep the ranges or the constraints clear of this point, or study another measure"));
    }

    private List<Value.Entry> changes(List<Double> point) {
        return IntStream.range(0, point.size())
                .mapToObj(index -> {
                    Study.Range range = study.ranges().get(index);
                    return range.key().at(range.valueAt(point.get(index)));
                })
                .toList();
    }

    private List<Optimiser.Evaluation> evaluate(List<List<Double>> points, MeasureSolver solver) {
        List<MeasureSolver.Observation> observed = solver.solve(points.size(), index -> changes(points.get(index)));
        List<Optimiser.Evaluation> evaluations = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            MeasureSolver.Observation one = observed.get(index);
            Optimiser.Evaluation evaluation = new Optimiser.Evaluation(
                    objective(one),
                    verdicts(one).stream().map(OptimiseRunner::constraint).toList());
            if (evaluation.objective() == Double.NEGATIVE_INFINITY) {
                if (evaluation.isFeasible()) {
                    throw noBound(points.get(index), "the measure is infinite here", solver);
                }
                evaluation = new Optimiser.Evaluation(Double.POSITIVE_INFINITY, evaluation.constraints());
            }
            tried.put(points.get(index), one);
            tables.add(points.get(index), one.measure(), evaluation.isFeasible());
            evaluations.add(evaluation);
        }
        solver.offer(tables.snapshot());
        return evaluations;
    }

    private double objective(MeasureSolver.Observation observed) {
        return study.maximise() ? -observed.value() : observed.value();
    }

    private List<Measure.Verdict> verdicts(MeasureSolver.Observation observed) {
        List<Reading> readings = observed.readings();
        return IntStream.range(0, study.constraints().size())
                .mapToObj(index -> new Measure.Verdict(
                        readings.get(1 + 2 * index),
                        study.constraints().get(index).relation(),
                        readings.get(2 + 2 * index)))
                .toList();
    }

    private static Optimiser.Constraint constraint(Measure.Verdict verdict) {
        double left = verdict.left().asDouble();
        double right = verdict.right().asDouble();
        boolean met = verdict.holds();
        return switch (verdict.relation()) {
            case LESS, AT_MOST -> new Optimiser.Constraint(left, right, met);
            case GREATER, AT_LEAST -> new Optimiser.Constraint(-left, -right, met);
            case EQUAL -> new Optimiser.Constraint(met ? 0 : Math.abs(left - right), 0, met);
            case UNEQUAL -> new Optimiser.Constraint(met ? 0 : 1, 0, met);
        };
    }

    private Warning nothingFeasible(List<Double> nearest, MeasureSolver.Observation observed, boolean exhaustive) {
        List<Measure.Verdict> verdicts = verdicts(observed);
        int missed = IntStream.range(0, verdicts.size())
                .filter(index -> !verdicts.get(index).holds())
                .findFirst()
                .orElseThrow();
        Measure.Verdict verdict = verdicts.get(missed);
        return new Warning(
                StudyFields.SUBJECT_TO,
                null,
                (exhaustive ? "nothing meets the constraints" : "the search found nothing that meets the constraints")
                        + ", so there is no optimum; the nearest was " + MeasureSolver.describe(changes(nearest))
                        + ", where " + sides(missed, verdict) + "; "
                        + (verdict.relation() == Relation.EQUAL && !exhaustive
                                ? "a search can hardly hit `==`, so write `<=` or `>=`"
                                : "widen the ranges, or ease the constraints"),
                !oneOfMany);
    }

    private String sides(int constraint, Measure.Verdict verdict) {
        return "`" + study.constraints().get(constraint).written().text() + "` compares "
                + StudyColumns.brief(verdict.left().asDouble()) + " with "
                + StudyColumns.brief(verdict.right().asDouble());
    }

    private void warnOfSearch(Optimiser.Outcome outcome) {
        if (!outcome.settled()) {
            warn(
                    "the search ended before it settled, so this is only the best that it tried; narrow the ranges around it, or vary fewer keys");
        }
        boolean constant = tried.values().stream()
                .allMatch(each -> objective(each) == outcome.evaluation().objective());
        if (constant && tried.size() > 1) {
            warn(
                    "the measure is the same at every point, so this one is no better than another; vary other keys, or study another measure");
            return;
        }
        tried.entrySet().stream()
                .filter(point -> Double.isInfinite(point.getValue().value()))
                .map(point -> MeasureSolver.describe(changes(point.getKey())))
                .min(Comparator.naturalOrder())
                .ifPresent(point -> warn("the measure is infinite at " + point
                        + ", which was passed over; if that is not meant, narrow the ranges"));
        for (int index = 0; index < axes.size(); index++) {
            Study.Range range = study.ranges().get(index);
            double value = outcome.point().get(index);
            // A range from 0 upwards is taken to start there because less would mean nothing.
            boolean naturalZero = value == 0 && range.allowed().min() == Double.NEGATIVE_INFINITY && outcome.settled();
            boolean isRange = range.options().isEmpty() || range.allowed().powersOfTwo();
            double best = isRange ? (Double) range.labelAt(value) : Double.NaN;
            boolean couldGoOn =
                    (value == range.axis().low() && best > range.allowed().min() && !naturalZero)
                            || (value == range.axis().high()
                                    && best < range.allowed().max());
            if (couldGoOn && range.axis().count() > 1) {
                warnings.add(StudyPlan.warningAt(
                        range.key(),
                        "the best `" + range.key().name()
                                + "` is at the end of its range; a wider one may hold a better"));
            }
        }
    }

    private void warnOfSampling(MeasureSolver.Observation fresh) {
        if (fresh.readings().stream().allMatch(reading -> reading.interval().isExact())) {
            warnings.add(StudyColumns.noIntervalWarning(measureField()));
        }
        List<Measure.Verdict> verdicts = verdicts(fresh);
        for (int index = 0; index < verdicts.size(); index++) {
            Measure.Verdict verdict = verdicts.get(index);
            if (!verdict.holds() || verdict.isInDoubt()) {
                warnings.add(new Warning(
                        StudyFields.SUBJECT_TO,
                        "on fresh runs at the optimum, " + sides(index, verdict) + ", so it "
                                + (verdict.holds() ? "holds only within the sampling's interval" : "does not hold")
                                + "; simulate more runs, or constrain an end of the interval instead"));
            }
        }
    }

    private String measureField() {
        return study.maximise() ? StudyFields.MAXIMISE : StudyFields.MINIMISE;
    }

    private void warn(String message) {
        warnings.add(new Warning(measureField(), message));
    }
}
