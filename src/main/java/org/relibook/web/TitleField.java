package org.relibook.web;

import com.vaadin.flow.component.ClientCallable;
import org.relibook.notebook.Edit;

/** A notebook's title, as a field in the bar. */
final class TitleField extends Widget<String> {
    private static final long serialVersionUID = 1;

    private final transient Editing editing;

    TitleField(Editing editing) {
        super("rb-title");
        this.editing = editing;
    }

    /** Returns whether it was saved. */
    @ClientCallable
    public boolean change(String title) {
        return editing.apply(Edit.setTitle(editing.state().notebook(), title));
    }
}
