package org.relibook.notebook.cells;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Interval;
import org.relibook.notebook.measure.Estimate;
import org.relibook.notebook.measure.Reading;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;

/**
 * A value format is the way in which live text writes a value, as the forms after a measure choose it.
 *
 * @param digits the significant digits that were asked for, or 0 for as many as suit the value
 * @param unit the unit of a duration, if it was given
 * @param place where a format that does not fit is reported
 */
public record ValueFormat(Form form, int digits, @Nullable DurationUnit unit, Span place) {
    enum Form {
        PLAIN,
        PERCENT,
        NINES,
        ONE_IN,
        DURATION;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static final List<String> WORDS =
            Stream.of(Form.values()).skip(1).map(Form::word).toList();

    private static final int MAX_DIGITS = 17;
    private static final int PLAIN_DIGITS = 4;
    private static final int FORM_DIGITS = 3;
    private static final Span NOWHERE = Span.at("", 1, 1);

    /** Writes a chance that is more than 0 as in "1 in 1,200". */
    public static String asOneIn(Estimate chance) {
        return new ValueFormat(Form.ONE_IN, 0, null, NOWHERE)
                .writeOrBound(chance.value(), new Interval(chance.low(), chance.high()));
    }

    /** Writes a chance that is less than 1 as in "3.2 nines". */
    public static String asNines(Estimate chance) {
        return new ValueFormat(Form.NINES, 0, null, NOWHERE)
                .writeOrBound(chance.value(), new Interval(chance.low(), chance.high()));
    }

    /** @throws ProblemException if a form is unknown, or if two contradict each other */
    static ValueFormat parse(List<String> forms, Span place) {
        Form form = Form.PLAIN;
        int digits = 0;
        DurationUnit unit = null;
        for (String written : forms) {
            String[] words = written.replaceAll("[\\s\\h]+", " ").strip().split(" ", 2);
            boolean isNumber = written.matches("[-+]?[\\d.]+");
            if (isNumber ? digits != 0 : form != Form.PLAIN && WORDS.contains(words[0])) {
                throw new ProblemException(
                        place, "it has two forms of one kind; keep one, or one and its digits, as in `| percent | 3`");
            } else if (isNumber) {
                digits = written.matches("\\d{1,2}") ? Integer.parseInt(written) : 0;
                if (digits < 1 || digits > MAX_DIGITS) {
                    throw new ProblemException(
                            place, "the number of significant digits must be a whole one from 1 to " + MAX_DIGITS);
                }
            } else if (WORDS.contains(words[0]) && (words.length == 1 || words[0].equals(Form.DURATION.word()))) {
                form = Form.valueOf(words[0].toUpperCase(Locale.ROOT));
                unit = words.length == 1 ? null : unit(words[1], place);
            } else {
                throw new ProblemException(
                        place,
                        (written.isEmpty()
                                        ? "a form is missing after `|`"
                                        : "there is no form `" + Spelling.shortened(written) + "`")
                                + "; use a number of digits, " + Spelling.alternatives(WORDS));
            }
        }
        return new ValueFormat(form, digits, unit, place);
    }

    private static DurationUnit unit(String word, Span place) {
        return DurationUnit.named(word)
                .orElseThrow(() -> new ProblemException(
                        place,
                        "`" + Spelling.shortened(word) + "` is no unit of time; use "
                                + Spelling.alternatives(DurationUnit.symbols())));
    }

    /** @throws ProblemException if the form does not fit the value */
    String write(Reading reading) {
        if (!(reading.value() instanceof Double number)) {
            if (form != Form.PLAIN || digits != 0) {
                throw new ProblemException(
                        place,
                        "a form needs a number, and this is `"
                                + Spelling.shortened(reading.value().toString()) + "`; leave the form out");
            }
            return reading.value().toString();
        }
        Interval interval = reading.interval();
        if (form == Form.DURATION) {
            return duration(number, interval, reading.unit());
        }
        if (form == Form.PERCENT && reading.unit().equals("%") && Double.isFinite(number)) {
            return percent(Figure.of(number, interval.low(), interval.high()).over(100));
        }
        if (form != Form.PLAIN && !reading.unit().isEmpty()) {
            throw misfit("a share or a chance, and this is in `" + reading.unit() + "`");
        }
        return writeOrBound(number, interval);
    }

    private String writeOrBound(double number, Interval interval) {
        return Figure.bound(number, interval.low(), interval.high())
                .filter(bound -> form != Form.NINES || bound.sign().equals("> "))
                .map(bound -> bound(bound.sign(), bound.end()))
                .orElseGet(() -> write(number, interval));
    }

