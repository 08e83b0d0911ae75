package org.relibook.notebook.forms;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Decimals;
import org.relibook.solver.Language;
import org.relibook.solver.Shape;

/** An input range is the stretch of values over which a slider or a sweep of one number starts. */
public record InputRange(double low, double high, boolean logarithmic, boolean whole) {
    /** A number below this is a rate or a small chance, which people vary by factors. */
    private static final double SMALL = 0.05;

    /** A sweep starts with no more values than this, and takes every whole number if they are no more. */
    private static final int MAX_SWEPT = 25;

    private static final int MIN_SWEPT = 5;

    private static final Pattern CHANCE = Pattern.compile(
            "(?i)[pq]\\d*|[pq]_.*|.*(prob|chance|coverage|avail|reliab|share|fraction).*|(?-i:p[A-Z].*)");
    private static final Pattern TIME =
            Pattern.compile("(?i)t\\d*|t_.*|.*(time|hours|days|years|mttf|mttr|mtbf|horizon|mission).*");

    /** Picks round ends on both sides of a value, within what its field allows. */
    static InputRange around(double value, Shape.Quantity allowed) {
        InputRange wanted = allowed.whole() ? aroundWhole(value) : aroundFraction(value, allowed);
        double low = Math.max(wanted.low, allowed.min());
        if (allowed.aboveMin() && low == allowed.min()) {
            low += allowed.whole() ? 1 : Decimals.round((value - low) / 10, 1);
        }
        return new InputRange(
                Math.min(low, value),
                Math.max(value, Math.min(wanted.high, allowed.max())),
                wanted.logarithmic,
                allowed.whole());
    }

    private static InputRange aroundWhole(double value) {
        if (value > 20) {
            return new InputRange(
                    RoundNumbers.step(value / 3, false), RoundNumbers.step(1.5 * value, true), false, true);
        }
        return new InputRange(value > 0 ? 1 : 2 * value, Math.max(2 * value, value + 4), false, true);
    }

    private static InputRange aroundFraction(double value, Shape.Quantity allowed) {
        // A formula does not declare that a number is a chance, so any of its numbers below 1 is kept there.
        boolean chance =
                allowed.equals(Shape.NUMBER) ? value > 0 && value < 1 : allowed.min() >= 0 && allowed.max() <= 1;
        if (value > 0 && value < SMALL) {
            double power = Math.floor(Math.log10(value));
            return new InputRange(
                    powerOfTen(power - 2), Math.min(1, powerOfTen(Math.ceil(Math.log10(value)) + 1)), true, false);
        }
        if (chance) {
            return new InputRange(
                    value < 0.9
                            ? 0
                            : value > 0.99 && value < 1
                                    ? RoundNumbers.complement(RoundNumbers.step(9 * (1 - value), true))
                                    : 0.5,
                    1,
                    false,
                    false);
        }
        if (value <= 0) {
            return value == 0
                    ? new InputRange(0, 10, false, false)
                    : new InputRange(-RoundNumbers.step(-1.5 * value, true), 0, false, false);
        }
        return new InputRange(RoundNumbers.step(value / 4, false), RoundNumbers.step(1.5 * value, true), false, false);
    }

    private static double powerOfTen(double exponent) {
        return Double.parseDouble("1e" + (int) exponent);
    }

    /**
     * Writes a parameter for a constant that has no value yet. Only its name and its use in the model's text tell whether it
     * is a chance, a time or a rate.
     */
    public static String controlFor(Language.Constant constant, String model) {
        if (!(constant.shape() instanceof Shape.Quantity quantity)) {
            return "{value: false, options: [false, true]}";
        }
        if (quantity.whole()) {
            return new InputRange(1, 20, false, true).slider(2, "");
        }
        String name = constant.name();
        boolean complemented = Pattern.compile(
                        "(?<![\\w.])1(\\.0)?\\s*-\\s*(\\w+\\s*-\\s*)*" + Pattern.quote(name) + "\\b(?!\\s*[*/])")
                .matcher(model)
                .find();
        if (complemented || CHANCE.matcher(name).matches()) {
            return new InputRange(0, 1, false, false).slider(0.1, "");
        }
        return TIME.matcher(name).matches()
                ? new InputRange(1, 10_000, true, false).slider(100, "")
                : new InputRange(1e-4, 10, true, false).slider(0.1, "");
    }

