package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.FilledText;
import org.relibook.report.Markdown;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.Widget;

/** This widget shows a text cell's Markdown as HTML, with the values of its live text. */
@Tag("rb-markdown")
final class TextOutput extends Widget<String> implements CellOutput {
    private static final long serialVersionUID = 1;

    private transient @Nullable FilledText shown;

    /** This is the HTML without its values, so that the Markdown is not read again when only they change. */
    private String markedHtml = "";

    @Override
    public Component component() {
        return this;
    }

    @Override
    public void show(Cell cell, CellState state) {
        if (cell.role() != Role.TEXT) {
            return;
        }
        // The style sheet dims the values of a stale cell, so going stale sends no text to the browser.
        FilledText text = !state.failed() && state.output() instanceof Output.Text live
                ? live.text().asIfFresh()
                : FilledText.of(cell.source());
        if (!text.equals(shown)) {
            if (shown == null || !text.template().equals(shown.template())) {
                markedHtml = Markdown.html(text.template().marked());
            }
            shown = text;
            show(Markdown.withValues(markedHtml, text));
        }
    }
}
