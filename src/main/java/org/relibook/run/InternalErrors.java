package org.relibook.run;

import java.util.Arrays;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;

/** This class reports a failure that is ours, not the user's, as a problem of the cell in which it showed. */
final class InternalErrors {
    private static final System.Logger LOG = System.getLogger(InternalErrors.class.getName());

    private InternalErrors() {}

    /** The problems to show for whatever ended a run. A model's own refusal is passed on as it is. */
    static List<Problem> ofRun(Cell cell, Throwable fault) {
        if (fault instanceof ProblemException refused) {
            return refused.problems();
        }
        if (fault instanceof OutOfMemoryError) {
            return List.of(new Problem(
                    cell.fenceSpan(),
                    "the solver ran out of memory; make the model smaller, or give Java more with `-Xmx`"));
        }
        LOG.log(System.Logger.Level.DEBUG, "Solving failed", fault);
        return List.of(of(cell, fault));
    }

    static Problem of(Cell cell, Throwable fault) {
        String place = Arrays.stream(fault.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.relibook"))
                .findFirst()
                .map(frame -> " in " + frame.getFileName() + ", line " + frame.getLineNumber())
                .orElse("");
        String cause = fault.getClass().getSimpleName() + (fault.getMessage() == null ? "" : ": " + fault.getMessage());
        return new Problem(
                cell.fenceSpan(),
                "Relibook failed on this cell (" + cause + place + "); please report it, with the notebook");
    }
}
