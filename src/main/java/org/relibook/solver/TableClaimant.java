package org.relibook.solver;

import java.util.Map;
import java.util.Optional;

/** A {@link ModelKind} implements this too if it knows some tables for its own, so that importing one sets up its model. */
public interface TableClaimant {
    /**
     * A claim says which notebook to make of a table.
     *
     * @param note Markdown for the top of that notebook, which says what the table was taken for and what to check. It
     *     is not escaped, so it may quote the table only in code spans.
     * @param scenario the scenario's fields apart from `kind`, or none for the kind's template. Each is a text, a number,
     *     or a list or map of such.
     * @param solve the solve cell's fields apart from `scenario`, likewise
     * @param moreSolves the fields of further solve cells, by the cells' names
     */
    record Claim(String note, Map<String, ?> scenario, Map<String, ?> solve, Map<String, Map<String, ?>> moreSolves) {
        public Claim(String note, Map<String, ?> scenario, Map<String, ?> solve) {
            this(note, scenario, solve, Map.of());
        }
    }

    /** Kinds are asked for their claims from the highest precedence down, and the first claim counts. */
    default int precedence() {
        return 0;
    }

    /**
     * Claims a table whose headings show it to be this kind's. A wrong value is no reason to decline, since the model will
     * then report it in its row. If no scenario can be written, it throws a {@link ProblemException} at the row.
     *
     * @param data the table as a field of the shape {@link Shape.Data} gets it, whose text is the name of its cell
     */
    Optional<Claim> claim(Input data);
}
