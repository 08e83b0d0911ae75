package org.relibook.web.page;

import com.vaadin.flow.component.ClientCallable;
import org.relibook.notebook.edit.Edit;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** A notebook's title, as a field in the bar. */
final class TitleField extends Widget<String> {
    private static final long serialVersionUID = 1;

    private final transient NotebookEditor editing;

    TitleField(NotebookEditor editing) {
        super("rb-title");
        this.editing = editing;
    }

    /** Returns whether it was saved. */
    @ClientCallable
    public boolean change(String title) {
        return editing.apply(Edit.setTitle(editing.state().notebook(), title));
    }
}