    private String bound(String sign, BigDecimal end) {
        if (form == Form.ONE_IN) {
            // The count is rounded to the side on which the bound still holds.
            Figure count = Figure.of(1 / end.doubleValue(), 0, 0);
            BigDecimal rounded = count.rounded(FORM_DIGITS, sign.equals("< ") ? RoundingMode.DOWN : RoundingMode.UP);
            return sign + oneIn(rounded);
        }
        ValueFormat inFull = new ValueFormat(form, form == Form.NINES ? 0 : MAX_DIGITS, unit, place);
        return sign + inFull.write(end.doubleValue(), Interval.exactly(end.doubleValue()));
    }

    private String write(double number, Interval interval) {
        if (form == Form.NINES) {
            return nines(number, interval);
        }
        if (form == Form.ONE_IN) {
            return oneIn(number, interval);
        }
        if (Double.isInfinite(number)) {
            return (number < 0 ? "-∞" : "∞") + (form == Form.PERCENT ? "%" : "");
        }
        Figure figure = Figure.of(number, interval.low(), interval.high());
        if (form == Form.PERCENT) {
            return percent(figure);
        }
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            return Figure.write(digits == 0 ? figure.value() : figure.rounded(digits, RoundingMode.HALF_UP), 0, 14);
        }
        int exponent = Figure.exponent(figure.value());
        // A number that is written in full keeps all the digits before its point.
        return Figure.write(
                rounded(figure, exponent <= 5 ? Math.max(PLAIN_DIGITS, exponent + 1) : PLAIN_DIGITS), -3, 5);
    }

    private BigDecimal rounded(Figure figure, int usual) {
        return figure.roundedAsChance(shownDigits(figure, figure.digitsNearOne(usual)));
    }

    private int shownDigits(Figure figure, int usual) {
        return digits > 0 ? digits : figure.digitsWithinMargin(usual);
    }

    private String percent(Figure share) {
        return Figure.write(rounded(share, FORM_DIGITS).scaleByPowerOfTen(2), -6, 8) + "%";
    }

    /** Nines are rounded down, since 0.9989 does not have three. */
    private String nines(double chance, Interval interval) {
        if (chance < 0 || chance >= 1) {
            throw misfit("a chance that is at least 0 and less than 1, and this is " + Decimals.rounded(chance, 6));
        }
        Figure figure = Figure.of(ninesOf(chance), ninesOf(Math.max(0, interval.low())), ninesOf(interval.high()));
        String count = Figure.write(figure.rounded(shownDigits(figure, 2), RoundingMode.DOWN), -3, 5);
        return count + (count.equals("1") ? " nine" : " nines");
    }

    private static double ninesOf(double chance) {
        if (chance >= 1) {
            return Double.POSITIVE_INFINITY;
        }
        double nines = chance < 0.5
                ? -Math.log1p(-chance) / Math.log(10)
                : -Math.log10(
                        BigDecimal.ONE.subtract(BigDecimal.valueOf(chance)).doubleValue());
        // A chance that misses 0.999 only by the rounding of its arithmetic still has three.
        return Decimals.round(nines, 10);
    }

    private String oneIn(double chance, Interval interval) {
        if (chance <= 0 || chance > 1) {
            throw misfit("a chance that is more than 0 and at most 1, and this is " + Decimals.rounded(chance, 6));
        }
        Figure figure = Figure.of(1 / chance, 1 / interval.high(), 1 / Math.max(0, interval.low()));
        return oneIn(figure.roundedShortOfOne(shownDigits(figure, FORM_DIGITS)));
    }

    private static String oneIn(BigDecimal count) {
        boolean fourDigits =
                Figure.exponent(count) == 3 && count.stripTrailingZeros().scale() <= 0;
        return "1 in " + (fourDigits ? Decimals.grouped(count.doubleValue()) : Figure.write(count, 0, 11));
    }

    private String duration(double number, Interval interval, String declared) {
        DurationUnit given = unit != null ? unit : DurationUnit.named(declared).orElse(null);
        if (!declared.isEmpty()
                && (given == null || !DurationUnit.named(declared).equals(Optional.of(given)))) {
            throw misfit("a time in the unit that it names, and this is in `" + declared + "`");
        }
        if (given == null) {
            throw new ProblemException(
                    place,
                    "the unit of this value is not known; say which it has, as in `| duration h`, with "
                            + Spelling.alternatives(DurationUnit.symbols()));
        }
        if (number < 0) {
            throw misfit("a time that is at least 0, and this is " + Decimals.rounded(number, 6));
        }
        if (Double.isInfinite(number)) {
            return "∞";
        }
        Figure seconds = Figure.of(number, interval.low(), interval.high()).times(given.seconds());
        DurationUnit shown =
                number == 0 ? given : DurationUnit.fitting(seconds.value().doubleValue());
        Figure figure = seconds.over(shown.seconds());
        return shown.after(Figure.write(figure.rounded(shownDigits(figure, FORM_DIGITS), RoundingMode.HALF_UP), -3, 8));
    }

    private ProblemException misfit(String needed) {
        return new ProblemException(
                place, "`" + form.word() + "` needs " + needed + "; change the form or leave it out");
    }
}
