package org.relibook.web.cell;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;
import org.relibook.solver.Shape;
import org.relibook.web.component.ManualLinks;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.CellTemplates;
import org.relibook.web.editing.NotebookEditor;
import org.relibook.web.form.ScenarioFields;
import org.relibook.web.output.CellOutput;

/** This component shows one cell to an editor: its header, its text or form, its messages and its output. */
public final class CellView extends Div implements CellList.Item {
    private static final long serialVersionUID = 1;

    private static final int LONG_TEXT = 100_000;

    private final transient NotebookEditor editor;
    private final transient CellOutput output;
    private final Section frame = new Section();
    private final CellHeader header;
    private final SourceEditor sourceEditor;
    private final @Nullable CellForm form;
    private final @Nullable OverrideForm overrides;
    private final InputMenu inputMenu;
    private final @Nullable ScenarioFields scenarioFields;
    private final Span peers = UiFactory.withClasses(new Span(), "peers");
    private final CellMessages messages = new CellMessages();
    private final SliderOffers sliderOffers;
    private final AddCellMenu addMenu;
    private final WaitingNotice waiting;
    private transient Cell cell;
    private boolean showsSource;

    /** Such a cell opens as text, so its overrides have their controls there too. */
    private boolean asksInCode;

    public CellView(Cell first, NotebookEditor editor) {
        this.editor = editor;
        cell = first;
        Role role = first.role();
        String id = first.id();
        header = new CellHeader(id, editor, this::execute);
        addMenu = new AddCellMenu(id, editor);
        sourceEditor = new SourceEditor(first, editor);
        sourceEditor.setVisible(role != Role.PICTURE);
        form = role.hasForm() ? new CellForm(id, editor) : null;
        overrides = role == Role.SOLVE || role == Role.STUDY ? new OverrideForm(id, editor) : null;
        inputMenu = new InputMenu(id, editor);
        scenarioFields = role == Role.SCENARIO ? new ScenarioFields(id, editor) : null;
        output = CellOutput.of(first, editor);
        // Questions in a language of their own are best written in the editor, which knows that language.
        showsSource = ScenarioFields.hasOwnLanguage(first, editor.state()) || hasCodeField(editor.state());
        sliderOffers = new SliderOffers(id, editor);
        Div body = scenarioFields == null
                ? UiFactory.div("body", sourceEditor, messages, sliderOffers, output.component())
                : UiFactory.div("body", sourceEditor, output.component(), messages, sliderOffers, scenarioFields);
        if (form != null) {
            // The form appears when the cell is selected. Below the output, it then moves nothing under the pointer.
            body.add(form);
        }
        if (overrides != null) {
            body.add(overrides);
        }
        waiting = WaitingNotice.forEditor(editor);
        frame.add(header, waiting, body, peers, inputMenu);
        frame.setVisible(role != Role.HEADER);

        add(frame, addMenu);
    }

    private boolean hasCodeField(NotebookState notebook) {
        return cell.role().hasForm()
                && cell.role().isCode()
                && notebook.editorSupport().form(cell).fields().stream()
                        .anyMatch(field -> field.shape() instanceof Shape.Code);
    }

    @Override
    public void show(Cell current, NotebookState notebook, boolean first, boolean last) {
        cell = current;
        CellState state = notebook.of(cell);
        // Once shown, a cell's text must not vanish in mid-word, so only its user switches back to the form.
        if (needsText(notebook)
                || (cell.role() == Role.HEADER && !state.warnings().isEmpty())) {
            showsSource = true;
            frame.setVisible(true);
        }
        CellList.setCellAttributes(frame.getElement(), cell, state);
        frame.getElement().setAttribute("data-source", showsSource);
        header.show(cell, state, showsSource, first, last, ManualLinks.of(cell, notebook.definitions()));
        // A survey's megabytes go to the browser only when somebody asks to see them.
        if (cell.role() != Role.PICTURE
                && (cell.role() != Role.DATA || showsSource || cell.source().length() < LONG_TEXT)) {
            sourceEditor.show(cell, notebook);
        }
        sliderOffers.show(cell, notebook);
        Set<Problem> atFields =
                scenarioFields == null ? showForm(notebook) : scenarioFields.show(cell, notebook, showsSource);
        messages.show(cell, notebook, !showsSource && (form != null || scenarioFields != null), atFields);
        waiting.show(cell, notebook);
        output.show(cell, state);
        addMenu.show(notebook, last);
        inputMenu.follow(notebook);
    }

    /** Returns the problems that stand at their fields. */
    private Set<Problem> showForm(NotebookState notebook) {
        if (form == null || showsSource) {
            showOverridesWithText(notebook);
            return Set.of();
        }
        FormProblems problems = new FormProblems(cell, notebook);
        if (overrides != null) {
            overrides.show(cell, notebook, problems);
        }
        form.show(cell, notebook, problems);
        return problems.placed();
    }

    private void showOverridesWithText(NotebookState notebook) {
        if (overrides == null) {
            return;
        }
        boolean readable = notebook.definitions().isReadable(cell);
        asksInCode = asksInCode || (readable && hasCodeField(notebook));
        frame.getElement().setAttribute("data-overrides", asksInCode && readable);
        if (asksInCode && readable) {
            FormProblems problems = new FormProblems(cell, notebook);
            // The text shows all the problems, so none is left for the controls.
            problems.take(List.of());
            overrides.show(cell, notebook, problems);
        }
    }

    /** Controls cannot mend a cell that cannot be read. */
    private boolean needsText(NotebookState notebook) {
        if (scenarioFields != null && !ScenarioFields.hasOwnLanguage(cell, notebook)) {
            return !ScenarioFields.hasFullForm(cell, notebook);
        }
        return cell.role() != Role.PICTURE
                && (form == null || !notebook.definitions().isReadable(cell))
                && notebook.of(cell).problems().stream()
                        .anyMatch(problem -> problem.span().cell().equals(cell.id()));
    }

    /** Names the other editors who are in this cell. */
    public void showPeers(List<String> names) {
        UiFactory.setText(peers, String.join(", ", names));
        peers.setVisible(!names.isEmpty());
    }

    /** Puts the cursor into a cell that the user has just added. */
    public void startEditing() {
        if (cell.role() == Role.DATA || cell.role() == Role.QUESTION) {
            showSource(true);
        }
        frame.getElement().executeJs("this.dispatchEvent(new Event('enter-cell', {bubbles: true}))");
    }

    private void execute(CellHeader.Command command) {
        if (cell.role() == Role.HEADER) {
            return;
        }
        switch (command) {
            case RUN -> editor.run(List.of(cell));
            case SOURCE -> showSource(!showsSource);
            case UP -> move(-1);
            case DOWN -> move(1);
            case DUPLICATE ->
                editor.insertAfter(
                        cell.id(), CellTemplates.duplicate(cell, editor.state().notebook()));
            case COLLAPSE -> editor.apply(new Edit.Collapse(cell.id(), !cell.collapsed()));
            case DELETE -> editor.delete(cell);
            case REVEAL -> {
                showSource(true);
                if (cell.collapsed()) {
                    execute(CellHeader.Command.COLLAPSE);
                }
            }
        }
    }

    private void showSource(boolean shown) {
        showsSource = shown && cell.role() != Role.TEXT && cell.role() != Role.PICTURE;
        editor.refresh();
    }

    private void move(int places) {
        List<Cell> cells = editor.state().notebook().cells();
        int place = cells.indexOf(cell) + places;
        if (place >= 1 && place < cells.size()) {
            editor.apply(new Edit.Move(cell.id(), places));
            frame.getElement().executeJs("this.focus()");
        }
    }
}
