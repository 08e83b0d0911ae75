package org.relibook.notebook.plan;

import org.relibook.solver.Analysis;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.Limits;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;

/**
 * A point is all that is needed to solve one set of inputs, as plain data. It refers to no notebook and holds no code,
 * so any process that has the same {@link Models} can solve it.
 *
 * @param scenario the scenario's fields, validated, with other cells and their data rows in the place of their names
 * @param options the analysis's own fields, likewise
 * @param condensed whether the tables are wanted in their {@linkplain Job#condensed condensed} form
 */
public record Point(
        String kind, int version, String analysis, Input scenario, Input options, Limits limits, boolean condensed) {

    public Point asCondensed() {
        return new Point(kind, version, analysis, scenario, options, limits, true);
    }

    /**
     * Has the model read the inputs and size the work. The caller binds the limits.
     *
     * @throws ProblemException if the inputs do not fit together
     * @throws IllegalArgumentException if {@code models} lacks this version of the kind, or the analysis
     */
    public Job prepare(Models models) {
        for (ModelKind<?> candidate : models.kinds()) {
            if (candidate.name().equals(kind) && candidate.version() == version) {
                Job job = prepare(candidate);
                return condensed ? job.condensed() : job;
            }
        }
        throw new IllegalArgumentException("version " + version + " of the kind " + kind + " is not installed");
    }

    private <S> Job prepare(ModelKind<S> model) {
        for (Analysis<S> candidate : model.analyses()) {
            if (candidate.name().equals(analysis)) {
                return candidate instanceof Analysis.Standalone<S> standalone
                        ? standalone.prepare(options)
                        : candidate.prepare(model.read(scenario), options);
            }
        }
        throw new IllegalArgumentException("the kind " + kind + " has no analysis " + analysis);
    }
}
