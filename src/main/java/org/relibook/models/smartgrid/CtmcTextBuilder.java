package org.relibook.models.smartgrid;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.Translation;

/** This class writes a CTMC in the PRISM language, line by line. */
public final class CtmcTextBuilder {
    /** Larger chains are better asked of the kind itself, which never lists their states. */
    public static final int MAX_STATES = 1_000_000;

    private final StringBuilder text = new StringBuilder();

    public CtmcTextBuilder(String description) {
        line("// %s\nctmc", description);
    }

    /** {@code fits} says what would be small enough. */
    public static void requireWithinLimit(double states, String fits) {
        if (states > MAX_STATES) {
            throw new Translation.TooLarge("As PRISM text this would have "
                    + (Double.isFinite(states) ? Decimals.grouped(states) : "over 1e308") + " states, and "
                    + Decimals.grouped(MAX_STATES) + " is the most that is useful. " + fits);
        }
    }

    /** A double is written with a point or an exponent, so that it is never read as an integer. */
    public void line(String format, Object... values) {
        Object[] written = Arrays.stream(values)
                .map(value -> value instanceof Double number ? number.toString().replace('E', 'e') : value)
                .toArray();
        text.append(String.format(Locale.ROOT, format, written)).append('\n');
    }

    public static String joined(IntStream numbers, IntFunction<String> term, String operator, String ifNone) {
        String joined = numbers.mapToObj(term).collect(Collectors.joining(operator));
        return joined.isEmpty() ? ifNone : joined;
    }

    @Override
    public String toString() {
        return text.toString().strip();
    }
}
