package org.relibook.run.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Diagram;

/** This class draws a sensitivity study as bars around the present value, with the largest swing at the top. */
final class Tornado {
    static final int MAX_ROWS = 12;

    private Tornado() {}

    static List<Diagram> of(StudyTable inputs) {
        double present = inputs.number(0, StudyTable.MEASURE);
        if (!Double.isFinite(present)) {
            return List.of();
        }
        List<Diagram.BarRow> rows = new ArrayList<>();
        InputSteps steps = new InputSteps(inputs.table());
        boolean unequal = !steps.unequal().isEmpty();
        List<String> inDoubt = new ArrayList<>();
        int moving = (int) IntStream.range(0, inputs.rows())
                .filter(row ->
                        inputs.number(row, "measure_low") != present || inputs.number(row, "measure_high") != present)
                .count();
        for (int row = 0; row < inputs.rows() && rows.size() < MAX_ROWS; row++) {
            List<Diagram.Bar> bars = Stream.of(bar(inputs, row, 0, "low"), bar(inputs, row, 1, "high"))
                    .filter(bar -> Double.isFinite(bar.value()))
                    .toList();
            if (moving == 0 || bars.size() < 2 || bars.stream().anyMatch(bar -> bar.value() != present)) {
                String step = unequal ? steps.words(row) : "";
                rows.add(new Diagram.BarRow(inputs.input(row) + (step.isEmpty() ? "" : " " + step), bars));
                if (inputs.number(row, "swing_low") <= 0) {
                    inDoubt.add(inputs.input(row));
                }
            }
        }
        int hidden = inputs.rows() - rows.size();
        String others = hidden == 0
                ? ""
                : "The table has " + hidden + (hidden == 1 ? " more input" : " more inputs")
                        + (moving == rows.size() ? ", with no effect." : ", with less effect.");
        String noise = inDoubt.isEmpty()
                ? ""
                : "Sampling alone could explain the swing of " + String.join(", ", inDoubt) + ".";
        String infinite = rows.stream().anyMatch(row -> row.bars().size() < 2)
                ? "A bar is left out where the measure is not finite."
                : "";
        Diagram.Scale scale = Scales.of(DoubleStream.concat(
                DoubleStream.of(present),
                rows.stream().flatMap(row -> row.bars().stream()).mapToDouble(Diagram.Bar::value)));
        return List.of(new Diagram.Bars(
                moving == 0 ? "No input moves the measure" : "How far each input moves the measure",
                Scales.axis(inputs.measureTitle(), scale),
                present,
                "now " + Labels.number(present),
                List.of("with the input at its low value", "at its high value"),
                rows,
                Labels.sentences(
                        unequal
                                ? "A shorter step makes a shorter bar. To choose an input's step, give it a range under “vary”."
                                : "",
                        others,
                        noise,
                        infinite)));
    }

    private static Diagram.Bar bar(StudyTable inputs, int row, int kind, String end) {
        double measure = inputs.number(row, "measure_" + end);
        String label = Labels.beside(inputs.number(row, end), inputs.number(row, "value"));
        return new Diagram.Bar(
                kind,
                measure,
                measure,
                measure,
                label,
                inputs.text(row, "input") + " = " + label + " gives "
                        + Labels.beside(measure, inputs.number(row, StudyTable.MEASURE)));
    }
}
