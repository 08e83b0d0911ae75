package org.relibook.web;

import com.vaadin.flow.component.Component;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.solver.Diagram;

/** A scenario's live pictures. */
final class Diagrams implements CellOutput {
    private final Widget<List<Diagram>> pictures = Parts.styled(new Widget<>("rb-diagrams"), "output");

    @Override
    public Component component() {
        return pictures;
    }

    @Override
    public void show(Cell cell, CellState state) {
        pictures.show(state.output() instanceof Output.Pictures drawn ? drawn.diagrams() : List.of());
    }
}
