package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relibook.report.number.NumberFormatter;
import org.relibook.report.result.AccuracyNote;
import org.relibook.report.result.CaseComparison;
import org.relibook.report.result.Headline;
import org.relibook.report.result.ResultLayout;
import org.relibook.run.Output;
import org.relibook.web.component.Widget;

/** This widget shows a result's headline figures or its cases side by side, how accurate they are, and what can be asked next. */
@Tag("rb-summary")
final class ResultSummary extends Widget<ResultSummary.Data> {
    private static final long serialVersionUID = 1;

    /** {@code place} is the figure that a click asks about, or null if there is none. {@code change} is that from the first case. */
    record Item(Headline headline, FigureMenu.@Nullable Place place, String change) {}

    record Row(String label, List<Item> items) {}

    record Cases(String caption, List<String> names, List<Row> rows) {}

    /** {@code accuracy} is empty while there is no result. {@code note} is a remark that needs no action. */
    record Data(
            List<Item> headlines, @Nullable Cases cases, String accuracy, String note, List<FigureMenu.Entry> offers) {}

    private static final Data NOTHING = new Data(List.of(), null, "", "", List.of());

    private transient Data figures = NOTHING;

    void clear() {
        figures = NOTHING;
    }

    void setResult(
            Output.Tables output, ResultLayout layout, Function<Headline.Source, Optional<FigureMenu.Place>> places) {
        List<Item> headlines = layout.headlines().stream()
                .map(source ->
                        new Item(Headline.of(source), places.apply(source).orElse(null), ""))
                .toList();
        CaseComparison comparison = layout.cases();
        figures = new Data(
                headlines, comparison == null ? null : cases(comparison, places), accuracy(output), "", List.of());
    }

    private static Cases cases(
            CaseComparison comparison, Function<Headline.Source, Optional<FigureMenu.Place>> places) {
        Function<CaseComparison.Entry, Item> item =
                entry -> new Item(entry.figure(), places.apply(entry.source()).orElse(null), entry.change());
        return new Cases(
                comparison.caption(),
                comparison.cases(),
                comparison.rows().stream()
                        .map(row -> new Row(
                                row.label(), row.entries().stream().map(item).toList()))
                        .toList());
    }

    /** Draws the result that was last given, with a remark and offers that may have changed since. */
    void showWith(String note, List<FigureMenu.Entry> offers) {
        show(new Data(figures.headlines(), figures.cases(), figures.accuracy(), note, offers));
    }

    private static String accuracy(Output.Tables output) {
        String stated = output.legend().accuracy().isEmpty() ? "" : "Accuracy: " + AccuracyNote.of(output) + ". ";
        return output.partial()
                ? "The run is still going: these figures are not final."
                : stated + "Solved in " + NumberFormatter.duration(output.millis()) + ".";
    }
}
