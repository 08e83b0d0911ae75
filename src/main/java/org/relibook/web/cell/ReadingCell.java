package org.relibook.web.cell;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeDetails;
import com.vaadin.flow.component.html.Pre;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.report.ShownCells;
import org.relibook.report.TitleBlock;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.output.CellOutput;

/** This component shows a reader as much of one cell as its mark allows: its output, and below that its folded inputs. */
public final class ReadingCell extends Section implements CellList.Item {
    private static final long serialVersionUID = 1;

    private final transient CellOutput output;
    private final NativeDetails fold = UiFactory.withClasses(new NativeDetails(), "inputs");
    private final Span label = new Span();
    private final Span badge = UiFactory.withClasses(new Span(), "badge");
    private final Span hiddenNote = UiFactory.withClasses(new Span(), "note");
    private final Pre source = new Pre();
    private final CellMessages messages = new CellMessages();
    private final WaitingNotice waiting;
    private final Div body;
    private transient @Nullable Notebook arrangedFor;

    public ReadingCell(Cell cell, NotebookEditor editor) {
        output = CellOutput.of(cell, editor);
        waiting = WaitingNotice.forReader(editor);
        fold.getSummary().add(label);
        fold.setContent(source);
        body = UiFactory.div("body", output.component());
        add(hiddenNote, badge, waiting, messages, body, fold);
    }

    @Override
    public void show(Cell cell, NotebookState notebook, boolean first, boolean last) {
        CellState state = notebook.of(cell);
        boolean hidden = ShownCells.isLeftOut(cell);
        List<Problem> warnings = ShownCells.warnings(notebook, cell);
        setVisible(!hidden || state.failed() || !warnings.isEmpty());
        if (!isVisible()) {
            return;
        }
        CellList.setCellAttributes(getElement(), cell, state);
        if (!notebook.notebook().equals(arrangedFor)) {
            arrangedFor = notebook.notebook();
            arrange(cell, notebook);
        }
        messages.show(
                cell,
                new CellState(
                        state.problems(), warnings, state.output(), state.stale(), state.progress(), state.note()),
                notebook.notebook());
        if (hidden) {
            waiting.setVisible(false);
            badge.setVisible(false);
            return;
        }
        waiting.show(cell, notebook);
        // A notice or a problem's message says the same at greater length.
        boolean explained = waiting.isWaiting() || (state.failed() && state.output() == null);
        UiFactory.setText(badge, explained || cell.role() == Role.TEXT ? "" : CellHeader.badge(cell, state));
        badge.setVisible(!badge.getText().isEmpty());
        output.show(cell, state);
    }

    /** Sets what depends only on the notebook's text. */
    private void arrange(Cell cell, NotebookState notebook) {
        boolean hidden = ShownCells.isLeftOut(cell);
        boolean hasSource = ShownCells.hasSource(cell);
        boolean folded = ShownCells.isRawData(cell) || (cell.collapsed() && cell.show() == Show.SHOWN);
        getElement()
                .setAttribute("data-folded", folded)
                .setAttribute(
                        "data-repeats-title",
                        cell.role() == Role.TEXT
                                && TitleBlock.repeatingCell(notebook.notebook()).equals(Optional.of(cell)))
                // A slide, and a figure on a phone, bring along the sliders that move them.
                .setAttribute(
                        "data-uses",
                        notebook.definitions().upstream(cell).stream().sorted().collect(Collectors.joining(" ")));
        body.setVisible(!hidden);
        hiddenNote.setVisible(hidden);
        UiFactory.setText(hiddenNote, hidden ? ShownCells.hiddenNote(cell) : "");
        fold.setVisible(hasSource || folded);
        source.setVisible(hasSource);
        UiFactory.setText(source, hasSource ? cell.source() : "");
        UiFactory.setText(
                label,
                folded && cell.role() == Role.TEXT
                        ? CellHeader.badge(cell, notebook.of(cell))
                        : ShownCells.inputsLabel(cell));
    }
}
