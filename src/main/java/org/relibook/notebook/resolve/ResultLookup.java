package org.relibook.notebook.resolve;

import org.relibook.notebook.Cell;
import org.relibook.solver.Result;
import org.relibook.solver.Span;

/** This interface gives one cell the tables of another. */
public interface ResultLookup {
    /**
     * Returns the up-to-date result of a cell that gives tables, for a reference at {@code place}.
     *
     * @throws Pending if it is still to be solved
     * @throws ProblemException if it failed
     */
    Result of(Cell cell, Span place);

    /** This exception says that a value cannot be known until {@link #cell} is solved. */
    final class Pending extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final String cell;

        public Pending(String cell) {
            super(cell, null, false, false);
            this.cell = cell;
        }

        /** Returns the name of the cell that is awaited. */
        public String cell() {
            return cell;
        }
    }
}
