package org.relibook.solver;

import java.util.List;
import java.util.function.Function;

/**
 * An illustration is what is drawn above an analysis's tables, from those tables alone. Each of {@code charts} is the
 * text of a chart cell whose `data` is a table's name.
 */
public record Illustration(List<String> charts, Function<Result, List<Diagram>> diagrams) {
    public static final Illustration NONE = ofCharts();

    public static Illustration ofCharts(String... charts) {
        return new Illustration(List.of(charts), result -> List.of());
    }
}
