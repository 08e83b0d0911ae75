package org.relibook.models.wirelesshart.mesh.routing;

import org.relibook.models.wirelesshart.mesh.site.Policy;
import org.relibook.solver.Target;

/**
 * An aim is what one search for routes tries for, which may be stricter than the scenario.
 *
 * @param backupTries the attempts that it counts on from a second parent of its own choosing. With 0 it chooses none.
 */
record Aim(Target loss, int backupTries) {
    static Aim of(Policy policy) {
        return new Aim(policy.lossTarget(), policy.backupTries());
    }

    boolean hasBackup() {
        return backupTries > 0;
    }
}
