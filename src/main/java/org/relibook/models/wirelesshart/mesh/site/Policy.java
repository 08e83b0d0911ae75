package org.relibook.models.wirelesshart.mesh.site;

import org.relibook.solver.Input;
import org.relibook.solver.Target;

/**
 * A policy holds the rules by which a mesh is routed and scheduled.
 *
 * @param lossTarget the most that a device may lose
 * @param mostReliable whether the worst loss counts before hops and load, even where it meets the target
 */
public record Policy(
        int tries, int backupTries, double minPdr, int maxHops, int channels, Target lossTarget, boolean mostReliable) {
    static Policy of(Input scenario) {
        return new Policy(
                scenario.get("tries").whole(),
                scenario.get("backup_tries").whole(),
                scenario.get("min_pdr").number(),
                scenario.get("max_hops").whole(),
                scenario.get("channels").whole(),
                Target.atLeast(scenario.get(Target.FIELD).number()).complement(),
                scenario.get("routing").text().equals(MeshFields.MOST_RELIABLE));
    }

    public boolean hasBackup() {
        return backupTries > 0;
    }
}
