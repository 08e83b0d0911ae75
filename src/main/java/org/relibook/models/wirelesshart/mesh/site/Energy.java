package org.relibook.models.wirelesshart.mesh.site;

import org.relibook.solver.Input;

/** This record holds what a device draws: a steady current in µA, and a charge in µC for each thing that it does. */
public record Energy(double sleep, double send, double receive, double listen, double reading) {
    private static final double HOURS_A_YEAR = 8766;

    static Energy of(Input energy) {
        return new Energy(
                energy.get("sleep_ua").number(),
                energy.get("send_uc").number(),
                energy.get("receive_uc").number(),
                energy.get("listen_uc").number(),
                energy.get("reading_uc").number());
    }

    /** Gives the mean current in µA. Each argument is a number a second, and {@code listens} includes {@code heard}. */
    public double current(double sent, double heard, double listens, double readings) {
        return sleep + send * sent + receive * heard + listen * (listens - heard) + reading * readings;
    }

    public static double years(double batteryMah, double currentUa) {
        return 1000 * batteryMah / currentUa / HOURS_A_YEAR;
    }
}
