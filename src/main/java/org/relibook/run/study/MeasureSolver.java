package org.relibook.run.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.MeasureScope;
import org.relibook.notebook.measure.Reading;
import org.relibook.notebook.plan.Point;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.plan.Proposal;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.propose.Search;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This class has a study's points solved, and gives back only the measures there. They are read on the thread that solved
 * the point, so that its tables can be dropped at once.
 */
final class MeasureSolver {
    /** Up to this many points are checked first, which lets those that share a state space be solved together. */
    private static final int MAX_CHECKED = 64;

    private static final int NAMED_DIGITS = 7;

    private static final Result NOTHING = new Result(List.of(), List.of());

    /** An observation holds the readings of the study's measures at one point, and the model's warnings there. */
    record Observation(List<Reading> readings, List<Warning> warnings) {
        Reading measure() {
            return readings.get(0);
        }

        double value() {
            return measure().asDouble();
        }
    }

    private final StudyPlan plan;
    private final int outerPoint;
    private final List<Value.Entry> outer;
    private final List<Measure> measures;
    private final Search.Solver solver;
    private final Consumer<Supplier<Result>> meanwhile;
    private final long earlierSolves;
    private long solves;

    /** {@code earlierSolves} are those that the cell has made at the points before {@code outerPoint}. */
    MeasureSolver(
            StudyPlan plan,
            int outerPoint,
            List<Measure> measures,
            Search.Solver solver,
            Consumer<Supplier<Result>> meanwhile,
            long earlierSolves) {
        this.plan = plan;
        this.outerPoint = outerPoint;
        this.measures = measures;
        this.solver = solver;
        this.meanwhile = meanwhile;
        this.earlierSolves = earlierSolves;
        outer = plan.grid().overrides(outerPoint);
    }

    /** Returns the number of points asked for so far, whether they were in the cache or not. */
    long solves() {
        return solves;
    }

    List<Observation> solve(List<List<Value.Entry>> changes) {
        return solve(changes.size(), changes::get);
    }

    /** Solves the points from 0 to {@code count} side by side. {@code changes} may be called on any thread. */
    List<Observation> solve(int count, IntFunction<List<Value.Entry>> changes) {
        Observation[] observed = new Observation[count];
        // The very first point goes alone. It finds the states that the others share, and any mistake in the measure.
        int alone = earlierSolves + solves == 0 ? Math.min(1, count) : 0;
        propose(new Points(0, alone, changes, observed, false));
        propose(new Points(alone, count - alone, changes, observed, false));
        return Arrays.asList(observed);
    }

    /** Solves one point of a simulation on random numbers that no other point has had. */
    Observation solveOnFreshRuns(List<Value.Entry> changes) {
        Observation[] observed = new Observation[1];
        propose(new Points(0, 1, point -> changes, observed, true));
        return observed[0];
    }

    private void propose(Points points) {
        if (points.size() > 0) {
            solves += points.size();
            StudySize.requireRoomFor(plan, earlierSolves + solves);
            solver.solve(points);
        }
    }

    void checkpoint() {
        solver.checkpoint();
    }

    /** Offers the tables to show meanwhile, as {@link Search.Solver#offer} does. */
    void offer(Supplier<Result> soFar) {
        meanwhile.accept(soFar);
    }

    static String describe(List<Value.Entry> changes) {
        return changes.stream()
                .map(entry -> entry.key() + " = " + shown(entry.value()))
                .collect(Collectors.joining(", "));
    }

    /** A search leaves more digits than it has settled. Just below 1, those that count are of the distance from 1. */
    private static String shown(Value value) {
        if (!(value instanceof Value.Scalar scalar && scalar.value() instanceof Double number) || number % 1 == 0) {
            return value.text();
        }
        int nines = number > 0.9 && number < 1 ? (int) -Math.log10(1 - number) : 0;
        double rounded = Decimals.round(number, NAMED_DIGITS + nines);
        return rounded == number ? value.text() : Decimals.exact(rounded);
    }

    /** Names the point, with its case and swept values, in each problem. */
    ProblemException at(List<Value.Entry> changes, ProblemException refused) {
        String point = Stream.of(plan.grid().describe(outerPoint), describe(changes))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        String advice = plan.variesEverything() && !changes.isEmpty()
                ? "; to leave that input out, list the others under `vary`"
                : "";
        return point.isEmpty() ? refused : PointResolver.naming(point + advice, refused);
    }

    /** @throws ProblemException if the measure is infinite at this point, for a method that can do nothing with that */
    void requireFinite(Observation observed, List<Value.Entry> changes) {
        if (Double.isInfinite(observed.value())) {
            throw at(
                    changes,
                    new ProblemException(
                            measures.get(0).span(),
                            "the measure is infinite here; keep the inputs where it is finite, or study another, such as its inverse"));
        }
    }

    /** Returns the model's warnings at a point as the study's own. */
    static List<Warning> warningsAt(Observation observed, List<Value.Entry> changes) {
        return observed.warnings().stream()
                .map(warning -> StudyPlan.fromModel(warning, describe(changes)))
                .toList();
    }

    /** These are the points from {@code first} on of one request. */
    private final class Points implements Proposal {
        private final int first;
        private final int size;
        private final IntFunction<List<Value.Entry>> changes;
        private final Observation[] observed;
        private final boolean freshRuns;

        Points(int first, int size, IntFunction<List<Value.Entry>> changes, Observation[] observed, boolean freshRuns) {
            this.first = first;
            this.size = size;
            this.changes = changes;
            this.observed = observed;
            this.freshRuns = freshRuns;
        }

        @Override
        public PointResolver<?> resolver() {
            return plan.resolver();
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public List<Value.Entry> overrides(int point) {
            return PointGrid.followedBy(outer, changes.apply(first + point));
        }

        @Override
        public Point resolve(int point) {
            Point resolved = resolver().resolve(overrides(point));
            return freshRuns ? resolver().withFreshRuns(resolved) : resolved;
        }

        @Override
        public boolean isCheckedFirst() {
            return size > 1 && size <= MAX_CHECKED;
        }

        @Override
        public Result kept(int point, Result solved) {
            List<Problem> problems = new ArrayList<>();
            for (Warning warning : solved.warnings()) {
                if (warning.fatal()) {
                    problems.add(resolver().locate(overrides(point), warning));
                }
            }
            ProblemException.throwIfAny(problems);
            MeasureScope scope = plan.scope(() -> overrides(point), solved);
            List<Reading> readings = new ArrayList<>(measures.size());
            measures.forEach(measure -> readings.add(measure.readNumber(scope)));
            observed[first + point] = new Observation(readings, solved.warnings());
            return NOTHING;
        }

        @Override
        public ProblemException at(int point, ProblemException refused) {
            return MeasureSolver.this.at(changes.apply(first + point), refused);
        }

        @Override
        public boolean isMerged() {
            return false;
        }

        @Override
        public Span sweepSpan() {
            return plan.cell().fenceSpan();
        }
    }
}
