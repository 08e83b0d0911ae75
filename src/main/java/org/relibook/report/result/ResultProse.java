package org.relibook.report.result;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.forms.Figure;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.solver.Table;

/**
 * This class writes a result's main figures as live text. It leaves out the answer's own words, such as which path is the
 * weakest, since they would stay as they are when the figures change.
 */
public final class ResultProse {
    private static final int MAX_SENTENCES = 8;

    private ResultProse() {}

    /** Returns Markdown, which is empty if none of the figures has a name. */
    public static String of(Definitions definitions, Cell cell, ResultLayout layout) {
        List<Headline.Source> sources = layout.figures().isEmpty() ? mainTable(layout) : layout.figures();
        return sources.stream()
                .filter(source -> Figure.holdsFigures(source.table().columns().get(source.column())))
                .flatMap(source -> Figure.worstOf(definitions, cell, source.table(), source.rows(), source.column())
                        .flatMap(figure -> figure.sentence(isRanked(source, figure) ? "" : source.label()))
                        .stream())
                .distinct()
                .limit(Math.max(MAX_SENTENCES, layout.cases() == null ? 0 : sources.size()))
                .collect(Collectors.joining("\n"));
    }

    /** A headline such as "Best neighbour" shows the first of several rows, and another row may take that place. */
    private static boolean isRanked(Headline.Source source, Figure figure) {
        Table table = source.table();
        return figure.row() + 1 < table.rows()
                && IntStream.range(0, figure.keys().leading())
                        .allMatch(
                                key -> Objects.equals(table.get(figure.row(), key), table.get(figure.row() + 1, key)));
    }

    private static List<Headline.Source> mainTable(ResultLayout layout) {
        return layout.tables().stream()
                .limit(1)
                .flatMap(table -> IntStream.range(0, table.columns().size())
                        .mapToObj(column -> Headline.Source.ofColumn(
                                table,
                                column,
                                IntStream.range(0, table.rows()).boxed().toList())))
                .toList();
    }
}
