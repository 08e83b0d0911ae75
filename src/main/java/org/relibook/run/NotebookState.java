package org.relibook.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.cells.LiveTextFiller;
import org.relibook.notebook.forms.EditorSupport;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;

/** This record holds a notebook and the states of its cells, at one moment. */
public record NotebookState(Definitions definitions, Map<String, CellState> cells) {
    public Notebook notebook() {
        return definitions.notebook();
    }

    public CellState of(Cell cell) {
        return requireNonNull(cells.get(cell.id()));
    }

    public boolean isBusy() {
        return cells.values().stream().anyMatch(state -> state.progress() != null);
    }

    /** Returns the cells that could be run, and are neither up to date nor on their way. */
    public List<Cell> stale() {
        return notebook().body().stream()
                .filter(cell ->
                        cell.role().isRun() && of(cell).stale() && !of(cell).failed() && of(cell).progress() == null)
                .toList();
    }

    /** The results that are up to date. */
    public ResultLookup results() {
        return (cell, place) -> of(cell).result()
                .filter(result -> !of(cell).stale())
                .orElseThrow(() -> new ResultLookup.Pending(cell.name()));
    }

    /** Returns a filler for live text that no cell shows, such as the explanation of a sealed question. */
    public LiveTextFiller filler(LiveTextFiller.Memory earlier) {
        return new LiveTextFiller(definitions, cell -> of(cell).forLiveText(), earlier);
    }

    public EditorSupport editorSupport() {
        return new EditorSupport(definitions, cell -> of(cell).result());
    }
}
