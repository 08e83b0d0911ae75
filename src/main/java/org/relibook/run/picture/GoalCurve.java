package org.relibook.run.picture;

import java.util.ArrayList;
import java.util.List;
import org.relibook.notebook.fields.GoalVerdict;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Table;

/** This class draws a goal study as the measure's curve, with the limit and the place where the two cross. */
final class GoalCurve {
    private GoalCurve() {}

    static List<Diagram> of(StudyTable goal, StudyTable points) {
        Table table = points.table();
        Column key = table.columns().get(0);
        List<Diagram.Point> all = new ArrayList<>();
        List<Diagram.Point> holding = new ArrayList<>();
        List<Diagram.Point> failing = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            double measure = points.number(row, StudyTable.MEASURE);
            Diagram.Point point = points.point(
                    table.number(row, 0),
                    measure,
                    row,
                    "low",
                    "high",
                    points.describe(row, List.of(0)) + " gives " + Labels.number(measure));
            all.add(point);
            (points.isTrue(row, "holds") ? holding : failing).add(point);
        }
        List<Diagram.Series> series = new ArrayList<>();
        if (all.stream().anyMatch(point -> point.low() < point.high())) {
            series.add(new Diagram.Series("sampling interval", Diagram.Mark.BAND, 0, all));
        }
        List<Diagram.Point> bare = all.stream().map(GoalCurve::withoutInterval).toList();
        series.add(new Diagram.Series("", Diagram.Mark.LINE, 0, bare));
        series.add(new Diagram.Series(
                "holds",
                Diagram.Mark.DOTS,
                0,
                holding.stream().map(GoalCurve::withoutInterval).toList()));
        series.add(new Diagram.Series("does not hold", Diagram.Mark.CROSSES, 2, failing));
        double limit = goal.number(0, "limit");
        double value = goal.number(0, "value");
        List<Diagram.Rule> rules =
                new ArrayList<>(List.of(new Diagram.Rule(false, limit, "limit " + Decimals.exact(limit), false)));
        String crossing = Labels.equation(Labels.name(key), value);
        if (Double.isFinite(value)) {
            double measure = goal.number(0, StudyTable.MEASURE);
            rules.add(new Diagram.Rule(true, value, crossing, true));
            series.add(new Diagram.Series(
                    "", Diagram.Mark.RING, 0, List.of(new Diagram.Point(value, measure, measure, measure, crossing))));
        }
        String title = switch (goal.text(0, "holds")) {
            case GoalVerdict.UP_TO_THERE -> "The requirement holds up to " + crossing;
            case GoalVerdict.FROM_THERE_ON -> "The requirement holds from " + crossing + " on";
            case GoalVerdict.IN_PATCHES -> "The requirement holds only in patches";
            case GoalVerdict.EVERYWHERE -> "The requirement holds everywhere in this range";
            case GoalVerdict.NOWHERE -> "The requirement holds nowhere in this range";
            default -> "The points that have been tried so far";
        };
        String interval = Double.isNaN(goal.number(0, "low")) || Double.isNaN(goal.number(0, "high"))
                ? ""
                : "Sampling leaves the crossing between " + Labels.number(goal.number(0, "low")) + " and "
                        + Labels.number(goal.number(0, "high")) + ".";
        Diagram.Scale scale = Scales.of(all.stream().mapToDouble(Diagram.Point::x));
        return Scales.plot(
                title, Scales.axis(Labels.axisTitle(key), scale), points.measureTitle(), series, rules, interval);
    }

    private static Diagram.Point withoutInterval(Diagram.Point point) {
        return new Diagram.Point(point.x(), point.y(), point.y(), point.y(), point.detail());
    }
}
