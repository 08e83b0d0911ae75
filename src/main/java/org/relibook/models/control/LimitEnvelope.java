package org.relibook.models.control;

import org.relibook.models.control.loop.Loop;
import org.relibook.models.control.loop.ResponseGoal;

/** A goal's limits as outputs, in deviations; NaN where they allow any. {@code risesAt} is in periods. */
record LimitEnvelope(Loop loop, ResponseGoal goal, double risesAt) {
    double slowestRise(int sample) {
        double share = (sample - risesAt) * loop.period() / goal.rise();
        return share >= 0 && share <= 1 && Double.isFinite(goal.rise())
                ? goal.from() + goal.step() * (0.1 + 0.8 * share)
                : Double.NaN;
    }

    double upper(int sample) {
        return edge(sample, goal.step() > 0);
    }

    double lower(int sample) {
        return edge(sample, goal.step() < 0);
    }

    private double edge(int sample, boolean beyondTarget) {
        boolean settled = (sample - goal.first()) * loop.period() >= goal.settling();
        double room = Math.min(
                settled ? loop.band() : Double.POSITIVE_INFINITY,
                beyondTarget ? goal.overshoot() / 100 : Double.POSITIVE_INFINITY);
        return Double.isInfinite(room) ? Double.NaN : goal.target() + (beyondTarget ? room : -room) * goal.step();
    }
}
