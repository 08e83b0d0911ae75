package org.relibook.web.output;

import com.vaadin.flow.component.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.report.Headline;
import org.relibook.report.NumberFormatter;
import org.relibook.run.Output;
import org.relibook.web.component.Widget;

/** This widget shows a result's headline figures, and says how accurate they are. */
@Tag("rb-summary")
final class ResultSummary extends Widget<ResultSummary.Data> {
    private static final long serialVersionUID = 1;

    /** {@code accuracy} is empty while there is no result. */
    record Data(List<Headline> headlines, String accuracy) {}

    void showOutput(@Nullable Output output) {
        show(
                output instanceof Output.Tables tables
                        ? new Data(Headline.of(tables), accuracy(tables))
                        : new Data(List.of(), ""));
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
