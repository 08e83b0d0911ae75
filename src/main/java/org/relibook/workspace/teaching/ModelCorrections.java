package org.relibook.workspace.teaching;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;

/**
 * This class tracks the scenario, solve and data cells that a teacher has changed since handing them out. Such a cell
 * is part of the key of each question that uses it, so it has to reach the students who have started. Until a question
 * does use it, their copies are left alone.
 */
final class ModelCorrections {
    private final HandoutRepository handouts;
    private final String handout;

    ModelCorrections(HandoutRepository handouts, String handout) {
        this.handouts = handouts;
        this.handout = handout;
    }

    /** The cells of {@code now} that the copies lack in this form. A rename changes no cell. */
    List<Cell> undelivered(Notebook lastSent, Notebook now) {
        Set<String> waiting = handouts.waitingCells(handout);
        Notebook comparable = CellNameMapping.withNamesOf(lastSent, now);
        return now.body().stream()
                .filter(cell -> cell.role().describesModel())
                .filter(cell -> waiting.contains(cell.id())
                        || !comparable
                                .find(cell.id())
                                .map(Cell::source)
                                .equals(lastSent.find(cell.id()).map(Cell::source)))
                .toList();
    }

    /** Notes that those which are {@code used} go out with that edition, and that the others wait. */
    void save(List<Cell> undelivered, Collection<Cell> used, int edition) {
        undelivered.forEach(cell -> handouts.putChangedCell(handout, cell.id(), used.contains(cell) ? edition : 0));
    }
}
