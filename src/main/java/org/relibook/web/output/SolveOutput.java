package org.relibook.web.output;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.report.Headline;
import org.relibook.report.NumberFormatter;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.run.RunProgress;
import org.relibook.solver.Result;
import org.relibook.solver.Table;
import org.relibook.web.component.UiFactory;
import org.relibook.web.component.Widget;
import org.relibook.web.editing.NotebookEditor;

/** A solve cell's progress, headline figures and tables. */
public final class SolveOutput implements CellOutput {
    /** {@code phase} is empty while the cell is idle; {@code share} is null if the total is not known. */
    public record Bar(String phase, @Nullable Double share) {
        public static final Bar IDLE = new Bar("", null);

        public static Bar of(@Nullable RunProgress activity) {
            return activity == null
                    ? IDLE
                    : new Bar(
                            NumberFormatter.progress(activity),
                            activity.total() > 0 ? (double) activity.done() / activity.total() : null);
        }
    }

    record Summary(List<Headline> headlines, String accuracy) {}

    private final Widget<Bar> progress = new Widget<>("rb-progress");
    private final Widget<Summary> summary = new Widget<>("rb-summary");
    private final ResultIllustration illustration;
    private final TableView tables;
    private final Div box;
    private @Nullable Output shown;

    SolveOutput(String id, NotebookEditor editor) {
        progress.on(
                "stop",
                Boolean.class,
                click -> editor.stop(editor.state().notebook().find(id).stream().toList()));
        illustration = new ResultIllustration(id, editor);
        tables = new TableView(id, editor, false);
        box = new Div(progress, UiFactory.div("output", summary, illustration.component(), tables));
    }

    @Override
    public Component component() {
        return box;
    }

    @Override
    public void show(Cell cell, CellState state) {
        progress.show(Bar.of(state.activity()));
        if (!Objects.equals(state.output(), shown)) {
            shown = state.output();
            summary.show(
                    shown instanceof Output.Tables output
                            ? new Summary(Headline.of(output), accuracy(output))
                            : new Summary(List.of(), ""));
            illustration.show(shown);
            if (shown instanceof Output.Tables output) {
                verdictTable(output).ifPresent(tables::openOn);
            }
            tables.showTables(state.result().map(Result::tables).orElse(List.of()));
        }
    }

    /** The table behind a first headline that is a word: the other tables cannot be read without that verdict. */
    private static Optional<String> verdictTable(Output.Tables output) {
        return output.legend().headlines().stream()
                .findFirst()
                .flatMap(first -> output.result()
                        .table(first.table())
                        .filter(table -> table.columns().stream()
                                .anyMatch(column -> column.name().equals(first.column()) && !column.numeric())))
                .map(Table::name);
    }

    private static String accuracy(Output.Tables output) {
        String stated = output.legend().accuracy().isEmpty()
                ? ""
                : "Accuracy: " + output.legend().accuracy() + ". ";
        return output.partial()
                ? "The run is still going: these figures are not final."
                : stated + "Solved in " + NumberFormatter.duration(output.millis()) + ".";
    }
}
