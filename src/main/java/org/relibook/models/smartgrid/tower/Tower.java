package org.relibook.models.smartgrid.tower;

import java.util.List;

/** A tower is a checked scenario of sensors that fail and are repaired independently. Time is in hours. */
record Tower(double horizon, int maxFailed, List<Group> groups) {
    /** A group is a number of sensors that are alike. */
    record Group(String name, int count, double fail, double repair, double packets, double packetCost) {
        /** One sensor's long-run chance of being down. */
        double down() {
            return fail == 0 ? 0 : fail / (fail + repair);
        }

        double up() {
            return fail == 0 ? 1 : repair / (fail + repair);
        }

        /** The hours for which the group's sensors are up by {@code time}, all told. */
        double hoursUp(double time) {
            double decay = (fail + repair) * time;
            return count * time * (up() + (decay == 0 ? down() : down() * -Math.expm1(-decay) / decay));
        }

        double hoursDown(double time) {
            return count * time * down() * settledShare((fail + repair) * time);
        }

        /** 1 − (1 − exp(−x)) / x, which for a small x only its series gives accurately. */
        private static double settledShare(double x) {
            return x < 1e-3 ? x / 2 * (1 - x / 3 * (1 - x / 4 * (1 - x / 5))) : 1 + Math.expm1(-x) / x;
        }
    }
}
