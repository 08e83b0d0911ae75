package org.relibook.models.control.loop;

import java.util.List;

/**
 * This record holds a PID controller's gains and the limits on its output. {@code ti} is infinite with no integral, and
 * so are {@code low} and {@code high} with no limits.
 */
public record Pid(double kp, double ti, double td, double b, double c, double low, double high) {
    /** The fields that can be tuned, in the order of {@link #gains}. */
    public static final List<String> GAINS = List.of("kp", "ti", "td", "b", "c");

    /** These are the plain words for the {@link #GAINS}, in the same order. */
    private static final List<String> LABELS = List.of(
            "Gain, kp", "Integral time, ti", "Derivative time, td", "Proportional weight, b", "Derivative weight, c");

    public static final String INSTEAD_OF_KI =
            "the controller takes an integral time, so give `ti`, which is kp / ki in"
                    + " seconds: `kp: 2, ki: 0.5` becomes `kp: 2, ti: 4`; for a ki of 0, leave `ti` out";

    public static final String INSTEAD_OF_KD =
            "the controller takes a derivative time, so give `td`, which is kd / kp in"
                    + " seconds: `kp: 2, kd: 0.5` becomes `kp: 2, td: 0.25`";

    public static String label(String gain) {
        return LABELS.get(GAINS.indexOf(gain));
    }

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
