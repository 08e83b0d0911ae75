package org.relibook.web.page;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import org.relibook.notebook.edit.Edit;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** This field in the bar shows and changes a notebook's title. */
@Tag("rb-title")
final class TitleField extends Widget<String> {
    private static final long serialVersionUID = 1;

    private final transient NotebookEditor editor;

    TitleField(NotebookEditor editor) {
        this.editor = editor;
    }

    /** Returns whether it was saved. */
    @ClientCallable
    public boolean change(String title) {
        return editor.apply(Edit.setTitle(editor.state().notebook(), title));
    }
}
