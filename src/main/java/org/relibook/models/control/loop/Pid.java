package org.relibook.models.control.loop;

import java.util.List;

/**
 * This record holds a PID controller's gains and the limits on its output. {@code ti} is infinite with no integral, and
 * so are {@code low} and {@code high} with no limits.
 */
public record Pid(double kp, double ti, double td, double b, double c, double low, double high) {
    /** The fields that can be tuned, in the order of {@link #gains}. */
    public static final List<String> GAINS = List.of("kp", "ti", "td", "b", "c");

    public double[] gains() {
        return new double[] {kp, ti, td, b, c};
    }

    public Pid with(double[] gains) {
        return new Pid(gains[0], gains[1], gains[2], gains[3], gains[4], low, high);
    }

    public boolean isLimited() {
        return Double.isFinite(low);
    }
}
