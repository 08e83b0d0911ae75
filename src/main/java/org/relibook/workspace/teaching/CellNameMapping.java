package org.relibook.workspace.teaching;

import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.ConflictException;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.InvalidEditException;

/**
 * This class gives one version of a notebook the cell names of another, so that their texts can be compared or
 * exchanged.
 */
final class CellNameMapping {
    private CellNameMapping() {}

    /** The cells go by way of spare names, since two may have been swapped. Questions keep theirs. */
    static Notebook withNamesOf(Notebook other, Notebook notebook) {
        List<Cell> renamed = other.body().stream()
                .filter(cell -> cell.role() != Role.QUESTION
                        && cell.role().needsName()
                        && notebook.find(cell.id())
                                .filter(own -> !own.name().equals(cell.name()) && mayBeCalled(own, cell.name()))
                                .isPresent())
                .toList();
        Notebook named = notebook;
        for (Cell cell : renamed) {
            named = new Edit.Rename(cell.id(), named.freeName("renamed")).apply(named);
        }
        for (Cell cell : renamed) {
            // A file can give several cells one name.
            while (named.named(cell.name()).isPresent()) {
                Cell namesake = named.named(cell.name()).orElseThrow();
                named = new Edit.Rename(namesake.id(), named.freeName(cell.name())).apply(named);
            }
            named = new Edit.Rename(cell.id(), cell.name()).apply(named);
        }
        return named;
    }

    /** A file can give a cell a name that no rename would. */
    private static boolean mayBeCalled(Cell cell, String name) {
        try {
            new Edit.Rename(cell.id(), name).apply(new Edit.Insert(1, cell).apply(Notebook.empty()));
            return true;
        } catch (InvalidEditException | ConflictException unusable) {
            return false;
        }
    }
}
