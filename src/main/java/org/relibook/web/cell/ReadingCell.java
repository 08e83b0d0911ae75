package org.relibook.web.cell;

import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Pre;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.output.CellOutput;

/** This component shows one cell to a reader, who sees its output and may unfold its text. */
public final class ReadingCell extends Section implements CellList.Item {
    private static final long serialVersionUID = 1;

    private final transient CellOutput output;
    private final NativeDetails fold = new NativeDetails();
    private final Span label = new Span();
    private final Span badge = UiFactory.withClasses(new Span(), "badge");
    private final Pre source = new Pre();
    private final CellMessages messages = new CellMessages();
    private final WaitingNotice waiting;

    public ReadingCell(Cell cell, NotebookEditor editor) {
        output = CellOutput.of(cell, editor);
        waiting = new WaitingNotice(editor);
        fold.getSummary().add(UiFactory.withClasses(new Span(cell.role().word()), "role"), label, badge);
        fold.setContent(source);
        add(fold, waiting, UiFactory.div("body", messages, output.component()));
        setVisible(cell.role() != Role.HEADER);
    }

    @Override
    public void show(Cell cell, NotebookState notebook, boolean first, boolean last) {
        CellState state = notebook.of(cell);
        boolean code = cell.role().isCode();
        CellList.setCellAttributes(getElement(), cell, state);
        // A slide brings along the sliders that move it.
        getElement()
                .setAttribute(
                        "data-uses",
                        notebook.definitions().upstream(cell).stream().sorted().collect(Collectors.joining(" ")));
        fold.setVisible(code || cell.collapsed());
        source.setVisible(code);
        UiFactory.setText(source, code ? cell.source() : "");
        UiFactory.setText(label, cell.name());
        UiFactory.setText(badge, CellHeader.badge(cell, state));
        badge.setVisible(!badge.getText().isEmpty());
        waiting.show(cell, notebook);
        messages.show(cell, state, notebook.notebook());
        output.show(cell, state);
    }
}
