package org.relibook.web.cell;

import com.vaadin.flow.component.html.Div;
import org.relibook.web.editing.NotebookEditor;

/** This component offers what can be done with a number that a cell takes as an input. */
final class InputMenu extends Div {
    private static final long serialVersionUID = 1;

    InputMenu(String id, NotebookEditor editor) {}
}
