package org.relibook.run.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.solver.Diagram;
import org.relibook.solver.Table;

/**
 * This class draws the points that an optimiser tried, along its one key if that is a number, and otherwise in their
 * order.
 */
final class SearchPlot {
    private static final int MAX_POINTS = 1000;

    private SearchPlot() {}

    static List<Diagram> of(StudyTable best, StudyTable points) {
        Table table = points.table();
        List<Integer> keys = points.keys(1);
        int along = keys.size() == 1 && table.columns().get(keys.get(0)).numeric() ? keys.get(0) : 0;
        List<String> chosen = best.rows() == 0 ? List.of() : texts(best, 0, best.keys(0));
        int every = (table.rows() + MAX_POINTS - 1) / MAX_POINTS;
        List<Diagram.Point> feasible = new ArrayList<>();
        List<Diagram.Point> infeasible = new ArrayList<>();
        List<Diagram.Point> winner = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            boolean isBest = winner.isEmpty() && texts(points, row, keys).equals(chosen);
            if (isBest || row % every == 0) {
                double measure = points.number(row, StudyTable.MEASURE);
                Diagram.Point point = new Diagram.Point(
                        table.number(row, along),
                        measure,
                        measure,
                        measure,
                        points.describe(row, keys) + " gives " + Labels.number(measure));
                (points.isTrue(row, "feasible") ? feasible : infeasible).add(point);
                if (isBest) {
                    winner.add(point);
                }
            }
        }
        Diagram.Axis x = along == 0
                ? Scales.axis("trial", Diagram.Scale.LINEAR)
                : Scales.axis(
                        Labels.axisTitle(table.columns().get(along)),
                        Scales.of(IntStream.range(0, table.rows()).mapToDouble(row -> table.number(row, along))));
        return Scales.plot(
                winner.isEmpty()
                        ? "The points that have been tried"
                        : "The best point is " + best.describe(0, best.keys(0)),
                x,
                points.measureTitle(),
                List.of(
                        new Diagram.Series(infeasible.isEmpty() ? "tried" : "feasible", Diagram.Mark.DOTS, 0, feasible),
                        new Diagram.Series("breaks a constraint", Diagram.Mark.CROSSES, 2, infeasible),
                        new Diagram.Series("best", Diagram.Mark.RING, 0, winner)),
                List.of(),
                every > 1 ? "One point in " + every + " is drawn; the table has them all." : "");
    }

    private static List<String> texts(StudyTable from, int row, List<Integer> columns) {
        return columns.stream().map(column -> from.table().text(row, column)).toList();
    }
}
