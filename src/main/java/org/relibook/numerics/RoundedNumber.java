package org.relibook.numerics;

/**
 * A rounded number is a double, with a bound on how far rounding has taken it from the decimal arithmetic that was
 * meant. It lets a difference that cancels to within that bound be 0, however small its terms are.
 */
public record RoundedNumber(double value, double error) {
    /** The bound is of first order, and a number that was computed elsewhere may be a little further off. */
    private static final double MARGIN = 2;

    public static RoundedNumber exact(double value) {
        return new RoundedNumber(value, 0);
    }

    /** A number as it was written in decimals. Whole numbers, up to 2^53, are held exactly. */
    public static RoundedNumber written(double value) {
        return value == Math.rint(value) && Math.ulp(value) <= 1 ? exact(value) : result(value, 0);
    }

    /** The result of one more rounding, whose operands' errors have moved it by up to {@code inherited}. */
    public static RoundedNumber result(double value, double inherited) {
        return new RoundedNumber(value, inherited + Math.ulp(value) / 2);
    }

    public RoundedNumber negated() {
        return new RoundedNumber(-value, error);
    }

    public RoundedNumber plus(RoundedNumber other) {
        double sum = value + other.value;
        double part = sum - value;
        // What this addition lost, exactly (Knuth), so that sums of whole numbers stay exact.
        double bound = error + other.error + Math.abs(value - (sum - part) + (other.value - part));
        boolean cancels = Math.abs(sum) < Math.abs(value) / 2;
        return cancels && Math.abs(sum) <= MARGIN * bound && Double.isFinite(bound)
                ? exact(0)
                : new RoundedNumber(sum, bound);
    }

    public RoundedNumber minus(RoundedNumber other) {
        return plus(other.negated());
    }

    public RoundedNumber times(RoundedNumber other) {
        double product = value * other.value;
        double inherited = Math.abs(value) * other.error + Math.abs(other.value) * error;
        return inherited == 0 ? written(product) : result(product, inherited);
    }

    public RoundedNumber over(RoundedNumber other) {
        double quotient = value / other.value;
        return result(quotient, (error + Math.abs(quotient) * other.error) / Math.abs(other.value));
    }

    public RoundedNumber pow(RoundedNumber exponent) {
        double power = Math.pow(value, exponent.value);
        if (value == 0) {
            return exact(power);
        }
        double share = Math.abs(exponent.value / value) * error
                + (exponent.error == 0 ? 0 : Math.abs(Math.log(Math.abs(value))) * exponent.error);
        return result(power, Math.abs(power) * share);
    }

    public RoundedNumber log(RoundedNumber base) {
        return log().over(base.log());
    }

    public RoundedNumber log() {
        return result(Math.log(value), error / value);
    }

    public RoundedNumber min(RoundedNumber other) {
        return chosen(Math.min(value, other.value), other);
    }

    public RoundedNumber max(RoundedNumber other) {
        return chosen(Math.max(value, other.value), other);
    }

    private RoundedNumber chosen(double choice, RoundedNumber other) {
        return new RoundedNumber(choice, choice == value ? error : other.error);
    }
}
