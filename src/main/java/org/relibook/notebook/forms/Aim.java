package org.relibook.notebook.forms;

import java.util.Locale;
import java.util.regex.Pattern;
import org.relibook.solver.Decimals;

/**
 * An aim is a guess at whether a figure should be high or low, from its name and its present value. It gives a new
 * study or requirement a round number to start from, which the user then changes.
 */
record Aim(double present, boolean higher) {
    private static final Pattern LONG_LIFE =
            Pattern.compile("mttf|mtbf|life|(time|hours|days|years).(to|until|between).");
    private static final Pattern HARM =
            Pattern.compile("unreliab|unavail|los[st]|fail|down|delay|cost|error|risk|drop|energy|outage|busiest");
    private static final Pattern BENEFIT =
            Pattern.compile("reliab|avail|reach|deliver|surviv|throughput|works|connected|battery|duration|profit");

    static Aim of(String name, double present) {
        String words = name.toLowerCase(Locale.ROOT);
        if (LONG_LIFE.matcher(words).find()) {
            return new Aim(present, true);
        }
        return new Aim(
                present,
                !HARM.matcher(words).find() && (BENEFIT.matcher(words).find() || (present >= 0.5 && present <= 1)));
    }

    /** Returns a round number that is a little better than the present one. */
    double target() {
        return roundNumber(higher);
    }

    boolean meets(double limit) {
        return higher ? present >= limit : present <= limit;
    }

    /** Writes a comparison that the present value meets with a little to spare. */
    String comparison(String measure) {
        return measure + (higher ? " >= " : " <= ") + Decimals.exact(roundNumber(!higher));
    }

    private double roundNumber(boolean above) {
        // Nothing is better than a chance of 0 or 1, so both ask how far the figure can be let go.
        if (present == 0) {
            return higher && !above ? 0 : 0.001;
        }
        if (present == 1 && higher) {
            return 0.999;
        }
        if (present > 0.5 && present < 1) {
            return RoundNumbers.complement(RoundNumbers.step(1 - present, !above));
        }
        if (present > 0 && present < 0.1) {
            return RoundNumbers.step(present, above);
        }
        return Decimals.round(present + (above ? 0.1 : -0.1) * Math.abs(present), 2);
    }
}
