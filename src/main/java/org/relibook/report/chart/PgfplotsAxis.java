package org.relibook.report.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Decimals;

/**
 * This class lays out one axis of numbers in a pgfplots file. It chooses the ends and the ticks itself, because pgfplots
 * calculates with about five digits, and would label every tick from 0.99999 to 1 as 1.
 */
final class PgfplotsAxis {
    /** An axis that is narrower than this share of its values is drawn by their distance from its lower end. */
    private static final double NARROW = 0.01;
    /** TeX's lengths overflow further than this many axes' lengths outside the picture. */
    private static final double REACH = 20;

    private static final int TICKS = 6;
    /** The largest double would be rounded up to infinity when it is written. */
    private static final double HIGHEST = 1.79e308;

    private final ChartData.Axis axis;
    private final double low;
    private final double high;
    private final boolean narrow;

    /** With {@code bars}, the lowest value is kept off the floor, so that its bar shows. */
    PgfplotsAxis(ChartData.Axis axis, List<Double> values, boolean bars) {
        this.axis = axis;
        List<Double> ends = axis.range().isEmpty() ? ends(values, bars) : axis.range();
        low = ends.get(0);
        high = ends.get(1);
        narrow = high - low < (axis.log() ? 20 : 1) * NARROW * Math.max(Math.abs(low), Math.abs(high));
    }

    private List<Double> ends(List<Double> values, boolean bars) {
        DoubleSummaryStatistics all = Stream.concat(values.stream(), axis.fromZero() ? Stream.of(0.0) : Stream.empty())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        double least = all.getCount() == 0 ? 1 : all.getMin();
        double most = all.getCount() == 0 ? 1 : all.getMax();
        double span = scaled(most) - scaled(least);
        boolean flat = most - least <= 1e-13 * Math.abs(most);
        double margin = flat ? (axis.log() || most == 0 ? 0.5 : Math.abs(most) / 10) : span / 25;
        double from = unscaled(scaled(least) - (bars && !axis.fromZero() ? 4 * margin : margin));
        double to = unscaled(scaled(most) + margin);
        // No axis passes 0 or 1 for the sake of a margin, since no probability does.
        return List.of(
                least >= 0 ? Math.max(axis.log() ? Double.MIN_VALUE : 0, from) : from,
                most <= 1 && !bars ? Math.min(1, to) : Math.min(HIGHEST, to));
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    boolean contains(double value) {
        return value >= low && value <= high;
    }

    /** Returns a value's place, from 0 at the lower end to 1 at the upper. */
    double share(double value) {
        return (scaled(value) - scaled(low)) / (scaled(high) - scaled(low));
    }

    double valueAt(double share) {
        return unscaled(scaled(low) + share * (scaled(high) - scaled(low)));
    }

    /** Writes the number that stands for a value in the file, which is the value itself unless the axis is narrow. */
    String coordinate(double value) {
        double share = share(value);
        double near = Math.max(-REACH, Math.min(REACH, share));
        if (narrow) {
            // Bars grow from 0, so that stays at the end of the axis which is nearer to it.
            return Decimals.rounded(100 * (high < 0 ? near - 1 : near), 7);
        }
        return Decimals.rounded(near == share ? value : valueAt(near), 10);
    }

    /** Returns the options for the axis that is called {@code name}, which is x or y. */
    List<String> options(String name) {
        List<String> options = new ArrayList<>();
        if (narrow) {
            options.add("% This axis is too narrow for pgfplots, so its coordinates are per cent of its length.");
        } else if (axis.log()) {
            options.add(name + "mode=log, log origin=infty");
        }
        options.add(name + "min=" + coordinate(low) + ", " + name + "max=" + coordinate(high));
        List<Double> ticks = ticks();
        options.add(name + "tick=" + list(ticks.stream().map(this::coordinate)));
        options.add(name + "ticklabels=" + labels());
        return options;
    }

    List<Double> ticks() {
        if (axis.log()) {
            int first = (int) Math.floor(scaled(low));
            int last = (int) Math.ceil(scaled(high));
            int every = Math.max(1, (int) Math.ceil((scaled(high) - scaled(low)) / TICKS));
            List<Integer> multiples = scaled(high) - scaled(low) < 2.2 ? List.of(1, 2, 5) : List.of(1);
            List<Double> powers = IntStream.rangeClosed(first, last)
                    .filter(power -> power % every == 0)
                    .boxed()
                    .flatMap(power -> multiples.stream().map(multiple -> Double.valueOf(multiple + "e" + power)))
                    .filter(tick -> contains(tick) && (!axis.whole() || tick >= 1))
                    .toList();
            if (powers.size() >= 2) {
                return powers;
            }
        }
        double least = Math.max((high - low) / TICKS, axis.whole() && high - low >= 1 ? 1 : Double.MIN_NORMAL);
        int power = (int) Math.floor(Math.log10(least));
        BigDecimal step = Stream.of(1, 2, 5, 10)
                .map(multiple -> BigDecimal.valueOf(multiple, -power))
                .filter(round -> round.doubleValue() >= least * (1 - 1e-9))
                .findFirst()
                .orElseThrow();
        long first = (long) Math.floor(low / step.doubleValue());
        return IntStream.rangeClosed(0, TICKS + 2)
                .mapToObj(
                        tick -> step.multiply(BigDecimal.valueOf(first + tick)).doubleValue())
                .filter(tick -> contains(tick)
                        && (!axis.whole()
                                || high - low >= 1
                                || tick == Math.rint(tick)
                                || !axis.range().isEmpty()))
                .toList();
    }

    /** Returns the list of the ticks' labels. */
    String labels() {
        return list(
                AxisNotation.uniform(ticks().stream().map(PgfplotsAxis::digits).toList()).stream()
                        .map(label -> "{" + typeset(label) + "}"));
    }

    /** Writes a number with up to 15 digits, so that none near 1 becomes 1. */
    private static String digits(double value) {
        BigDecimal exact =
                new BigDecimal(Decimals.rounded(value, Math.abs(value - 1) < 1e-14 ? 17 : 15)).stripTrailingZeros();
        return value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e6)
                ? exact.toPlainString()
                : AxisNotation.withExponent(exact);
    }

    /** Turns a number such as 5e-4 or 99% into a formula. */
    static String typeset(String number) {
        String[] parts = number.replace("%", "\\%").replace("\u202F", "\\,").split("e", 2);
        return "$"
                + (parts.length == 1
                        ? parts[0]
                        : (parts[0].equals("1") ? "" : parts[0] + "{\\cdot}") + "10^{" + parts[1] + "}")
                + "$";
    }

    static String list(Stream<String> items) {
        return items.collect(Collectors.joining(",", "{", "}"));
    }

    private double scaled(double value) {
        return axis.log() ? Math.log10(value) : value;
    }

    private double unscaled(double place) {
        return axis.log() ? Math.pow(10, place) : place;
    }
}
