package org.relibook.run.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.relibook.notebook.fields.GoalVerdict;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.study.Study;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.numerics.search.Axis;
import org.relibook.numerics.univariate.CrossingSearch.Bracket;
import org.relibook.run.study.GoalCurve.View;
import org.relibook.solver.Result;
import org.relibook.solver.Warning;

/** This runner finds the value of one key at which a measure starts or stops meeting its limit. */
final class GoalRunner implements StudyRunner {
    /** A goal is allowed so many solves when it is sized: enough for a scan, and for bisecting a jump. */
    private static final int ALLOWANCE = 60;

    /** A solver's error is worth a warning if it leaves the value in doubt by this share of itself. */
    private static final double NOTABLE_DOUBT = 1e-3;

    private final Study.Goal goal;
    private final boolean sampled;
    private final List<Warning> warnings = new ArrayList<>();

    @SuppressWarnings("NullAway.Init")
    private GoalCurve curve;

    GoalRunner(Study.Goal goal, boolean sampled) {
        this.goal = goal;
        this.sampled = sampled;
    }

    @Override
    public Size size() {
        double solves = Math.min(goal.range().axis().count(), ALLOWANCE);
        return new Size(solves, false, solves, 0);
    }

    @Override
    public Result run(MeasureSolver solver) {
        GoalTables tables = new GoalTables(goal, sampled);
        curve = new GoalCurve(goal, sampled, solver, () -> {
            NavigableMap<Double, MeasureSolver.Observation> soFar = new TreeMap<>(curve.tried());
            solver.offer(() -> tables.result(soFar, null, List.of()));
        });
        List<Double> scanned = GoalScan.scan(goal, curve, sampled);
        List<Bracket> changes = curve.changesAmong(scanned);
        GoalTables.Answer answer = changes.isEmpty() ? unchanging(scanned) : crossing(scanned, changes);
        curve.tried().entrySet().stream()
                .filter(point -> Double.isInfinite(point.getValue().value()))
                .findFirst()
                .ifPresent(point -> warn(
                        StudyFields.MEASURE,
                        "the measure is infinite at " + describe(point.getKey()) + ", which counts as "
                                + (curve.holds(point.getKey(), View.ESTIMATE) ? "meeting" : "missing")
                                + " the limit; if that is not meant, narrow the range"));
        return tables.result(curve.tried(), answer, warnings);
    }

    private GoalTables.Answer unchanging(List<Double> scanned) {
        boolean holds = curve.holds(scanned.get(0), View.ESTIMATE);
        boolean sure = scanned.stream().allMatch(curve::isSure);
        String where = holds ? GoalVerdict.EVERYWHERE : GoalVerdict.NOWHERE;
        warn(
                goal.requirement().field(),
                "this holds " + where + " in the range"
                        + (scanned.size() < goal.range().axis().count()
                                ? ", as far as " + scanned.size() + " values show"
                                : "")
                        + (sure ? "" : ", though in part only within the sampling's interval") + ": " + atBothEnds()
                        + "; change the range, or " + (holds ? "tighten" : "ease") + " the limit");
        double nearest = scanned.stream()
                .min(Comparator.comparingDouble(place ->
                        Math.abs(curve.at(place).value() - goal.requirement().limit())))
                .orElseThrow();
        warnings.addAll(MeasureSolver.warningsAt(curve.at(nearest), curve.changes(nearest)));
        return new GoalTables.Answer(Double.NaN, Double.NaN, Double.NaN, where);
    }

