package org.relibook.web;

import static java.util.Objects.requireNonNull;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Edit;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.report.Content;
import org.relibook.report.HtmlReport;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.run.Output;
import org.relibook.workspace.OpenNotebook;

/** The bar, the outline and the column of cells. */
final class NotebookPage extends Div {
    private static final long serialVersionUID = 1;

    /** {@code level} is a heading's, or 0 for a cell. */
    record Line(String cell, int heading, String text, int level, String role, String status) {}

    private final transient OpenNotebook notebook;
    private final transient Editing editing;
    private final UI ui;
    private final Map<String, CellView> views = new HashMap<>();
    private final Div column = Parts.box("cells");
    private final Widget<List<Line>> outline = new Widget<>("rb-outline");
    private final Input title;
    private final NativeButton undo;
    private final NativeButton redo;
    private final NativeButton runStale;
    private final NativeButton stop;
    private String shownTitle = "";

    NotebookPage(OpenNotebook notebook, UI ui) {
        this.notebook = notebook;
        this.ui = ui;
        setClassName("notebook");
        Toast toast = new Toast();
        editing = new Editing(
                notebook,
                toast,
                this::refresh,
                id -> requireNonNull(views.get(id)).startEditing());
        title = Parts.styled(Parts.input("Notebook title", this::rename), "title");
        undo = Parts.command("undo", Parts.tool("undo", "Undo", editing::undo));
        redo = Parts.command("redo", Parts.tool("redo", "Redo", editing::redo));
        runStale = Parts.button(
                "refresh", "Run stale", () -> editing.run(editing.state().stale()));
        stop = Parts.command(
                "stop-all",
                Parts.button(
                        "stop",
                        "Stop all",
                        () -> editing.stop(editing.state().notebook().cells())));
        NativeButton runAll = Parts.command(
                "run-all",
                Parts.button(
                        "play",
                        "Run all",
                        () -> editing.run(editing.state().notebook().cells())));
        Anchor export = download(
                "Export",
                ".md",
                "text/markdown",
                out -> out.write(new NotebookFile(notebook.state().notebook()).text()));
        Anchor report = download(
                "HTML", ".html", "text/html", out -> HtmlReport.write(notebook.state(), notebook.title(), out));
        export.getElement()
                .setAttribute("data-icon", "download")
                .setAttribute("title", "The notebook's file, in Markdown");
        report.getElement()
                .setAttribute("data-icon", "report")
                .setAttribute("title", "One file with all results, to read anywhere");
        add(
                Parts.styled(
                        new Header(
                                Parts.brand(),
                                title,
                                new Widget<Void>("rb-saved"),
                                Parts.box("spacer"),
                                Parts.box(
                                        "actions",
                                        undo,
                                        redo,
                                        stop,
                                        runStale,
                                        runAll,
                                        export,
                                        report,
                                        new HistoryDialog(notebook, editing),
                                        new Widget<Void>("rb-shortcuts"),
                                        new Widget<Void>("rb-theme"))),
                        "bar"),
                Parts.box("sheet", outline, new Main(column)),
                toast);
    }

    private Anchor download(String label, String extension, String type, Content content) {
        Anchor link = new Anchor(Transfers.download(() -> notebook.title() + extension, type, content), "");
        link.add(new Span(label));
        return Parts.styled(link, "button");
    }

    private void rename(String text) {
        editing.apply(Edit.setTitle(editing.state().notebook(), text));
        title.setValue(notebook.title());
    }

    void refresh() {
        NotebookState state = notebook.state();
        List<Cell> cells = state.notebook().cells();
        if (!notebook.title().equals(shownTitle)) {
            shownTitle = notebook.title();
            title.setValue(shownTitle);
            ui.getPage().executeJs("setTimeout(() => document.title = $0)", shownTitle + " · Relibook");
        }
        Set<String> ids = cells.stream().map(Cell::id).collect(Collectors.toSet());
        views.forEach((id, view) -> {
            if (!ids.contains(id)) {
                column.remove(view);
            }
        });
        views.keySet().retainAll(ids);
        for (int index = 0; index < cells.size(); index++) {
            Cell cell = cells.get(index);
            CellView view = views.computeIfAbsent(cell.id(), id -> new CellView(cell, editing));
            if (index >= column.getElement().getChildCount()
                    || !column.getElement().getChild(index).equals(view.getElement())) {
                column.getElement().insertChild(index, view.getElement());
            }
            view.show(cell, state, index == 1, index == cells.size() - 1);
        }
        outline.show(state.notebook().body().stream()
                .flatMap(cell -> lines(cell, state.of(cell)))
                .toList());
        undo.setEnabled(editing.canUndo());
        redo.setEnabled(editing.canRedo());
        runStale.setEnabled(!state.stale().isEmpty());
        stop.setEnabled(state.isBusy());
    }

    private static Stream<Line> lines(Cell cell, CellState state) {
        if (cell.role() != Role.TEXT) {
            return Stream.of(new Line(
                    cell.id(),
                    0,
                    state.output() instanceof Output.Plot plot
                                    && !plot.chart().title().isEmpty()
                            ? plot.chart().title()
                            : cell.label(),
                    0,
                    cell.role().word(),
                    CellView.status(state)));
        }
        List<TextCells.Heading> headings = TextCells.headings(cell);
        return IntStream.range(0, headings.size())
                .mapToObj(index -> new Line(
                        cell.id(),
                        index,
                        headings.get(index).text(),
                        headings.get(index).level(),
                        "text",
                        "fresh"));
    }
}
