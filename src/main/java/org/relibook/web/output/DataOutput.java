package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import org.relibook.notebook.Cell;
import org.relibook.notebook.data.TextFiles;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.UploadButton;
import org.relibook.web.editing.NotebookEditor;

/** This output previews a data cell's table, and has the button that uploads another. */
final class DataOutput implements CellOutput {
    private final TableView table;
    private final Div box;

    DataOutput(String id, NotebookEditor editor) {
        table = new TableView(id, editor, TableView.Use.DATA);
        Component upload = new UploadButton(
                new UploadButton.Picker("Upload a table", ".csv,.tsv,.txt,.log,.dat,.k7,.gz,.xlsx,.xlsm", false),
                editor.toast(),
                files ->
                        editor.replaceSource(id, TextFiles.asSource(files.get(0).text())));
        upload.setVisible(!editor.notebook().isReading());
        box = UiFactory.div("data", UiFactory.div("output", table), upload);
    }

    @Override
    public Component component() {
        return box;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (state.output() instanceof Output.Data data) {
            table.showData(data.measurements());
            table.setVisible(true);
        } else {
            table.setVisible(false);
        }
    }
}
