package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.web.editing.NotebookEditor;

/** The part of a cell's view that depends on its role. */
public interface CellOutput {
    Component component();

    void show(Cell cell, CellState state);

    static CellOutput of(Cell cell, NotebookEditor editing) {
        return switch (cell.role()) {
            case HEADER, TEXT -> new TextOutput();
            case PARAMS -> new ParameterControls(cell.id(), editing);
            case SCENARIO -> new ScenarioOutput(cell, editing);
            case DATA -> new DataOutput(cell.id(), editing);
            case SOLVE -> new SolveOutput(cell.id(), editing);
            case CHART -> new ApexChart(editing);
            case QUESTION -> new QuestionOutput(cell.id(), editing);
        };
    }
}
