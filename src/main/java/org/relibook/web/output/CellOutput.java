package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.picture.PictureView;

/** A cell's output is the part of its view that depends on its role, such as sliders, tables or a chart. */
public interface CellOutput {
    Component component();

    void show(Cell cell, CellState state);

    static CellOutput of(Cell cell, NotebookEditor editor) {
        return switch (cell.role()) {
            case HEADER, TEXT -> new TextOutput();
            case PARAMS -> new ParameterControls(cell.id(), editor);
            case SCENARIO -> new ScenarioOutput(cell, editor);
            case DATA -> new DataOutput(cell.id(), editor);
            case SOLVE, STUDY, REQUIREMENTS -> new SolveOutput(cell, editor);
            case CHART -> new ApexChart(editor);
            case TABLE -> new ReportTableOutput(cell.id(), editor);
            case PICTURE -> picture(new PictureView(cell.id(), editor));
            case QUESTION -> new QuestionOutput(cell.id(), editor);
        };
    }

    private static CellOutput picture(PictureView view) {
        return new CellOutput() {
            @Override
            public Component component() {
                return view;
            }

            @Override
            public void show(Cell cell, CellState state) {
                view.show(cell);
            }
        };
    }
}
