package org.relibook.report.result;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.relibook.notebook.cells.Figure;
import org.relibook.notebook.measure.Estimate;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.solver.Column;

/** A case change words how a figure differs from the first case's: as a ratio, or else as a difference. */
record CaseChange(Column column, boolean asRatio) {
    private static final int DIGITS = 3;

    /** A change by less than this share of a figure does not show in the figure's digits. */
    private static final double SLIGHT = 1e-5;

    /** A pair holds a figure of the first case, and the same figure of another. Both are finite. */
    record Pair(Estimate first, Estimate other) {
        double ratio() {
            return other.value() / first.value();
        }

        /** Two routes through the same arithmetic may differ in their last bits. */
        boolean isSame() {
            return Math.abs(other.value() - first.value()) <= 4 * Math.ulp(first.value());
        }
    }

    /** Picks one form for a whole row. A ratio suits small chances and figures that differ severalfold, but not chances near 1. */
    static CaseChange suiting(Column column, List<Pair> pairs) {
        DoubleSummaryStatistics values = pairs.stream()
                .flatMapToDouble(pair ->
                        DoubleStream.of(pair.first().value(), pair.other().value()))
                .summaryStatistics();
        boolean chance = column.type() == Column.Type.PROBABILITY;
        boolean severalfold = pairs.stream().anyMatch(pair -> pair.ratio() >= 2 || pair.ratio() <= 0.5);
        return new CaseChange(
                column,
                values.getMin() > Double.MIN_NORMAL
                        && !(chance && values.getMax() >= 0.5)
                        && (severalfold || values.getMax() < 0.01)
                        && pairs.stream().allMatch(pair -> Double.isFinite(pair.ratio()) && pair.ratio() > 0));
    }

    /** Words the change at one point, or its range over the points of a sweep. */
    String words(List<Pair> pairs) {
        if (pairs.isEmpty()) {
            return "";
        }
        if (pairs.stream().allMatch(pair -> pair.isSame() || pair.first().overlaps(pair.other()))) {
            boolean settled = pairs.stream()
                    .allMatch(pair -> pair.isSame()
                            && pair.first().high() - pair.first().low()
                                    <= 1e-6 * Math.abs(pair.first().value()));
            return settled ? "same" : "no clear change";
        }
        if (pairs.stream().allMatch(this::isSlight)) {
            return "almost the same";
        }
        Comparator<Pair> bySize = Comparator.comparingDouble(pair ->
                asRatio ? pair.ratio() : pair.other().value() - pair.first().value());
        String range = Stream.of(Collections.min(pairs, bySize), Collections.max(pairs, bySize))
                .map(pair -> isSlight(pair) ? (asRatio ? "×1" : "0") : asRatio ? ratio(pair) : difference(pair))
                .distinct()
                .collect(Collectors.joining(" to "));
        if (asRatio) {
            return range;
        }
        return isShare() || column.unit().equals("%")
                ? range + (range.matches(".1") ? " point" : " points")
                : ReadableNumbers.withUnit(range, column);
    }

    /** Chances near 1 are told apart by what they lack. */
    private boolean isSlight(Pair pair) {
        double first = pair.first().value();
        double scale = isShare() ? Math.min(first, 1 - first) : Math.abs(first);
        return pair.isSame() || Math.abs(pair.other().value() - first) <= SLIGHT * scale;
    }

    private boolean isShare() {
        return column.type() == Column.Type.PROBABILITY && column.unit().isEmpty();
    }

    private static String ratio(Pair pair) {
        Figure ratio = Figure.of(
                pair.ratio(),
                pair.other().low() / pair.first().high(),
                pair.other().high() / Math.max(0, pair.first().low()));
        return "×" + Figure.write(ratio.roundedShortOfOne(ratio.digitsWithinMargin(DIGITS)), -3, 5);
    }

    private String difference(Pair pair) {
        Estimate first = pair.first();
        Estimate other = pair.other();
        BigDecimal change = BigDecimal.valueOf(other.value()).subtract(BigDecimal.valueOf(first.value()));
        Figure size = new Figure(change.abs(), (first.high() - first.low() + other.high() - other.low()) / 2);
        BigDecimal rounded = size.rounded(size.digitsWithinMargin(DIGITS), RoundingMode.HALF_UP);
        return (change.signum() < 0 ? "−" : "+") + Figure.write(rounded.scaleByPowerOfTen(isShare() ? 2 : 0), -4, 8);
    }
}
