package org.relibook.models.smartgrid.line;

import java.util.List;
import java.util.Set;
import org.relibook.solver.Input;

/**
 * A tower line is a checked scenario of towers in a row, counted from 1. The two at the ends only receive. Rates are
 * for an hour.
 */
record TowerLine(List<TowerRates> towerRates, Costs costs, DutyCycle cycle) {
    /** This record holds one tower's rates of failure and repair. */
    record TowerRates(double fail, double repair) {
        double up() {
            return repair / (fail + repair);
        }

        double down() {
            return fail / (fail + repair);
        }
    }

    /** This record holds the energy that a packet costs; {@code sleep} is for an hour. */
    record Costs(double regular, double backup, double receive, double sleep) {}

    /** A duty cycle holds the rates of waking, of falling asleep and of sending. */
    record DutyCycle(double wake, double doze, double send) {}

    int towers() {
        return towerRates.size();
    }

    TowerRates rates(int tower) {
        return towerRates.get(tower - 1);
    }

    /** Refuses a tower that the line does not have, or that is among those {@code seen}, and adds it to them. */
    static int tower(Input given, int towers, Set<Integer> seen) {
        if (given.whole() > towers) {
            throw given.refuse("there is no tower " + given.text() + "; the line has towers 1 to " + towers);
        }
        if (!seen.add(given.whole())) {
            throw given.refuse("tower " + given.text() + " is listed twice; keep one");
        }
        return given.whole();
    }
}
