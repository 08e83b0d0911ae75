package org.relibook.models.manet;

import java.util.function.DoubleUnaryOperator;
import org.relibook.numerics.stats.Proportion;
import org.relibook.numerics.stats.Sample;

/** A value with the ends of its interval. */
record Figure(double value, double low, double high) {
    static Figure around(double value, double reach) {
        return new Figure(value, value - reach, value + reach);
    }

    static Figure of(Sample sample) {
        Sample.Interval interval = sample.ofMean();
        return new Figure(sample.mean(), Math.max(0, interval.low()), interval.high());
    }

    static Figure of(Proportion share) {
        return new Figure(share.value(), share.low(), share.high());
    }

    Figure within(double least, double greatest) {
        DoubleUnaryOperator clamp = number -> Math.max(least, Math.min(greatest, number));
        return new Figure(clamp.applyAsDouble(value), clamp.applyAsDouble(low), clamp.applyAsDouble(high));
    }
}
