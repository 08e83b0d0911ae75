package org.relibook.web.cell;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.relibook.run.NotebookState;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;

/** This menu lies in the gap below a cell, and adds a new cell there. */
@Tag("rb-add")
final class AddCellMenu extends Widget<AddCellMenu.Data> {
    private static final long serialVersionUID = 1;

    /** {@code open} is true below the last cell, where the choices are always shown. */
    record Data(List<CellTemplates.Choice> choices, boolean open) {}

    private final String afterId;
    private final transient NotebookEditor editor;

    AddCellMenu(String afterId, NotebookEditor editor) {
        this.afterId = afterId;
        this.editor = editor;
    }

    void show(NotebookState state, boolean open) {
        show(new Data(CellTemplates.choices(state.definitions().models()), open));
    }

    @OnEvent("add")
    void addCell(CellTemplates.Choice choice) {
        editor.insertAfter(afterId, CellTemplates.create(choice, editor.state(), afterId));
    }
}