    private GoalTables.Answer crossing(List<Double> scanned, List<Bracket> changes) {
        // Near the limit, a simulation's noise alone can turn the verdict back and forth.
        List<Bracket> sureChanges =
                curve.changesAmong(scanned.stream().filter(curve::isSure).toList());
        Bracket start = changes.stream()
                .filter(change -> sureChanges.isEmpty()
                        || (change.low() >= sureChanges.get(0).low()
                                && change.high() <= sureChanges.get(0).high()))
                .findFirst()
                .orElseThrow();
        Bracket found = curve.narrow(start, View.ESTIMATE);
        boolean fromValue = found.meeting() > found.failing();
        String holds = fromValue ? GoalVerdict.FROM_THERE_ON : GoalVerdict.UP_TO_THERE;
        if (sureChanges.size() > 1) {
            holds = GoalVerdict.IN_PATCHES;
            Bracket next = sureChanges.get(1);
            warn(
                    goal.requirement().field(),
                    "whether this holds changes more than once in the range, and `value` is only the first change; the next lies between "
                            + label(next.low()) + " and " + label(next.high()) + ", and " + atBothEnds()
                            + "; narrow the range to one change");
        }
        warnings.addAll(MeasureSolver.warningsAt(curve.at(found.meeting()), curve.changes(found.meeting())));
        if (!sampled) {
            warnOfSolverError(start, found);
            return new GoalTables.Answer(found.meeting(), found.low(), found.high(), holds);
        }
        if (curve.tried().keySet().stream().allMatch(place -> curve.widthAt(place) == 0)) {
            warnings.add(StudyColumns.noIntervalWarning(StudyFields.MEASURE));
            return new GoalTables.Answer(found.meeting(), Double.NaN, Double.NaN, holds);
        }
        double cautious = endOfDoubt(found.meeting(), found.failing(), View.AT_WORST);
        double daring = endOfDoubt(found.failing(), found.meeting(), View.AT_BEST);
        if (Double.isNaN(cautious) || Double.isNaN(daring)) {
            warnings.add(
                    StudyPlan.warningAt(
                            goal.range().key(),
                            "the interval that sampling leaves for `value` reaches past the range, so it has an open end; widen the range, or simulate more runs"));
        }
        return new GoalTables.Answer(
                found.meeting(), fromValue ? daring : cautious, fromValue ? cautious : daring, holds);
    }

    /**
     * Goes outwards from one end of the final bracket, to where an end of the measure's interval has that end's verdict too.
     * Returns NaN if the range ends first.
     */
    private double endOfDoubt(double from, double awayFrom, View view) {
        boolean verdict = curve.holds(from, View.ESTIMATE);
        List<Double> outwards = List.copyOf(
                from > awayFrom
                        ? curve.tried().tailMap(from, true).keySet()
                        : curve.tried().headMap(from, true).descendingKeySet());
        double inner = awayFrom;
        for (double place : outwards) {
            if (curve.holds(place, view) == verdict) {
                Bracket bracket = curve.narrow(verdict ? new Bracket(place, inner) : new Bracket(inner, place), view);
                // A whole value is one at which the limit is met. Between two others, the outer is the safer.
                return verdict || goal.range().axis().isDiscrete() ? bracket.meeting() : bracket.failing();
            }
            inner = place;
        }
        return Double.NaN;
    }

    private void warnOfSolverError(Bracket scanned, Bracket found) {
        double place = found.meeting();
        boolean inDoubt;
        if (goal.range().axis().isDiscrete()) {
            inDoubt = DoubleStream.of(place, found.failing())
                    .anyMatch(end -> curve.holds(end, View.AT_BEST) != curve.holds(end, View.AT_WORST));
        } else {
            double rise = Math.abs(curve.at(scanned.meeting()).value()
                    - curve.at(scanned.failing()).value());
            inDoubt = curve.widthAt(place) / 2 * (scanned.high() - scanned.low())
                    > NOTABLE_DOUBT * Math.abs(place) * rise;
        }
        if (inDoubt) {
            warn(
                    StudyFields.MEASURE,
                    "the measure's own error or interval is enough to move `value`, so its last digits are in doubt; ask the solve cell for a finer accuracy");
        }
    }

    private String atBothEnds() {
        Axis axis = goal.range().axis();
        return "the measure is " + StudyColumns.brief(curve.at(axis.low()).value()) + " at " + describe(axis.low())
                + " and " + StudyColumns.brief(curve.at(axis.high()).value()) + " at " + describe(axis.high());
    }

    private String describe(double place) {
        return goal.range().key().name() + " = " + label(place);
    }

    private String label(double place) {
        return StudyColumns.brief((Double) goal.range().labelAt(place));
    }

    private void warn(String field, String message) {
        warnings.add(new Warning(field, message));
    }
}
