package org.relibook.notebook.layout;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** This class reads a time that is typed in another unit than its field's. */
final class TimeUnits {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\h*(\\p{L}+)");

    /** A time is the text of a number, with the factor that brings it into the field's unit. */
    record Time(String number, double factor) {}

    private TimeUnits() {}

    /** Returns nothing unless the text ends in a unit of time and the field has one too. */
    static Optional<Time> read(String typed, String fieldUnit) {
        Matcher time = WITH_UNIT.matcher(typed);
        if (!time.matches()) {
            return Optional.empty();
        }
        double factor = seconds(time.group(2)) / seconds(fieldUnit);
        return Double.isNaN(factor) ? Optional.empty() : Optional.of(new Time(time.group(1), factor));
    }

    /** Months and years have no one length, and `m` may be metres. */
    private static double seconds(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "us", "µs", "μs", "microsecond", "microseconds" -> 1e-6;
            case "ms", "msec", "millisecond", "milliseconds" -> 1e-3;
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> 3600;
            case "d", "day", "days" -> 86_400;
            case "week", "weeks" -> 604_800;
            default -> Double.NaN;
        };
    }
}
