package org.relibook.models.control.fit;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A delay unit is a unit of time in which logs give delays. */
enum DelayUnit {
    SECONDS(3, "s", "sec", "secs", "second", "seconds"),
    MILLISECONDS(0, "ms", "msec", "msecs", "millis", "millisec", "millisecond", "milliseconds"),
    // The micro sign and the Greek letter look the same, and both are typed.
    MICROSECONDS(-3, "us", "\u00b5s", "\u03bcs", "usec", "usecs", "micros", "microsec", "microsecond", "microseconds"),
    NANOSECONDS(-6, "ns", "nsec", "nsecs", "nanos", "nanosec", "nanosecond", "nanoseconds");

    static final List<String> SYMBOLS =
            Arrays.stream(values()).map(unit -> unit.spellings.get(0)).toList();

    private final int powerOfTen;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> spellings;

    DelayUnit(int powerOfTen, String... spellings) {
        this.powerOfTen = powerOfTen;
        this.spellings = List.of(spellings);
    }

    static Optional<DelayUnit> spelled(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.contains(lower))
                .findFirst();
    }

    /** Moving the point gives 0.0213 s the very digits of 21.3 ms, as a product would not. */
    double inMillis(double value) {
        return powerOfTen == 0 || !Double.isFinite(value)
                ? value
                : BigDecimal.valueOf(value).scaleByPowerOfTen(powerOfTen).doubleValue();
    }
}
