package org.relibook.run;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.plan.Proposal;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This proposal lists the overrides of each point, for the tests of the driver. They apply after the solve cell's own `set`. */
record ListedPoints(PointResolver<?> resolver, List<List<Value.Entry>> points) implements Proposal {
    ListedPoints {
        if (points.isEmpty()) {
            throw new IllegalArgumentException("a proposal needs at least one point");
        }
        points = points.stream().map(List::copyOf).toList();
    }

    @Override
    public int size() {
        return points.size();
    }

    @Override
    public List<Value.Entry> overrides(int point) {
        return Stream.concat(resolver.fixedOverrides().stream(), points.get(point).stream())
                .toList();
    }

    @Override
    public ProblemException at(int point, ProblemException refused) {
        String description = points.get(point).stream()
                .map(entry -> entry.key() + " = " + entry.value().text())
                .collect(Collectors.joining(", "));
        return description.isEmpty() ? refused : PointResolver.naming(description, refused);
    }

    @Override
    public boolean isMerged() {
        return false;
    }

    @Override
    public Span sweepSpan() {
        return resolver.cell().fenceSpan();
    }
}
