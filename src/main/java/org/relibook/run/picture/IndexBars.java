package org.relibook.run.picture;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.solver.Diagram;

/** This class draws the Sobol indices of an uncertainty study, each with its interval. */
final class IndexBars {
    private IndexBars() {}

    /** One input causes all of the spread, which needs no picture. */
    static List<Diagram> of(StudyTable inputs) {
        List<Diagram.BarRow> rows = IntStream.range(0, inputs.rows())
                .boxed()
                .filter(row -> Double.isFinite(inputs.number(row, "total"))
                        && Double.isFinite(inputs.number(row, "first_order")))
                .sorted(Comparator.comparingDouble(row -> -inputs.number(row, "total")))
                .limit(Tornado.MAX_ROWS)
                .map(row -> new Diagram.BarRow(
                        inputs.input(row), List.of(bar(inputs, row, 0, "first_order"), bar(inputs, row, 1, "total"))))
                .toList();
        return rows.size() < 2
                ? List.of()
                : List.of(new Diagram.Bars(
                        "Where the spread comes from",
                        Scales.axis("share of the variance (Sobol index)", Diagram.Scale.LINEAR),
                        0,
                        "",
                        List.of("the input alone (first order)", "with its interactions (total)"),
                        rows,
                        Labels.sentences(
                                "Each whisker is the interval that sampling leaves.",
                                rows.size() < inputs.rows() ? "The table has the other inputs." : "")));
    }

    private static Diagram.Bar bar(StudyTable inputs, int row, int kind, String index) {
        Diagram.Point share = inputs.point(0, inputs.number(row, index), row, index + "_low", index + "_high", "");
        return new Diagram.Bar(
                kind,
                share.y(),
                share.low(),
                share.high(),
                Math.round(100 * share.y()) + "%",
                inputs.text(row, "input") + ": " + index + " = " + Labels.number(share.y()) + ", between "
                        + Labels.number(share.low()) + " and " + Labels.number(share.high()));
    }
}
