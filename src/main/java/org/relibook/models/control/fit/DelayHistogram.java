package org.relibook.models.control.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.relibook.numerics.stats.Proportion;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;

/** This class builds the table that sets the delays of both fitted channels beside those of the log. */
final class DelayHistogram {
    static final int MAX_BINS = 40;

    static final TableShape SHAPE = new TableShape(
            "histogram",
            "The delays of the packets that arrived, in bins. An empty bin closes it.",
            List.of(
                    Column.number("from_ms", "ms", "Where the bin starts.")
                            .labelled("Delay from")
                            .asKey(),
                    Column.number("to_ms", "ms", "Where the next starts.").labelled("Delay up to"),
                    Column.probability("measured", "The log's share of delays in it.")
                            .labelled("Share measured"),
                    Column.probability("low", "The 95% interval's lower end (Wilson), if delays are independent.")
                            .labelled("Share measured, lower end"),
                    Column.probability("high", "Its upper end.").labelled("Share measured, upper end"),
                    Column.probability("fitted", "The fitted channel's share, in the long run.")
                            .labelled("Share in the fitted channel"),
                    Column.probability("rejected", "That of the other channel that was tried.")
                            .labelled("Share in the rejected channel")),
            new TableShape.Plot("bar", "from_ms", "measured"));

    private DelayHistogram() {}

    static Table of(double[] sorted, SampleFit samples, List<WalkFit.Fitted> walk, boolean walkChosen) {
        double least = Math.min(sorted[0], walk.get(0).value());
        double most = Math.max(sorted[sorted.length - 1], walk.get(1).value());
        double bins = Math.min(MAX_BINS, 2 * Math.sqrt(sorted.length));
        // Bins no finer than the samples' digits, nor than the log's own, which would leave every other one empty.
        double width = roundedUp(Math.max(
                Math.max((most - least) / bins, 1e-4 * most),
                Arrays.stream(sorted).allMatch(delay -> delay == Math.rint(delay)) ? 1 : 0));
        long first = bin(least, width);
        int count = (int) (bin(most, width) - first) + 2;
        long[] measured = new long[count];
        Arrays.stream(sorted).forEach(delay -> measured[(int) (bin(delay, width) - first)]++);
        double[] independent = new double[count];
        samples.counts().forEach((delay, times) -> independent[(int) Math.max(0, bin(delay, width) - first)] += times);
        Table.Builder table = new Table.Builder(SHAPE);
        double range = walk.get(1).value() - walk.get(0).value();
        for (int bin = 0; bin < count; bin++) {
            double from = Decimals.round((double) (first + bin) * width, 12);
            double to = Decimals.round((double) (first + bin + 1) * width, 12);
            Proportion share = new Proportion(measured[bin], sorted.length);
            double overlap = Math.min(to, walk.get(1).value())
                    - Math.max(from, walk.get(0).value());
            double walked = range == 0 ? share.value() : Math.max(0, overlap) / range;
            double drawn = independent[bin] / sorted.length;
            table.add(
                    from,
                    to,
                    share.value(),
                    share.low(),
                    share.high(),
                    walkChosen ? walked : drawn,
                    walkChosen ? drawn : walked);
        }
        return table.build();
    }

    /** A delay of 0.3 starts a bin of 0.1, though the quotient is a hair under 3. */
    private static long bin(double delay, double width) {
        return (long) Math.floor(delay / width + 1e-9);
    }

    /** To 1, 2 or 5 times a power of ten. */
    private static double roundedUp(double width) {
        double power = Math.pow(10, Math.floor(Math.log10(width)));
        return DoubleStream.of(1, 2, 5)
                .map(factor -> factor * power)
                .filter(round -> round >= width)
                .findFirst()
                .orElse(10 * power);
    }
}
