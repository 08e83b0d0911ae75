package org.relibook.run;

import java.util.Arrays;
import org.relibook.notebook.Cell;
import org.relibook.solver.Problem;

/** Reports a failure that is ours, not the user's, as a problem of the cell in which it showed. */
final class InternalErrors {
    private InternalErrors() {}

    static Problem of(Cell cell, Throwable fault) {
        String place = Arrays.stream(fault.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.relibook"))
                .findFirst()
                .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                .orElse("");
        String cause = fault.getClass().getSimpleName() + (fault.getMessage() == null ? "" : ": " + fault.getMessage());
        return new Problem(
                cell.fence(),
                "Relibook failed on this cell (" + cause + place + "); please report it, with the notebook");
    }
}
