package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relibook.report.number.NumberFormatter;
import org.relibook.report.result.Headline;
import org.relibook.run.Output;
import org.relibook.web.component.Widget;

/** This widget shows a result's headline figures, and says how accurate they are. */
@Tag("rb-summary")
final class ResultSummary extends Widget<ResultSummary.Data> {
    private static final long serialVersionUID = 1;

    /** {@code place} is the figure that a click asks about, or null if there is none. */
    record Item(Headline headline, FigureMenu.@Nullable Place place) {}

    /** {@code accuracy} is empty while there is no result. {@code note} is a remark that needs no action. */
    record Data(List<Item> headlines, String accuracy, String note) {}

    private transient Data figures = new Data(List.of(), "", "");

    void setOutput(@Nullable Output output, Function<Headline.Source, Optional<FigureMenu.Place>> places) {
        figures = new Data(List.of(), "", "");
        if (output instanceof Output.Tables tables) {
            List<Item> items = Headline.sources(tables).stream()
                    .map(source ->
                            new Item(Headline.of(source), places.apply(source).orElse(null)))
                    .toList();
            figures = new Data(items, accuracy(tables), "");
        }
    }

    /** Draws the output that was last given, with a remark that may have changed since. */
    void showWith(String note) {
        show(new Data(figures.headlines(), figures.accuracy(), note));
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
