package org.relibook.models.wirelesshart.mesh;

import java.util.Random;

/** This class writes the scenarios of seeded random plants, for tests and benchmarks. */
public final class RandomPlant {
    private RandomPlant() {}

    /**
     * Scatters devices over a square, with the access points on a grid and a wall for each ten devices. Each device takes
     * one of the {@code periods}, of which 0 makes a repeater. The first device always takes the first.
     */
    public static String of(long seed, int devices, int accessPoints, double sideM, double... periods) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder("kind: wirelesshart-mesh\nradio: {range_m: 30}\naccess_points:\n");
        int columns = (int) Math.ceil(Math.sqrt(accessPoints));
        int rows = (accessPoints + columns - 1) / columns;
        for (int index = 0; index < accessPoints; index++) {
            text.append("- {name: GW%d, x_m: %d, y_m: %d}\n"
                    .formatted(
                            index + 1,
                            Math.round(sideM * (index % columns + 0.5) / columns),
                            Math.round(sideM * (Math.floorDiv(index, columns) + 0.5) / rows)));
        }
        text.append("devices:\n");
        for (int index = 0; index < devices; index++) {
            double period = periods[index == 0 ? 0 : random.nextInt(periods.length)];
            text.append("- {name: D%d, x_m: %d, y_m: %d, update_s: %s}\n"
                    .formatted(
                            index + 1,
                            random.nextInt((int) sideM),
                            random.nextInt((int) sideM),
                            period == 0 ? "never" : period));
        }
        text.append("walls:\n");
        for (int index = 0; index <= devices / 10; index++) {
            int x = random.nextInt((int) sideM);
            int y = random.nextInt((int) sideM);
            text.append("- {from: [%d, %d], to: [%d, %d], loss_db: %d}\n"
                    .formatted(x, y, x + random.nextInt(-60, 60), y + random.nextInt(-60, 60), random.nextInt(3, 13)));
        }
        return text.toString();
    }
}
