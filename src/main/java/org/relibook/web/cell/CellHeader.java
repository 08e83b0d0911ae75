package org.relibook.web.cell;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Tag;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.Show;
import org.relibook.notebook.edit.Edit;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.OnEvent;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** This widget is the top row of a cell, with the cell's role, name, status badge and buttons. */
@Tag("rb-head")
final class CellHeader extends Widget<CellHeader.Data> {
    private static final long serialVersionUID = 1;

    enum Command {
        RUN,
        SOURCE,
        UP,
        DOWN,
        DUPLICATE,
        COLLAPSE,
        DELETE,
        /** Shows the cell's text, whatever hides it. */
        REVEAL
    }

    /** {@code name} is null for a cell that has no use for one. {@code manual} is the address of its page in the manual, or empty. */
    record Data(
            String role,
            @Nullable String name,
            String badge,
            boolean runnable,
            boolean source,
            boolean collapsed,
            boolean first,
            boolean last,
            Show show,
            String manual) {}

    private final String id;
    private final transient NotebookEditor editor;

    private final transient Consumer<Command> onCommand;

    CellHeader(String id, NotebookEditor editor, Consumer<Command> onCommand) {
        this.id = id;
        this.editor = editor;
        this.onCommand = onCommand;
    }

    @OnEvent("command")
    void command(Command command) {
        onCommand.accept(command);
    }

    @OnEvent("mark")
    void mark(Show show) {
        editor.apply(new Edit.Mark(id, show));
    }

    /** Returns whether the cell has that name now. */
    @ClientCallable
    public boolean rename(String name) {
        return editor.apply(new Edit.Rename(id, name.strip()));
    }

    void show(Cell cell, CellState state, boolean source, boolean first, boolean last, String manual) {
        boolean named =
                cell.role().needsName() || cell.role().isView() || !cell.name().isEmpty();
        show(new Data(
                cell.role().word(),
                named ? cell.name() : null,
                badge(cell, state),
                cell.role().isRun(),
                source,
                cell.collapsed(),
                first,
                last,
                cell.show(),
                manual));
    }

    static String badge(Cell cell, CellState state) {
        if (cell.role() == Role.TEXT) {
            return cell.collapsed() ? cell.source().lines().findFirst().orElse("") : "";
        }
        if (state.output() instanceof Output.Tables tables && tables.partial()) {
            return "Partial result";
        }
        String validity =
                state.output() != null ? "Stale" : state.failed() || state.progress() != null ? "" : "Not solved";
        return Stream.of(state.failed() ? "Problem" : "", state.stale() ? validity : "", state.note())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(" · "));
    }
}
