package org.relibook.notebook.resolve;

import org.relibook.notebook.Cell;
import org.relibook.solver.Result;
import org.relibook.solver.Span;

/** Gives one cell the tables of another. */
public interface ResultLookup {
    /**
     * The up-to-date result of a solve or data cell, for a reference at {@code place}.
     *
     * @throws Pending if it is still to be solved
     * @throws ProblemException if it failed
     */
    Result of(Cell cell, Span place);

    /** A value cannot be known until {@link #cell} is solved. */
    final class Pending extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final String cell;

        public Pending(String cell) {
            super(cell, null, false, false);
            this.cell = cell;
        }

        /** Its name. */
        public String cell() {
            return cell;
        }
    }
}
