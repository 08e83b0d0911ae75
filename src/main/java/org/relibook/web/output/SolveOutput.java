package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.forms.Figure;
import org.relibook.report.result.Headline;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;

/**
 * This output shows the progress, headline figures, illustration and tables of a cell that is solved, studied or
 * checked.
 */
final class SolveOutput implements CellOutput {

    private final NotebookEditor editor;
    private final ProgressBar progress;
    private final ResultSummary summary = new ResultSummary();
    private final ResultIllustration illustration;
    private final TableView tables;
    private final Div box;
    private @Nullable Output shown;

    SolveOutput(Cell cell, NotebookEditor editor) {
        this.editor = editor;
        String id = cell.id();
        progress = new ProgressBar(id, editor);
        illustration = new ResultIllustration(id, editor);
        tables = new TableView(id, editor, false);
        box = new Div(progress, UiFactory.div("output", summary, illustration.component(), tables));
        // Requirements are not solved, and their checklist says all that there is to say.
        summary.setVisible(cell.role() != Role.REQUIREMENTS);
        if (FigureMenu.isOfferedIn(cell, editor)) {
            box.add(new FigureMenu(id, editor));
        }
    }

    @Override
    public Component component() {
        return box;
    }

    @Override
    public void show(Cell cell, CellState state) {
        progress.show(ProgressBar.Data.of(state.progress()));
        if (!Objects.equals(state.output(), shown)) {
            shown = state.output();
            summary.setOutput(shown, source -> place(cell, source));
            illustration.show(shown);
            if (shown instanceof Output.Tables output) {
                verdictTable(output).ifPresent(tables::openOn);
            }
            tables.showTables(state.result().map(Result::tables).orElse(List.of()));
        }
        summary.showWith(
                cell.role() == Role.STUDY
                        ? editor.state().editorSupport().studies().noteOn(cell)
                        : "");
    }

    private Optional<FigureMenu.Place> place(Cell cell, Headline.Source source) {
        return FigureMenu.isOfferedIn(cell, editor)
                        && Figure.holdsFigures(source.table().columns().get(source.column()))
                ? Figure.worstOf(editor.state().definitions(), cell, source.table(), source.rows(), source.column())
                        .map(figure -> new FigureMenu.Place(source.table().name(), figure.row(), figure.column()))
                : Optional.empty();
    }

    /** Finds the table of a first headline that is a word. The other tables cannot be read without that verdict. */
    private static Optional<String> verdictTable(Output.Tables output) {
        return output.legend().headlines().stream()
                .findFirst()
                .flatMap(first -> output.result()
                        .table(first.table())
                        .filter(table -> table.columns().stream()
                                .anyMatch(column -> column.name().equals(first.column()) && !column.numeric())))
                .map(Table::name);
    }
}
