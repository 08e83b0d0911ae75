package org.relibook.web.cell;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Shape;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.output.CellOutput;

/** What every cell has: its head, source and messages, and the place to add another below it. */
public final class CellView extends Div implements CellList.Part {
    private static final long serialVersionUID = 1;

    private static final int LONG_TEXT = 100_000;

    record Adder(List<CellTemplates.Choice> choices, boolean open) {}

    private final transient NotebookEditor editing;
    private final transient CellOutput output;
    private final Section frame = new Section();
    private final CellHeader head;
    private final SourceEditor editor;
    private final @Nullable CellForm form;
    private final Span peers = UiFactory.styled(new Span(), "peers");
    private final CellMessages messages = new CellMessages();
    private final SliderOffers offers;
    private final Widget<Adder> adder = new Widget<>("rb-add");
    private transient Cell cell;
    private boolean showsSource;

    public CellView(Cell first, NotebookEditor editing) {
        this.editing = editing;
        cell = first;
        Role role = first.role();
        String id = first.id();
        head = new CellHeader(id, editing);
        editor = new SourceEditor(first, editing);
        form = role == Role.SOLVE || role == Role.CHART ? new CellForm(id, editing) : null;
        output = CellOutput.of(first, editing);
        // Questions in a language of their own are best written in the editor, which knows that language.
        showsSource = role == Role.SCENARIO
                || (role == Role.SOLVE
                        && editing.state().assistant().form(first).fields().stream()
                                .anyMatch(field -> field.shape() instanceof Shape.Code));
        offers = new SliderOffers(id, editing);
        Div body = UiFactory.box("body", editor, messages, offers, output.component());
        if (form != null) {
            body.addComponentAsFirst(form);
        }
        frame.add(head, body, peers);
        frame.setVisible(role != Role.HEADER);

        head.on("command", CellHeader.Command.class, this::obey);
        adder.on(
                "add",
                CellTemplates.Choice.class,
                choice -> editing.insertAfter(id, CellTemplates.create(choice, editing.state(), id)));
        add(frame, adder);
    }

    @Override
    public void show(Cell current, NotebookState notebook, boolean first, boolean last) {
        cell = current;
        CellState state = notebook.of(cell);
        // Controls cannot mend a cell that cannot be read; and once shown, its text must not vanish in mid-word.
        boolean wrong = (form == null || !notebook.definitions().isReadable(cell))
                && state.problems().stream()
                        .anyMatch(problem -> problem.span().cell().equals(cell.id()));
        if (wrong || (cell.role() == Role.HEADER && !state.warnings().isEmpty())) {
            showsSource = true;
            frame.setVisible(true);
        }
        CellList.mark(frame.getElement(), cell, state);
        frame.getElement().setAttribute("data-source", showsSource);
        head.show(cell, state, showsSource, first, last);
        // A survey's megabytes go to the browser only when somebody asks to see them.
        if (cell.role() != Role.DATA || showsSource || cell.source().length() < LONG_TEXT) {
            editor.show(cell, notebook);
        }
        offers.show(cell, notebook);
        if (form != null && !showsSource) {
            form.show(cell, notebook);
        }
        messages.show(cell, state, notebook.notebook());
        output.show(cell, state);
        adder.show(new Adder(CellTemplates.choices(notebook.definitions().models()), last));
    }

    /** The other editors who are in this cell. */
    public void showPeers(List<String> names) {
        UiFactory.setText(peers, String.join(", ", names));
        peers.setVisible(!names.isEmpty());
    }

    /** For a cell that the user has just added. */
    public void startEditing() {
        if (cell.role() == Role.PARAMS || cell.role() == Role.DATA || cell.role() == Role.QUESTION) {
            showSource(true);
        }
        frame.getElement().executeJs("this.dispatchEvent(new Event('enter-cell', {bubbles: true}))");
    }

    private void obey(CellHeader.Command command) {
        if (cell.role() == Role.HEADER) {
            return;
        }
        switch (command) {
            case RUN -> editing.run(List.of(cell));
            case SOURCE -> showSource(!showsSource);
            case UP -> move(-1);
            case DOWN -> move(1);
            case DUPLICATE ->
                editing.insertAfter(
                        cell.id(), CellTemplates.duplicate(cell, editing.state().notebook()));
            case COLLAPSE -> editing.apply(new Edit.Collapse(cell.id(), !cell.collapsed()));
            case DELETE -> editing.delete(cell);
            case REVEAL -> {
                showSource(true);
                if (cell.collapsed()) {
                    obey(CellHeader.Command.COLLAPSE);
                }
            }
        }
    }

    private void showSource(boolean shown) {
        showsSource = cell.role() == Role.SCENARIO || (shown && cell.role() != Role.TEXT);
        editing.refresh();
    }

    private void move(int places) {
        List<Cell> cells = editing.state().notebook().cells();
        int place = cells.indexOf(cell) + places;
        if (place >= 1 && place < cells.size()) {
            editing.apply(new Edit.Move(cell.id(), places));
            frame.getElement().executeJs("this.focus()");
        }
    }
}