    /** Returns the slider's range widened to a round end beyond {@code value}, which must be allowed. */
    static InputRange widened(Parameter.Slider slider, double value, Shape.Quantity allowed) {
        boolean logarithmic = slider.logarithmic() && value > 0;
        boolean above = value > slider.max();
        double end = value;
        if (logarithmic) {
            end = powerOfTen(above ? Math.ceil(Math.log10(value)) : Math.floor(Math.log10(value)));
        } else if (slider.step() > 0) {
            // The stops are counted from the low end, and must stay where they were.
            BigDecimal step = BigDecimal.valueOf(slider.step());
            BigDecimal start = BigDecimal.valueOf(slider.min());
            end = BigDecimal.valueOf(value)
                    .subtract(start)
                    .divide(step, 0, above ? RoundingMode.CEILING : RoundingMode.FLOOR)
                    .multiply(step)
                    .add(start)
                    .doubleValue();
        } else if (!above && value > 0) {
            end = 0;
        }
        end = TypedValues.admits(allowed, end) ? end : value;
        return new InputRange(
                above ? slider.min() : Math.min(end, value),
                above ? Math.max(end, value) : slider.max(),
                logarithmic,
                allowed.whole());
    }

    InputRange between(double[] ends) {
        return new InputRange(ends[0], ends[1], logarithmic && ends[0] > 0, whole);
    }

    /** Writes a parameter with this range. {@code label} may be empty. */
    String slider(double value, String label) {
        return "{value: " + Decimals.exact(value) + ", min: " + Decimals.exact(low) + ", max: " + Decimals.exact(high)
                + (whole ? ", step: 1" : "") + (logarithmic ? ", scale: log" : "") + ending(label);
    }

    /** Writes a parameter that is chosen from its present value and some others. */
    static String options(double value, double[] others, String label) {
        return "{value: " + Decimals.exact(value) + ", options: " + listWith(value, others) + ending(label);
    }

    private static String ending(String label) {
        return (label.isEmpty() ? "" : ", label: " + YamlText.quote(label)) + "}";
    }

    /** Writes round values for a sweep. The present value is among them, so that a chart shows its true result. */
    String sweep(double present) {
        double least = Math.min(low, present);
        double most = Math.max(high, present);
        if (whole && most - least < MAX_SWEPT && present == Math.rint(present)) {
            return new InputRange(Math.ceil(least), Math.floor(most), false, true).withStep(1);
        }
        double[] factors = logarithmic && least > 0 ? roundFactors(least, most) : new double[0];
        if (factors.length >= MIN_SWEPT || least == most) {
            return listWith(present, factors);
        }
        double step = RoundNumbers.step((most - least) / 13, true);
        double finer = RoundNumbers.step(step, false);
        double[] usual = multiples(step, least, most);
        for (double tried : new double[] {step, finer}) {
            double[] values = multiples(tried, least, most);
            if (values.length <= MAX_SWEPT && DoubleStream.of(values).anyMatch(value -> value == present)) {
                return new InputRange(values[0], values[values.length - 1], false, whole).withStep(tried);
            }
        }
        return listWith(present, usual);
    }

    private static String listWith(double present, double[] values) {
        return RoundNumbers.list(DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(present))
                .sorted()
                .toArray());
    }

    /** Lists 1, 2 and 5 times the powers of ten, or only powers over a wide range. */
    private static double[] roundFactors(double least, double most) {
        int first = (int) Math.floor(Math.log10(least));
        int last = (int) Math.floor(Math.log10(most));
        int stride = 1 + (last - first) / MAX_SWEPT;
        return IntStream.iterate(first, power -> power <= last, power -> power + stride)
                .boxed()
                .flatMapToDouble(power -> (last - first > MIN_SWEPT ? IntStream.of(1) : IntStream.of(1, 2, 5))
                        .mapToDouble(digit -> Double.parseDouble(digit + "e" + power)))
                .filter(value -> value >= least && value <= most)
                .toArray();
    }

    private static double[] multiples(double step, double least, double most) {
        BigDecimal size = BigDecimal.valueOf(step);
        BigDecimal first = BigDecimal.valueOf(least).divide(size, 0, RoundingMode.CEILING);
        BigDecimal last = BigDecimal.valueOf(most).divide(size, 0, RoundingMode.FLOOR);
        return LongStream.rangeClosed(0, last.subtract(first).longValue())
                .mapToDouble(index ->
                        first.add(BigDecimal.valueOf(index)).multiply(size).doubleValue())
                .toArray();
    }

    /** Writes the range with a round step. */
    String withStep() {
        double step = high == low ? 1 : RoundNumbers.step(Math.abs(high - low) / 13, true);
        return withStep(whole ? Math.max(1, step) : step);
    }

    private String withStep(double step) {
        return ends() + ", step: " + Decimals.exact(step) + "}";
    }

    String withCount(long count) {
        return ends() + ", count: " + count + (logarithmic ? ", scale: log}" : "}");
    }

    private String ends() {
        return "{from: " + Decimals.exact(low) + ", to: " + Decimals.exact(high);
    }
}
