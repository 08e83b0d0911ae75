package org.relibook.control;

/** The outputs that a goal's limits on overshoot and settling allow, as deviations; NaN where they allow any. */
record Envelope(Loop loop, Goal goal) {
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
