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
import org.relibook.report.result.ResultLayout;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.web.component.UiFactory;
import org.relibook.web.editing.NotebookEditor;

/**
 * This output shows the progress of a cell that is solved, studied or checked, and then its answer, illustration, headline
 * figures and tables.
 */
final class SolveOutput implements CellOutput {
    private final NotebookEditor editor;
    private final ProgressBar progress;
    private final AnswerSentence answer = new AnswerSentence();
    private final SuggestionButton suggestion;
    private final ResultSummary summary = new ResultSummary();
    private final ResultIllustration illustration;
    private final TableList tables;
    private final Div box;
    private @Nullable Output shown;

    SolveOutput(Cell cell, NotebookEditor editor) {
        this.editor = editor;
        String id = cell.id();
        progress = new ProgressBar(id, editor);
        suggestion = new SuggestionButton(id, editor);
        illustration = new ResultIllustration(id, editor);
        tables = new TableList(id, editor);
        box = new Div(
                progress,
                UiFactory.div(
                        "output",
                        answer,
                        suggestion.component(),
                        illustration.component(),
                        summary,
                        tables,
                        tables.opened()));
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
            illustration.show(shown);
            if (shown instanceof Output.Tables output) {
                showResult(cell, output);
            } else {
                answer.show(List.of(), List.of());
                summary.clear();
                tables.showTables(List.of(), 0);
            }
        }
        suggestion.show(cell);
        summary.showWith(
                cell.role() == Role.STUDY
                        ? editor.state().editorSupport().studies().noteOn(cell)
                        : "",
                FigureMenu.offersOn(cell, editor));
    }

    private void showResult(Cell cell, Output.Tables output) {
        ResultLayout layout = ResultLayout.of(output);
        answer.show(layout.answer(), FigureMenu.isOfferedIn(cell, editor) ? layout.tables() : List.of());
        summary.setResult(output, layout, source -> place(cell, source));
        // A result that has nothing but tables shows its main one, however long that is.
        int unfoldedRows = layout.hasSummary() ? TableView.Use.RESULT.pageSize : Integer.MAX_VALUE;
        tables.showTables(layout.tables(), cell.role() == Role.REQUIREMENTS ? -1 : unfoldedRows);
    }

    private Optional<FigureMenu.Place> place(Cell cell, Headline.Source source) {
        return FigureMenu.isOfferedIn(cell, editor)
                        && Figure.holdsFigures(source.table().columns().get(source.column()))
                ? Figure.worstOf(editor.state().definitions(), cell, source.table(), source.rows(), source.column())
                        .map(figure -> new FigureMenu.Place(source.table().name(), figure.row(), figure.column()))
                : Optional.empty();
    }
}
