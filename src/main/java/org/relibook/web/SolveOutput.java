package org.relibook.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.dom.Element;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.report.Figures;
import org.relibook.report.Headline;
import org.relibook.run.Activity;
import org.relibook.run.CellState;
import org.relibook.run.Output;
import org.relibook.solver.Result;

/** A solve cell's progress, headline figures and tables. */
final class SolveOutput implements CellOutput {
    private final Element bar =
            new Element("progress").setAttribute("aria-label", "Progress").setAttribute("max", "1");
    private final Span phase = new Span();
    private final Div progress;
    private final Div headlines = Parts.box("headlines");
    private final Span accuracy = Parts.styled(new Span(), "accuracy");
    private final TableView tables;
    private final Div box;
    private @Nullable Output shown;

    SolveOutput(String id, Editing editing) {
        progress = Parts.box(
                "progress",
                phase,
                Parts.button(
                        "stop",
                        "Stop",
                        () -> editing.stop(
                                editing.state().notebook().find(id).stream().toList())));
        progress.getElement().insertChild(0, bar);
        tables = new TableView(id, editing, false);
        box = new Div(progress, Parts.box("output", headlines, accuracy, tables));
    }

    @Override
    public Component component() {
        return box;
    }

    @Override
    public void show(Cell cell, CellState state) {
        Activity activity = state.activity();
        progress.getElement().setAttribute("hidden", activity == null);
        if (activity != null) {
            phase.setText(Figures.progress(activity));
            if (activity.total() > 0) {
                bar.setAttribute("value", String.valueOf((double) activity.done() / activity.total()));
            } else {
                bar.removeAttribute("value");
            }
        }
        if (Objects.equals(state.output(), shown)) {
            return;
        }
        shown = state.output();
        headlines.removeAll();
        accuracy.setText("");
        if (shown instanceof Output.Tables output) {
            for (Headline headline : Headline.of(output)) {
                Span figure = Parts.styled(
                        new Span(new Span(headline.text()), Parts.styled(new Span(headline.unit()), "unit")), "figure");
                figure.setTitle(headline.exact());
                headlines.add(Parts.box("headline", new Span(headline.label()), figure));
            }
            String stated = output.legend().accuracy().isEmpty()
                    ? ""
                    : "Accuracy: " + output.legend().accuracy() + ". ";
            accuracy.setText(
                    output.partial()
                            ? "The run is still going: these figures are not final."
                            : stated + "Solved in " + Figures.duration(output.millis()) + ".");
        }
        tables.showTables(state.result().map(Result::tables).orElse(List.of()));
    }
}
