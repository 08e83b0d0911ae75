package org.relibook.notebook.measure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** A measure scope says what the names in a measure stand for. */
public interface MeasureScope {
    /** A meaning is a column of a result, or else a single value such as a parameter's. */
    record Meaning(@Nullable ResultColumn column, @Nullable Value value) {
        public static Meaning of(ResultColumn column) {
            return new Meaning(column, null);
        }

        public static Meaning of(Value value) {
            return new Meaning(null, value);
        }
    }

    /**
     * Looks a name up.
     *
     * @throws ProblemException if it stands for nothing
     * @throws ResultLookup.Pending if it names a result that is still to come
     */
    Meaning find(Name name, Span place);

    /** Returns the scope of a notebook, in which a plain name is a parameter and a dotted one starts with a cell's name. */
    static MeasureScope of(Definitions definitions, ResultLookup results) {
        return of(definitions, results, new Scope(definitions, results));
    }

    /** Does the same, with the parameters as {@code parameters} has them. */
    static MeasureScope of(Definitions definitions, ResultLookup results, Scope parameters) {
        return (name, place) -> {
            List<String> steps =
                    name.segments().stream().map(Name.Segment::text).toList();
            String first = steps.get(0);
            if (!name.isDotted()) {
                if (!definitions.hasParameter(first)
                        && definitions
                                .notebook()
                                .named(first)
                                .filter(cell -> cell.role().givesTables())
                                .isPresent()) {
                    throw new ProblemException(
                            place,
                            "`" + first + "` is a cell; name one of its results, as in `" + first + ".table.column`");
                }
                return Meaning.of(parameters.parameter(first, place));
            }
            Cell cell = definitions.cell(first, place, Role.matching(Role::givesTables));
            return Meaning.of(
                    ResultColumn.of(definitions, cell, results.of(cell, place), steps.subList(1, steps.size()), place));
        };
    }
}
