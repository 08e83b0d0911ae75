package org.relibook.models.wirelesshart.mesh.devices;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.relibook.solver.Decimals;

/** A unit is one that a device list may give in a heading or after a value. */
enum Unit {
    METRES(Measure.LENGTH, 1, "metres", "m|met(re|er)s?|mtrs?|masl|mamsl"),
    FEET(Measure.LENGTH, 0.3048, "feet", "ft|feet|foot"),
    SURVEY_FEET(Measure.LENGTH, 1200 / 3937.0, "US survey feet", "usft|ftus"),
    INCHES(Measure.LENGTH, 0.0254, "inches", "in|inch|inches"),
    YARDS(Measure.LENGTH, 0.9144, "yards", "yds?|yards?"),
    MILLIMETRES(Measure.LENGTH, 1e-3, "millimetres", "mm|millimet(re|er)s?"),
    CENTIMETRES(Measure.LENGTH, 1e-2, "centimetres", "cm|centimet(re|er)s?"),
    KILOMETRES(Measure.LENGTH, 1e3, "kilometres", "km|kilomet(re|er)s?"),
    SECONDS(Measure.TIME, 1, "seconds", "s|secs?|seconds?"),
    MILLISECONDS(Measure.TIME, 1e-3, "milliseconds", "ms|msecs?|millisec(ond)?s?"),
    MINUTES(Measure.TIME, 60, "minutes", "m|mins?|minutes?"),
    HOURS(Measure.TIME, 3600, "hours", "h|hrs?|hours?"),
    DAYS(Measure.TIME, 86_400, "days", "d|days?"),
    HERTZ(Measure.TIME, 1, "readings a second", "hz|hertz|pers|persec(ond)?"),
    PER_MINUTE(Measure.TIME, 60, "readings a minute", "permin(ute)?"),
    PER_HOUR(Measure.TIME, 3600, "readings an hour", "perh(r|our)?"),
    PER_DAY(Measure.TIME, 86_400, "readings a day", "perd(ay)?"),
    MILLIAMPERE_HOURS(Measure.CHARGE, 1, "mAh", "mah"),
    AMPERE_HOURS(Measure.CHARGE, 1e3, "Ah", "ah");

    /** A measure is what a unit is a unit of. */
    enum Measure {
        LENGTH,
        TIME,
        CHARGE,
        NONE
    }

    /** A product is cut to these digits, so that 8,000 ms is a power of two and not a hair under one. */
    private static final int DIGITS = 14;

    final String words;
    private final Measure measure;
    private final double factor;
    private final Pattern spellings;

    Unit(Measure measure, double factor, String words, String spellings) {
        this.measure = measure;
        this.factor = factor;
        this.words = words;
        this.spellings = Pattern.compile(spellings);
    }

    /** Takes one word in lower case. */
    static Optional<Unit> of(String word, Measure measure) {
        return Arrays.stream(values())
                .filter(unit ->
                        unit.measure == measure && unit.spellings.matcher(word).matches())
                .findFirst();
    }

    /** Gives a value in metres, in seconds between readings, or in mAh. */
    double convert(double value) {
        if (this == HERTZ || this == PER_MINUTE || this == PER_HOUR || this == PER_DAY) {
            return Decimals.round(factor / value, DIGITS);
        }
        return factor == 1 ? value : Decimals.round(value * factor, DIGITS);
    }
}
