package org.relibook.models.manet;

import java.util.function.DoubleUnaryOperator;
import org.relibook.numerics.stats.Proportion;
import org.relibook.numerics.stats.Sample;

/** An interval estimate is a value with the two ends of its interval. */
record IntervalEstimate(double value, double low, double high) {
    static IntervalEstimate around(double value, double reach) {
        return new IntervalEstimate(value, value - reach, value + reach);
    }

    static IntervalEstimate of(Sample sample) {
        Sample.Interval interval = sample.meanInterval();
        return new IntervalEstimate(sample.mean(), Math.max(0, interval.low()), interval.high());
    }

    static IntervalEstimate of(Proportion share) {
        return new IntervalEstimate(share.value(), share.low(), share.high());
    }

    IntervalEstimate within(double least, double greatest) {
        DoubleUnaryOperator clamp = number -> Math.max(least, Math.min(greatest, number));
        return new IntervalEstimate(clamp.applyAsDouble(value), clamp.applyAsDouble(low), clamp.applyAsDouble(high));
    }
}
