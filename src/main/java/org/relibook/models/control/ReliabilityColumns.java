package org.relibook.models.control;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.relibook.numerics.stats.Proportion;
import org.relibook.sampling.MonteCarlo;
import org.relibook.solver.Column;
import org.relibook.solver.Shape;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/** This class declares the columns of a sampled reliability, which several tables share. */
final class ReliabilityColumns {
    static final String ACCURACY = "sampled, with 95% intervals (Wilson) from low to high";
    static final Shape.Group RUNS = MonteCarlo.fields("as a probability");

    private ReliabilityColumns() {}

    static List<Column> columns(Column... leading) {
        return Stream.concat(
                        Stream.of(leading),
                        Stream.of(
                                Column.probability(
                                                "reliability", "The share of runs that met every limit of every goal.")
                                        .labelled("Reliability"),
                                Column.probability("low", "The 95% interval's lower end.")
                                        .labelled("Reliability, lower end"),
                                Column.probability("high", "Its upper end.").labelled("Reliability, upper end"),
                                Column.number("runs", "", "The runs behind it.").labelled("Runs")))
                .toList();
    }

    static Object[] row(Proportion found, Object... leading) {
        return Stream.concat(Stream.of(leading), Stream.of(found.value(), found.low(), found.high(), found.trials()))
                .toArray();
    }

    /** Sets the scenario's target for the reliability in each of these tables. */
    static Map<String, Target> targets(Value.Mapping scenario, String... tables) {
        String[] columns =
                Stream.of(tables).map(table -> table + ".reliability").toArray(String[]::new);
        return Target.boundIn(scenario, Shape.PROBABILITY)
                .map(bound -> Target.atLeast(bound).on(columns))
                .orElse(Map.of());
    }
}
