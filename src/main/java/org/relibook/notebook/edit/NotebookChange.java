package org.relibook.notebook.edit;

import com.github.difflib.DiffUtils;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.RefusalException;

/**
 * A notebook change holds the notebook before and after an edit. It can be taken back later, around what others have
 * done since.
 */
public record NotebookChange(Notebook before, Notebook after) {
    /** {@code overwritten} are the cells, as they are now, in which later work would be lost. */
    public record Reversal(Notebook outcome, List<Cell> overwritten) {}

    public boolean isEmpty() {
        return before.equals(after);
    }

    /** The cells that were altered or removed, as they were. */
    public List<Cell> replaced() {
        Set<Cell> kept = new HashSet<>(after.cells());
        return before.cells().stream().filter(cell -> !kept.contains(cell)).toList();
    }

    /** This change and the next as one. Empty if somebody else got between them, in a cell that this one changed. */
    public Optional<NotebookChange> followedBy(NotebookChange next) {
        if (after.equals(next.before)) {
            return Optional.of(new NotebookChange(before, next.after));
        }
        Reversal reversal = reversedIn(next.before);
        return reversal.overwritten().isEmpty()
                ? Optional.of(new NotebookChange(reversal.outcome(), next.after))
                : Optional.empty();
    }

    public Reversal reversedIn(Notebook now) {
        if (now.equals(after)) {
            return new Reversal(before, List.of());
        }
        List<Cell> cells = new ArrayList<>();
        List<Cell> overwritten = new ArrayList<>();
        List<Cell> renamed = withOldNames(now).cells();
        for (int index = 0; index < renamed.size(); index++) {
            Cell cell = now.cells().get(index);
            Cell original = before.find(cell.id()).orElse(null);
            Cell changed = after.find(cell.id()).orElse(null);
            if (changed == null || changed.equals(original)) {
                cells.add(renamed.get(index));
            } else if (original == null) {
                if (!cell.source().equals(changed.source()) || !cell.name().equals(changed.name())) {
                    overwritten.add(cell);
                }
            } else if (cell.equals(changed)) {
                cells.add(original);
            } else {
                Optional<Cell> merged = merged(original, changed, renamed.get(index));
                cells.add(merged.orElse(original));
                if (merged.isEmpty()) {
                    overwritten.add(cell);
                }
            }
        }
        restoreOrder(cells);
        return new Reversal(new Notebook(cells), overwritten);
    }

    /** References that were written since must follow a cell back to its old name. */
    private Notebook withOldNames(Notebook now) {
        Notebook renamed = now;
        for (Cell changed : after.body()) {
            String name = before.find(changed.id()).orElse(changed).name();
            if (!name.equals(changed.name())
                    && now.find(changed.id()).map(Cell::name).equals(Optional.of(changed.name()))) {
                try {
                    renamed = new Edit.Rename(changed.id(), name).apply(renamed);
                } catch (RefusalException taken) {
                    // The cell that has the name may be about to go, or to get its own old name.
                }
            }
        }
        return renamed;
    }

    private static Optional<Cell> merged(Cell original, Cell changed, Cell now) {
        boolean renamed = !original.name().equals(changed.name());
        if (renamed && !now.name().equals(changed.name()) && !now.name().equals(original.name())) {
            return Optional.empty();
        }
        return LineMerge.of(changed.source(), original.source(), now.source())
                .map(now::withSource)
                .map(cell -> renamed ? cell.withName(original.name()) : cell)
                .map(cell -> original.show() == changed.show() ? cell : cell.withShow(original.show()))
                .map(cell ->
                        original.collapsed() == changed.collapsed() ? cell : cell.withCollapsed(original.collapsed()));
    }

    /** Each cell that was deleted or moved goes behind the nearest of those that stood before it. */
    private void restoreOrder(List<Cell> cells) {
        List<String> order = ids(before.cells());
        Set<String> displaced = new HashSet<>();
        DiffUtils.diff(ids(after.cells()), order)
                .getDeltas()
                .forEach(delta -> displaced.addAll(delta.getTarget().getLines()));
        int place = 0;
        for (Cell original : before.cells()) {
            int found = ids(cells).indexOf(original.id());
            boolean deleted = after.find(original.id()).isEmpty();
            if (found >= 0 && (deleted || !displaced.contains(original.id()))) {
                place = found + 1;
            } else if (found >= 0) {
                Cell moved = cells.remove(found);
                place -= found < place ? 1 : 0;
                cells.add(place++, moved);
            } else if (deleted) {
                cells.add(place++, original);
            }
        }
    }

    private static List<String> ids(List<Cell> cells) {
        return cells.stream().map(Cell::id).toList();
    }
}
