package org.relibook.solver;

import java.util.List;

/** This class draws a few named probabilities as bars, on a log scale if the smallest would otherwise not show. */
public final class ProbabilityBars {
    /** This many bars are drawn at most. */
    public static final int MAX_BARS = 12;

    private static final int DIGITS = 3;
    private static final int MAX_DIGITS = 17;
    private static final double LOG_FROM_RATIO = 100;

    /** A log scale needs a power of ten below its smallest value. */
    private static final double LEAST_ON_LOG = 1e-300;

    /** A chance is one bar. {@code low} and {@code high} are its interval, or equal to its value. */
    public record Chance(String name, double value, double low, double high) {
        public Chance(String name, double value) {
            this(name, value, value, value);
        }
    }

    private ProbabilityBars() {}

    /** Leaves out what is no probability. One bar compares nothing, so with fewer than two there is no picture. */
    public static List<Diagram> of(String title, String axis, List<Chance> all) {
        List<Chance> valid = all.stream()
                .filter(chance -> chance.value() >= 0 && chance.value() <= 1)
                .toList();
        List<Chance> drawn = valid.subList(0, Math.min(MAX_BARS, valid.size()));
        if (drawn.size() < 2) {
            return List.of();
        }
        double least = drawn.stream().mapToDouble(Chance::low).min().orElseThrow();
        double most = drawn.stream().mapToDouble(Chance::value).max().orElseThrow();
        boolean log = least >= LEAST_ON_LOG && most >= LOG_FROM_RATIO * least;
        return List.of(new Diagram.Bars(
                title,
                new Diagram.Axis(axis, log ? Diagram.Scale.LOG : Diagram.Scale.LINEAR, List.of()),
                log ? Math.pow(10, Math.ceil(Math.log10(least)) - 1) : 0,
                "",
                List.of(),
                drawn.stream().map(ProbabilityBars::row).toList(),
                drawn.size() < valid.size() ? "Only the first " + MAX_BARS + " are drawn." : ""));
    }

    private static Diagram.BarRow row(Chance chance) {
        double value = chance.value();
        // Each nine takes a digit of its own, so that no chance is rounded to a false 1.
        int nines = value < 1 ? (int) Math.floor(-Math.log10(1 - value)) : 0;
        String label = Decimals.rounded(value, Math.min(MAX_DIGITS, Math.max(DIGITS, nines + 2)));
        String detail = chance.name() + ": " + Decimals.exact(value);
        return new Diagram.BarRow(
                chance.name(), List.of(new Diagram.Bar(1, value, chance.low(), chance.high(), label, detail)));
    }
}
