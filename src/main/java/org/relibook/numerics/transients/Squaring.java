package org.relibook.numerics.transients;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relibook.numerics.Crew;
import org.relibook.numerics.Effort;
import org.relibook.numerics.sparse.Subchain;

/**
 * This class takes a small subchain through a long time, by squaring its dense transition matrix for a short time again
 * and again. The powers are kept while there is room, so that a further time costs only products with a vector.
 *
 * <p>Squaring doubles any error in a row's sum. So each row is put right after each squaring, by its largest entry,
 * against a separate account of what has leaked; small entries are only ever added and multiplied.
 */
final class Squaring {
    /** With at most one jump expected, the terms after these hold less than 1e-30. */
    private static final int TERMS = 28;

    /** Products of smaller entries fall below the normal range, where arithmetic is many times slower. */
    private static final double FLUSHED = 1e-300;

    /** A row has a column for each state, then the chance of having leaked, then what has been collected. */
    private static final int EXTRA = 2;

    private final Subchain chain;
    private final UniformisedStep uniformised;
    private final double[] inflow;
    private final boolean discrete;
    private final int size;
    private final double unit;
    private final List<double[][]> powers = new ArrayList<>();

    /** In continuous time the shortest step is {@code fraction} of a power of two, which a double holds exactly. */
    Squaring(Subchain chain, UniformisedStep uniformised, double[] inflow, boolean discrete, double fraction) {
        this.chain = chain;
        this.uniformised = uniformised;
        this.inflow = inflow;
        this.discrete = discrete;
        size = chain.size();
        unit = discrete ? 1 : fraction * Math.scalb(1.0, Math.getExponent(1 / uniformised.rate));
    }

    /** The values after {@code time}; if {@code forward}, the distribution that {@code start} becomes. */
    double[] after(double[] start, double time, boolean forward, Effort budget) {
        double rest = time % unit;
        BigInteger units = new BigDecimal(time)
                .subtract(new BigDecimal(rest))
                .divideToIntegralValue(new BigDecimal(unit))
                .toBigInteger();
        double[] x = rest == 0 ? start : afterShortTime(start, inflow, rest, new UniformisedStep(chain, null, forward));
        if (powers.isEmpty()) {
            powers.add(first(budget));
        }
        double[][] power = powers.get(0);
        for (int level = 0; level < units.bitLength(); level++) {
            if (level > 0) {
                power = level < powers.size() ? powers.get(level) : squared(power, level, budget);
            }
            if (level == powers.size() && (level + 1L) * size * size * Double.BYTES < budget.bytes() / 8) {
                powers.add(power);
            }
            if (units.testBit(level)) {
                x = apply(power, x, forward);
            }
        }
        return x;
    }

    private double[] afterShortTime(double[] start, double[] input, double time, UniformisedStep steps) {
        double[] term = start.clone();
        double[] next = new double[size];
        double[] sum = new double[size];
        double weight = Math.exp(-steps.rate * time);
        for (int count = 1; count <= TERMS; count++) {
            for (int state = 0; state < size; state++) {
                sum[state] += weight * term[state];
            }
            steps.step(term, input, next, Crew.ALONE);
            System.arraycopy(next, 0, term, 0, size);
            weight *= steps.rate * time / count;
        }
        return sum;
    }

    private double[][] first(Effort budget) {
        double[][] power = new double[size][size + EXTRA];
        double[] none = new double[size];
        for (int column = 0; column < size + EXTRA; column++) {
            double[] start = new double[size];
            if (column < size) {
                start[column] = 1;
            }
            double[] input = column < size ? none : column == size ? chain.leak : inflow;
            double[] result = discrete ? new double[size] : afterShortTime(start, input, unit, uniformised);
            if (discrete) {
                uniformised.step(start, input, result, Crew.ALONE);
            }
            for (int row = 0; row < size; row++) {
                power[row][column] = result[row];
            }
            budget.spent(TERMS * uniformised.cost(), "Squarings done", 0);
        }
        Arrays.stream(power).forEach(this::balance);
        return power;
    }

    private double[][] squared(double[][] power, int level, Effort budget) {
        double[][] square = new double[size][size + EXTRA];
        for (int row = 0; row < size; row++) {
            double[] sum = square[row];
            System.arraycopy(power[row], size, sum, size, EXTRA);
            for (int via = 0; via < size; via++) {
                double weight = power[row][via];
                double[] onward = power[via];
                if (weight > 0) {
                    for (int column = 0; column < sum.length; column++) {
                        sum[column] += weight * onward[column];
                    }
                }
            }
            balance(sum);
            budget.spent((long) size * size / 4, "Squarings done", level);
        }
        return square;
    }

    private void balance(double[] row) {
        int largest = 0;
        for (int column = 0; column <= size; column++) {
            row[column] = row[column] < FLUSHED ? 0 : row[column];
            largest = row[column] > row[largest] ? column : largest;
        }
        row[largest] = 0;
        row[largest] = 1 - Arrays.stream(row, 0, size + 1).sum();
    }

    private double[] apply(double[][] power, double[] x, boolean forward) {
        double[] result = new double[size];
        for (int row = 0; row < size; row++) {
            result[row] += forward ? 0 : power[row][size + 1];
            for (int column = 0; column < size; column++) {
                result[forward ? column : row] += power[row][column] * x[forward ? row : column];
            }
        }
        return result;
    }
}
