package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;

/** This output shows what a table cell has picked from another cell's table. */
final class ReportTableOutput implements CellOutput {
    private final TableView view;
    private final Div box;

    ReportTableOutput(String id, NotebookEditor editor) {
        view = new TableView(id, editor, TableView.Use.REPORT);
        box = UiFactory.div("output", view);
    }

    @Override
    public Component component() {
        return box;
    }

    @Override
    public void show(Cell cell, CellState state) {
        box.setVisible(state.output() instanceof Output.Listing);
        if (state.output() instanceof Output.Listing listing) {
            view.showReport(listing.table());
        }
    }
}
