package org.relibook.models.wirelesshart.mesh;

import java.util.Random;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Input;
import org.relibook.solver.Job;

/** This class writes plants that need repeaters, and prepares the search for them. */
final class RepeaterPlants {
    static final String HEAD =
            "kind: wirelesshart-mesh\nradio: {range_m: 30}\naccess_points: [{name: GW, x_m: 0, y_m: 0}]\n";

    private RepeaterPlants() {}

    /** Scatters devices round the access point, among three walls and a building. The devices end the text. */
    static String scattered(long seed, int devices, int sideM) {
        Random random = new Random(seed);
        int half = sideM / 2;
        StringBuilder text = new StringBuilder(HEAD + "update_s: 32\nwalls:\n");
        for (int wall = 0; wall < 3; wall++) {
            int x = random.nextInt(-half, half);
            int y = random.nextInt(-half, half);
            text.append("- {from: [%d, %d], to: [%d, %d], loss_db: 10}\n"
                    .formatted(x, y, x + random.nextInt(-half, half), y + random.nextInt(-half, half)));
        }
        text.append("obstacles: [{corners: [[15, 10], [45, 10], [45, 40], [15, 40]], loss_db: 15}]\ndevices:\n");
        for (int device = 1; device <= devices; device++) {
            text.append("- {name: D%d, x_m: %d, y_m: %d}\n"
                    .formatted(device, random.nextInt(-half, half), random.nextInt(-half, half)));
        }
        return text.toString();
    }

    static Job search(String scenario, String options) {
        ImproveAnalysis analysis = new ImproveAnalysis();
        return analysis.prepare(
                Sites.of(scenario), Input.check(Yaml.mapping("r", options, false), analysis.options(), "r"));
    }
}
