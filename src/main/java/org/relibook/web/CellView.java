package org.relibook.web;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Section;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Edit;
import org.relibook.notebook.Role;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;

/** What every cell has: its name, tools, source, messages, and the place to add another below it. */
final class CellView extends Div {
    private static final long serialVersionUID = 1;

    private final transient Editing editing;
    private final transient CellOutput output;
    private final Section frame = new Section();
    private final Input name;
    private final Span badge = Parts.styled(new Span(), "badge");
    private final Editor editor;
    private final @Nullable CellForm form;
    private final Messages messages = new Messages();
    private final NativeButton up;
    private final NativeButton down;
    private final NativeButton collapse;
    private final NativeButton source;
    private final Widget<Adder> adder = new Widget<>("rb-add");
    private transient Cell cell;
    private @Nullable String shownName;
    private boolean showsSource;

    record Adder(List<NewCells.Choice> choices, boolean open) {}

    CellView(Cell first, Editing editing) {
        this.editing = editing;
        cell = first;
        Role role = first.role();
        String id = first.id();
        editor = new Editor(first, editing);
        form = role == Role.SOLVE || role == Role.CHART ? new CellForm(id, editing) : null;
        output = CellOutput.of(first, editing);
        showsSource = role == Role.SCENARIO;
        name = Parts.styled(Parts.input("Cell name", this::rename), "name");
        name.setVisible(role.needsName() || role == Role.CHART || !first.name().isEmpty());
        name.setPlaceholder("unnamed");
        up = Parts.command("up", Parts.tool("up", "Move up", () -> move(-1)));
        down = Parts.command("down", Parts.tool("down", "Move down", () -> move(1)));
        collapse = Parts.command(
                "collapse",
                Parts.tool("collapse", "Collapse", () -> editing.apply(new Edit.Collapse(id, !cell.collapsed()))));
        source = Parts.command("source", Parts.tool("code", "Edit as text", () -> showSource(!showsSource)));
        source.setVisible(role != Role.TEXT && role != Role.SCENARIO);
        Div tools = Parts.box(
                "tools",
                source,
                up,
                down,
                Parts.command(
                        "duplicate",
                        Parts.tool(
                                "copy",
                                "Duplicate",
                                () -> editing.insertAfter(
                                        id,
                                        NewCells.duplicate(cell, editing.state().notebook())))),
                collapse,
                Parts.command("delete", Parts.tool("trash", "Delete", () -> editing.delete(cell))));
        tools.setVisible(role != Role.HEADER);
        Div head = Parts.box(
                "head",
                Parts.styled(new Span(role == Role.HEADER ? "front matter" : role.word()), "role"),
                name,
                badge,
                Parts.box("spacer"),
                tools);
        if (role == Role.SOLVE) {
            head.add(Parts.button("play", "Run", this::run));
        }
        Div body = Parts.box(
                "body",
                form == null ? Parts.box("source", editor) : Parts.box("source", form, editor),
                messages,
                output.component());
        frame.add(head, body);
        frame.setVisible(role != Role.HEADER);
        frame.getElement()
                .setAttribute("class", "cell")
                .setAttribute("data-role", role.word())
                .setAttribute("id", "cell-" + id)
                .setAttribute("tabindex", "-1");
        frame.getElement().addEventListener("run-cell", shortcut -> run());
        adder.on(
                "add",
                NewCells.Choice.class,
                choice -> editing.insertAfter(id, NewCells.create(choice, editing.state(), id)));
        add(frame, adder);
    }

    /** One word for the outline and the style sheet. */
    static String status(CellState state) {
        if (state.activity() != null) {
            return "running";
        }
        return state.failed() ? "failed" : state.stale() ? "stale" : "fresh";
    }

    void show(Cell current, NotebookState notebook, boolean first, boolean last) {
        cell = current;
        CellState state = notebook.of(cell);
        if (!cell.name().equals(shownName)) {
            shownName = cell.name();
            name.setValue(shownName);
        }
        // Controls cannot mend a cell that cannot be read; and once shown, its text must not vanish in mid-word.
        if (state.failed()
                && (form == null || !notebook.definitions().isReadable(cell))
                && state.problems().stream()
                        .anyMatch(problem -> problem.span().cell().equals(cell.id()))) {
            showsSource = true;
            frame.setVisible(true);
        }
        frame.getElement()
                .setAttribute("data-status", status(state))
                .setAttribute("data-stale", state.stale())
                .setAttribute("data-collapsed", cell.collapsed())
                .setAttribute("data-source", showsSource)
                .setAttribute("aria-label", (cell.role().word() + " cell " + cell.name()).strip());
        source.getElement().setAttribute("aria-pressed", String.valueOf(showsSource));
        collapse.getElement().setAttribute("aria-pressed", String.valueOf(cell.collapsed()));
        badge.setText(badge(state));
        up.setEnabled(!first);
        down.setEnabled(!last);
        editor.show(cell, state);
        if (form != null && !showsSource) {
            form.show(cell, notebook);
        }
        messages.show(cell, state, notebook.notebook());
        output.show(cell, state);
        adder.show(new Adder(NewCells.choices(notebook.definitions().models()), last));
    }

    private String badge(CellState state) {
        if (cell.role() == Role.TEXT) {
            return cell.collapsed() ? cell.source().lines().findFirst().orElse("") : "";
        }
        if (state.output() instanceof Output.Tables tables && tables.partial()) {
            return "Partial result";
        }
        String validity = !state.stale()
                ? ""
                : state.output() != null ? "Stale" : state.failed() || state.activity() != null ? "" : "Not solved";
        return Stream.of(state.failed() ? "Problem" : "", validity, state.note())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
    }

    /** For a cell that the user has just added. */
    void startEditing() {
        if (cell.role() == Role.PARAMS || cell.role() == Role.DATA) {
            showSource(true);
        }
        frame.getElement().executeJs("this.dispatchEvent(new Event('enter-cell', {bubbles: true}))");
    }

    private void showSource(boolean shown) {
        showsSource = shown;
        editing.refresh();
    }

    private void rename(String text) {
        editing.apply(new Edit.Rename(cell.id(), text.strip()));
        name.setValue(cell.name());
    }

    private void move(int places) {
        editing.apply(new Edit.Move(cell.id(), places));
        frame.getElement().executeJs("this.focus()");
    }

    private void run() {
        editing.run(List.of(cell));
    }
}
