package org.relibook.notebook.cells;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A duration unit is one in which live text can read and write a length of time. A year has 365 days, or 8,760 hours. */
enum DurationUnit {
    NANOSECOND(1e-9, "ns", "ns"),
    MICROSECOND(1e-6, "µs", "µs"),
    MILLISECOND(1e-3, "ms", "ms"),
    SECOND(1, "s", "s"),
    MINUTE(60, "min", "min"),
    HOUR(3600, "h", "h"),
    DAY(86_400, "day", "days"),
    YEAR(31_536_000, "year", "years");

    private final double seconds;
    private final String singular;
    private final String plural;

    DurationUnit(double seconds, String singular, String plural) {
        this.seconds = seconds;
        this.singular = singular;
        this.plural = plural;
    }

    /** Finds a unit by its symbol, or by its name in the singular or the plural. */
    static Optional<DurationUnit> named(String word) {
        String symbol = switch (word) {
            case "us", "μs" -> MICROSECOND.plural;
            case "d" -> DAY.plural;
            case "y" -> YEAR.plural;
            default -> word;
        };
        return Stream.of(values())
                .filter(unit ->
                        unit.plural.equals(symbol) || symbol.matches(unit.name().toLowerCase(Locale.ROOT) + "s?"))
                .findFirst();
    }

    static List<String> symbols() {
        return Stream.of(values()).map(unit -> unit.plural).toList();
    }

    /** Returns the largest unit of which so many seconds make at least one. */
    static DurationUnit fitting(double seconds) {
        return Stream.of(values())
                .filter(unit -> unit.seconds <= seconds)
                .reduce((smaller, larger) -> larger)
                .orElse(NANOSECOND);
    }

    double seconds() {
        return seconds;
    }

    String after(String number) {
        return number + " " + (number.equals("1") ? singular : plural);
    }
}
