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
import org.relibook.web.component.Parts;
import org.relibook.web.editing.Editing;
import org.relibook.web.output.CellOutput;

/** A cell's output, with its text folded away. */
public final class ReadingCell extends Section implements Sheet.Part {
    private static final long serialVersionUID = 1;

    private final transient CellOutput output;
    private final NativeDetails fold = new NativeDetails();
    private final Span label = new Span();
    private final Span badge = Parts.styled(new Span(), "badge");
    private final Pre source = new Pre();
    private final Messages messages = new Messages();
    private final WaitingNotice waiting;

    public ReadingCell(Cell cell, Editing editing) {
        output = CellOutput.of(cell, editing);
        waiting = new WaitingNotice(editing);
        fold.getSummary().add(Parts.styled(new Span(cell.role().word()), "role"), label, badge);
        fold.setContent(source);
        add(fold, waiting, Parts.box("body", messages, output.component()));
        setVisible(cell.role() != Role.HEADER);
    }

    @Override
    public void show(Cell cell, NotebookState notebook, boolean first, boolean last) {
        CellState state = notebook.of(cell);
        boolean code = cell.role() == Role.SCENARIO || cell.role() == Role.SOLVE;
        Sheet.mark(getElement(), cell, state);
        // A slide brings along the sliders that move it.
        getElement()
                .setAttribute(
                        "data-uses",
                        notebook.definitions().upstream(cell).stream().sorted().collect(Collectors.joining(" ")));
        fold.setVisible(code || cell.collapsed());
        source.setVisible(code);
        Parts.setText(source, code ? cell.source() : "");
        Parts.setText(label, cell.name());
        Parts.setText(badge, CellHead.badge(cell, state));
        badge.setVisible(!badge.getText().isEmpty());
        waiting.show(cell, notebook);
        messages.show(cell, state, notebook.notebook());
        output.show(cell, state);
    }
}
