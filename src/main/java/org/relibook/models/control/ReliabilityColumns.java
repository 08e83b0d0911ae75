package org.relibook.models.control;

import java.util.List;
import java.util.stream.Stream;
import org.relibook.numerics.stats.Proportion;
import org.relibook.sampling.MonteCarlo;
import org.relibook.solver.Column;
import org.relibook.solver.Shape;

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
                                        "reliability", "The share of runs that met every limit of every goal."),
                                Column.probability("low", "The 95% interval's lower end."),
                                Column.probability("high", "Its upper end."),
                                Column.number("runs", "", "The runs behind it.")))
                .toList();
    }

    static Object[] row(Proportion found, Object... leading) {
        return Stream.concat(Stream.of(leading), Stream.of(found.value(), found.low(), found.high(), found.trials()))
                .toArray();
    }
}
