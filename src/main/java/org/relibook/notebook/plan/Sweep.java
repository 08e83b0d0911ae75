package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.Value;

/**
 * This class numbers the points of a solve cell: each case with every combination of the swept values, the last key
 * varying fastest.
 */
final class Sweep {
    private final List<Value.Entry> fixed;
    private final List<Value.Entry> cases;
    private final List<SweepAxis> axes = new ArrayList<>();
    private final int combinations;

    /** {@code fixed} are the overrides that hold at every point, and {@code scope} gives the scope in which some overrides hold. */
    Sweep(Input solve, List<Value.Entry> fixed, Function<List<Value.Entry>, Scope> scope) {
        this.fixed = fixed;
        cases = entries(solve, "cases");
        double points = Math.max(1, cases.size());
        for (Value.Entry entry : entries(solve, "sweep")) {
            SweepAxis axis = SweepAxis.read(entry, scope.apply(fixed).resolve(entry.value()));
            axes.add(axis);
            points *= axis.values().size();
        }
        if (points > Limit.SWEEP_POINTS.value()) {
            throw solve.find("sweep").orElse(solve).refuse(SweepAxis.tooMany(points));
        }
        combinations = (int) points / Math.max(1, cases.size());
    }

    static List<Value.Entry> entries(Input solve, String field) {
        return solve.find(field)
                .map(given -> ((Value.Mapping) given.value()).entries())
                .orElse(List.of());
    }

    int size() {
        return combinations * Math.max(1, cases.size());
    }

    /** The first point of each case. */
    IntStream caseStarts() {
        return IntStream.range(0, Math.max(1, cases.size())).map(index -> index * combinations);
    }

    List<SweepAxis> axes() {
        return axes;
    }

    boolean hasCases() {
        return !cases.isEmpty();
    }

    /** A point's overrides, in the order in which they apply. */
    List<Value.Entry> overrides(int point) {
        return overrides(point, axis -> axes.get(axis).values().get(place(point, axis)));
    }

    /** The same, with each swept value {@linkplain SweepAxis#marked marked}. */
    List<Value.Entry> marked(int point, Set<String> cells) {
        return overrides(point, axis -> axes.get(axis).marked(place(point, axis), cells));
    }

    /** Counted from the start of a case: the first point for each different outcome of {@link #marked}, in order. */
    List<Integer> forms(Set<String> cells) {
        List<Integer> points = List.of(0);
        for (SweepAxis axis : axes) {
            List<Integer> own = axis.forms(cells);
            points = points.stream()
                    .flatMap(point ->
                            own.stream().map(index -> point * axis.values().size() + index))
                    .toList();
        }
        return points;
    }

    private List<Value.Entry> overrides(int point, IntFunction<Value> swept) {
        List<Value.Entry> all = new ArrayList<>(fixed);
        if (hasCases() && cases.get(point / combinations).value() instanceof Value.Mapping own) {
            all.addAll(own.entries());
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            all.add(new Value.Entry(axes.get(axis).key(), axes.get(axis).keySpan(), swept.apply(axis)));
        }
        return all;
    }

    /** The point's values of the leading columns. */
    List<Object> labels(int point) {
        List<Object> labels = new ArrayList<>();
        if (hasCases()) {
            labels.add(cases.get(point / combinations).key());
        }
        for (int axis = 0; axis < axes.size(); axis++) {
            labels.add(axes.get(axis).label(place(point, axis)));
        }
        return labels;
    }

    private int place(int point, int axis) {
        int rest = point;
        for (int later = axes.size() - 1; later > axis; later--) {
            rest /= axes.get(later).values().size();
        }
        return rest % axes.get(axis).values().size();
    }
}
