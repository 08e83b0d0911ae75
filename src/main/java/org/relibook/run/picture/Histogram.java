package org.relibook.run.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;

/** This class draws how the samples of an uncertainty study are spread, with their percentiles and the limit. */
final class Histogram {
    private static final int MAX_BINS = 40;

    /** Samples are skewed if they reach this many times as far on one side of their mean as on the other. */
    private static final double SKEW = 5;

    private Histogram() {}

    static List<Diagram> of(StudyTable summary, StudyTable samples) {
        int column = samples.column(StudyTable.MEASURE);
        double[] values = IntStream.range(0, samples.rows())
                .mapToDouble(row -> samples.table().number(row, column))
                .filter(Double::isFinite)
                .toArray();
        if (values.length == 0) {
            return List.of();
        }
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        boolean counts = range.getMax() - range.getMin() < MAX_BINS
                && Arrays.stream(values).allMatch(value -> value == Math.rint(value));
        Diagram.Scale scale = counts ? Diagram.Scale.LINEAR : scale(range);
        double from = Scales.place(scale, range.getMin());
        double to = Scales.place(scale, range.getMax());
        int bins = counts ? (int) (to - from) + 1 : (int) Math.min(MAX_BINS, Math.ceil(Math.sqrt(values.length)));
        if (counts || to - from <= 1e-12 * Math.abs(to)) {
            double half = counts ? 0.5 : Math.abs(to) / 100;
            bins = counts ? bins : 1;
            from -= half;
            to += half;
        }
        List<Diagram.Rule> rules = new ArrayList<>();
        for (Map.Entry<String, String> percentile :
                List.of(Map.entry("p05", "5%"), Map.entry("p50", "median"), Map.entry("p95", "95%"))) {
            double value = summary.number(0, percentile.getKey());
            if (Double.isFinite(value)) {
                rules.add(new Diagram.Rule(true, value, percentile.getValue() + ": " + Labels.number(value), false));
            }
        }
        double limit = summary.number(0, "limit");
        double place = Scales.place(scale, limit);
        // A limit far from the samples would squeeze them into one bar.
        boolean near = place >= from - (to - from) && place <= to + (to - from);
        if (near) {
            rules.add(new Diagram.Rule(true, limit, "limit " + Decimals.exact(limit), true));
        }
        double meets = summary.number(0, "meets");
        return List.of(new Diagram.Plot(
                "How the measure is spread over " + Decimals.grouped(samples.rows()) + " samples"
                        + (Double.isNaN(meets) ? "" : ", of which " + Labels.percent(meets) + " meet the limit"),
                Scales.axis(samples.measureTitle(), scale),
                Scales.axis("samples", Diagram.Scale.LINEAR),
                List.of(new Diagram.Series("", Diagram.Mark.BARS, 0, bars(values, scale, from, to, bins))),
                rules,
                Labels.sentences(
                        near || Double.isNaN(limit)
                                ? ""
                                : "The limit, " + Decimals.exact(limit) + ", lies far outside this picture.",
                        values.length < samples.rows() ? "Samples that are not finite are left out." : "")));
    }

    private static Diagram.Scale scale(DoubleSummaryStatistics range) {
        double below = range.getAverage() - range.getMin();
        double above = range.getMax() - range.getAverage();
        if (range.getMin() > 0 && range.getMax() >= 10 * range.getMin() && above > SKEW * below) {
            return Diagram.Scale.LOG;
        }
        // An even spread that happens to start near 0, or end near 1, is still best shown as it is.
        Diagram.Scale wide = Scales.of(range.getMin(), range.getMax());
        return (wide == Diagram.Scale.LOG ? above > 2 * below : below > 2 * above) ? wide : Diagram.Scale.LINEAR;
    }

    private static List<Diagram.Point> bars(double[] values, Diagram.Scale scale, double from, double to, int bins) {
        int[] counts = new int[bins + 1];
        for (double value : values) {
            counts[(int) Math.min(bins - 1, (Scales.place(scale, value) - from) / (to - from) * bins)]++;
        }
        IntToDoubleFunction edge = bin -> Scales.value(scale, from + (to - from) * bin / bins);
        return IntStream.rangeClosed(0, bins)
                .mapToObj(bin -> {
                    double start = edge.applyAsDouble(bin);
                    double end = edge.applyAsDouble(bin + 1);
                    String detail =
                            counts[bin] + " from " + Labels.beside(start, end) + " to " + Labels.beside(end, start);
                    return new Diagram.Point(start, counts[bin], counts[bin], counts[bin], bin < bins ? detail : "");
                })
                .toList();
    }
}
