package org.relibook.solver;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** This class has the phrases that the {@link Answer}s of all analyses share, so that they read alike. */
public final class Phrases {
    private static final int MAX_LISTED = 4;
    private static final double LEAST_LOSS = 1e-12;

    /** Figures that differ by less than this share of themselves are tied, since rounding alone could order them. */
    private static final double TIE = 1e-9;

    /** The first word has a vowel and is no single letter, which sets it apart from symbols such as `p_up` and `mttf`. */
    private static final Pattern WORDY = Pattern.compile("(?=[a-z]*[aeiouy])[a-z]{2,}(?:[_ ][\\w ]*)?");

    private Phrases() {}

    /** Writes a name such as `hours_to_blackout` with spaces. A symbol or an expression stays as it is. */
    public static String inWords(String name) {
        return isWordy(name) ? name.replace('_', ' ').strip() : name;
    }

    private static boolean isWordy(String name) {
        return WORDY.matcher(name.toLowerCase(Locale.ROOT)).matches();
    }

    /** Does the same for a name that opens a sentence. A symbol keeps its small letter, and so comes after {@code lead}. */
    public static String opening(String name, String lead) {
        // A lone plural, such as `years`, would not agree with the verb after it.
        if (isWordy(name) && (lead.isEmpty() || !name.matches("[a-z]+[a-rt-z]s"))) {
            return Character.toUpperCase(name.charAt(0)) + inWords(name).substring(1);
        }
        return name.isEmpty() || !Character.isLowerCase(name.charAt(0)) ? name : lead + name;
    }

    /** Lists values as "a, b and c". A long list ends as in "c and 5 more". There must be at least one. */
    public static Answer listed(List<?> values) {
        List<Object> shown = new ArrayList<>(values.size() > MAX_LISTED ? values.subList(0, MAX_LISTED - 1) : values);
        if (shown.size() < values.size()) {
            shown.add(Decimals.grouped(values.size() - shown.size()) + " more");
        }
        String template = shown.size() == 1 ? "{}" : "{}, ".repeat(shown.size() - 2) + "{} and {}";
        return Answer.of(template, shown.toArray());
    }

    /** Puts a separator between values, and leaves none of them out. */
    public static Answer joined(String separator, List<?> values) {
        return Answer.of(String.join(separator, Collections.nCopies(values.size(), "{}")), values.toArray());
    }

    /** Writes "1 path" or "1,200 paths". */
    public static String counted(double count, String noun) {
        return Decimals.grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /**
     * Writes a chance for a picture, with two digits of its complement {@code loss}, and more where rounding would change
     * its grade. It never gives a false 0 or 100.
     */
    public static String perCent(double chance, double loss, DoubleFunction<Diagram.Grade> grade) {
        if (loss == 0 || chance == 0) {
            return chance == 0 ? "0%" : "100%";
        }
        if (chance < 0.001) {
            return "<0.1%";
        }
        if (loss < LEAST_LOSS) {
            return ">99.9999999999%";
        }
        int decimals = (int) Math.max(3, Math.ceil(-Math.log10(loss) - TIE) + 1);
        BigDecimal rounded;
        do {
            rounded = BigDecimal.valueOf(chance).setScale(decimals++, RoundingMode.HALF_UP);
        } while (grade.apply(rounded.doubleValue()) != grade.apply(chance));
        return rounded.movePointRight(2).toPlainString() + "%";
    }

    /** Returns a column's entries that have a value. */
    public static List<Answer.Entry> entries(Table table, String column) {
        int index = table.shape().indexOf(column);
        return IntStream.range(0, table.rows())
                .filter(row -> table.get(row, index) != null)
                .mapToObj(row -> new Answer.Entry(table, row, index))
                .toList();
    }

    /** Returns the entries that tie for the highest number, in their order. */
    public static List<Answer.Entry> highest(List<Answer.Entry> entries) {
        return extreme(entries, 1);
    }

    public static List<Answer.Entry> lowest(List<Answer.Entry> entries) {
        return extreme(entries, -1);
    }

    private static List<Answer.Entry> extreme(List<Answer.Entry> entries, int sign) {
        double most = entries.stream()
                .mapToDouble(entry -> sign * entry.number())
                .filter(number -> !Double.isNaN(number))
                .max()
                .orElse(Double.NaN);
        // Chances near 1 are told apart by what they lack, as far as a double holds that.
        double scale = Math.min(Math.abs(most), Math.abs(1 - sign * most));
        double slack = Double.isFinite(most) ? TIE * scale + 4 * Math.ulp(most) : 0;
        return entries.stream()
                .filter(entry -> sign * entry.number() >= most - slack)
                .toList();
    }

    /** Writes a sampled figure with the interval in the next two columns, if it has one. */
    public static Answer sampled(Answer.Entry figure) {
        return figure.low() < figure.high() && !figure.hasErrorBound()
                ? Answer.of("{} (95% interval: {})", figure, new Answer.Interval(figure))
                : Answer.of("{}", figure);
    }

    /** Names a column's target, as in "the 99% target", or gives no words if it has none. */
    public static Answer target(Column column) {
        Target target = column.target();
        return target == null
                ? Answer.NONE
                : Answer.of(
                        target.atLeast() ? "the {} target" : "the target of at most {}",
                        new Answer.Amount(target.bound(), column));
    }

    /** Says whether a figure meets its target, in a sentence about {@code subject}. With no target there is none. */
    public static Answer verdict(String subject, Answer.Entry figure) {
        if (figure.declaration().target() == null || Double.isNaN(figure.number())) {
            return Answer.NONE;
        }
        String template = switch (figure.grade()) {
            case SOUND -> "{} meets {}.";
            case BAD -> "{} misses {}.";
            case WEAK -> "{} is too close to call against {}.";
        };
        return Answer.of(template, subject, target(figure.declaration()));
    }

    /** Counts the exact figures that miss their target: "2 of 6 paths miss the 99% target." */
    public static Answer misses(List<Answer.Entry> figures, String noun) {
        if (figures.isEmpty() || figures.get(0).declaration().target() == null) {
            return Answer.NONE;
        }
        if (figures.size() == 1) {
            return verdict("That", figures.get(0));
        }
        Answer target = target(figures.get(0).declaration());
        long missing = figures.stream()
                .filter(figure -> figure.grade() == Diagram.Grade.BAD)
                .count();
        if (missing == 0 || missing == figures.size()) {
            return Answer.of("Every {} {} {}.", noun, missing == 0 ? "meets" : "misses", target);
        }
        return Answer.of(
                "{} of {} {} {}.",
                Decimals.grouped((double) missing),
                counted(figures.size(), noun),
                missing == 1 ? "misses" : "miss",
                target);
    }
}
