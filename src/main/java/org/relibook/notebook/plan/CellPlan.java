package org.relibook.notebook.plan;

import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.solver.Problem;
import org.relibook.solver.Warning;

/** A cell plan is what the plans of a solve cell and of a study have in common. */
public interface CellPlan {
    Cell cell();

    /** Returns the key of the cell's result. */
    String key();

    PointGrid grid();

    /** Returns the warnings that the cell's text alone gives. */
    List<Problem> warnings();

    /** Places a warning of the cell's result in the notebook. */
    Problem locate(Warning warning);
}
