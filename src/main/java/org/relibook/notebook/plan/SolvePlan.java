package org.relibook.notebook.plan;

import java.util.List;
import java.util.Map;
import org.relibook.notebook.Cell;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.solver.Analysis;
import org.relibook.solver.Job;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Target;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This class is the plan of one solve cell: it proposes the grid of the cell's cases and sweep, and has the key of their
 * merged result. It is immutable.
 */
public final class SolvePlan<S> implements CellPlan, Proposal {
    /** This is a point's job, with the key of its result. */
    public record PreparedPoint(String key, Job job) {}

    private final PointResolver<S> resolver;
    private final PointGrid grid;
    private final PointResolver.Inputs first;
    private final PointGrid.Key key;

    private SolvePlan(Definitions definitions, PointResolver<S> resolver) {
        this.resolver = resolver;
        grid = new PointGrid(definitions, resolver.cell(), resolver, resolver.solveFields(), resolver.fixedOverrides());
        first = resolver.inputs(grid.overrides(0));
        key = grid.key(List.of(), overrides -> "");
    }

    /**
     * @throws ProblemException if the cell is wrong in a way that shows without checking its points
     * @throws ResultLookup.Pending if it uses a result that is still to come
     */
    public static SolvePlan<?> of(Definitions definitions, Cell cell, ResultLookup results) {
        return new SolvePlan<>(definitions, PointResolver.of(definitions, cell, results));
    }

    @Override
    public Cell cell() {
        return resolver.cell();
    }

    public Analysis<S> analysis() {
        return resolver.analysis();
    }

    @Override
    public PointGrid grid() {
        return grid;
    }

    @Override
    public String key() {
        return key.hash();
    }

    /** Returns the targets that hold at every point, each under `table.column`. */
    public Map<String, Target> targets() {
        return key.targets();
    }

    @Override
    public PointResolver<S> resolver() {
        return resolver;
    }

    @Override
    public int size() {
        return grid.size();
    }

    @Override
    public List<Value.Entry> overrides(int point) {
        return grid.overrides(point);
    }

    @Override
    public boolean isMerged() {
        return grid.isMerged();
    }

    @Override
    public List<Problem> warnings() {
        return key.unused().stream().map(PointGrid::unusedWarning).distinct().toList();
    }

    @Override
    public Problem locate(Warning warning) {
        return resolver.locate(first, warning);
    }

    @Override
    public Span sweepSpan() {
        return grid.sweepSpan();
    }

    /**
     * Prepares one point for a caller that runs its job itself, without the engine.
     *
     * @throws ProblemException if the scenario is wrong at this point
     */
    public PreparedPoint point(int index) {
        try {
            Point point = resolver.resolve(overrides(index));
            return new PreparedPoint(resolver.key(point), point.prepare(resolver.models()));
        } catch (ProblemException refused) {
            throw at(index, refused);
        }
    }

    @Override
    public ProblemException at(int point, ProblemException refused) {
        return grid.at(point, refused);
    }
}
