package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import java.util.List;
import org.relibook.notebook.Cell;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.editing.NotebookEditor;

/** This output shows what a table cell has picked from another cell's table. */
final class ReportTableOutput implements CellOutput {
    private final TableView view;

    ReportTableOutput(String id, NotebookEditor editor) {
        view = new TableView(id, editor, false);
    }

    @Override
    public Component component() {
        return view;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (state.output() instanceof Output.Listing listing) {
            view.showTables(List.of(listing.table().table()));
        }
    }
}
