package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.web.component.Widget;

/** Rendered Markdown. */
final class TextOutput implements CellOutput {
    private final Widget<String> html = new Widget<>("rb-markdown");
    private @Nullable String source;

    @Override
    public Component component() {
        return html;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (cell.role() == Role.TEXT && !cell.source().equals(source)) {
            source = cell.source();
            html.show(Markdown.html(source));
        }
    }
}
