package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.web.component.Widget;

/** This widget shows a text cell's Markdown as HTML. */
@Tag("rb-markdown")
final class TextOutput extends Widget<String> implements CellOutput {
    private static final long serialVersionUID = 1;

    private @Nullable String source;

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (cell.role() == Role.TEXT && !cell.source().equals(source)) {
            source = cell.source();
            show(Markdown.html(source));
        }
    }
}
