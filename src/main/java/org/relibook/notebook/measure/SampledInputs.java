package org.relibook.notebook.measure;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;

/** This class warns where a result rests on a simulation's figure, whose interval a reference does not pass on. */
public final class SampledInputs {
    private SampledInputs() {}

    /** Returns a warning at {@code place} if the solve cell takes anything from a simulation, directly or through others. */
    public static Optional<Problem> warning(Definitions definitions, Cell solve, Span place) {
        Set<String> needed = definitions.neededResults(solve);
        return definitions.notebook().body().stream()
                .filter(cell -> solve.role() == Role.SOLVE && !cell.equals(solve) && needed.contains(cell.id()))
                .filter(cell -> cell.role() == Role.SOLVE && SolveFields.isSampled(definitions, cell))
                .findFirst()
                .map(
                        simulation -> new Problem(
                                place,
                                "`" + solve.name() + "` takes a figure of the simulation `" + simulation.name()
                                        + "` as if it were exact, so that figure's interval is not counted here; to see what it does, refer to its `low` and `high` in turn"));
    }

    /** Does the same for each cell that a measure names. */
    public static List<Problem> warnings(Definitions definitions, Measure measure) {
        return measure.names().stream()
                .filter(Name::isDotted)
                .flatMap(name ->
                        definitions.notebook().named(name.segments().get(0).text()).stream())
                .flatMap(cell -> warning(definitions, cell, measure.span()).stream())
                .toList();
    }
}
