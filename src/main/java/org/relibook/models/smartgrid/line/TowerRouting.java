package org.relibook.models.smartgrid.line;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * This class finds the best route of each tower, given which are dead: fewest backup links, then fewest hops, then the
 * lower end.
 */
final class TowerRouting {
    record Route(int nextHop, int end, int hops, int backupLinks) {}

    private static final Comparator<Route> BEST_FIRST = Comparator.comparingInt(Route::backupLinks)
            .thenComparingInt(Route::hops)
            .thenComparingInt(Route::end);

    private final Set<Integer> failed;
    private final Map<Integer, Route> best = new HashMap<>();

    TowerRouting(int towers, Set<Integer> failed) {
        this.failed = failed;
        spread(1, towers);
        spread(towers, 1);
    }

    /** Extends the routes to {@code end} tower by tower, until two in a row are dead. */
    private void spread(int end, int otherEnd) {
        int away = Integer.signum(otherEnd - end);
        Route last = new Route(end, end, 0, 0);
        int relay = end;
        for (int tower = end + away;
                tower != otherEnd && !failed.contains(end) && Math.abs(tower - relay) <= 2;
                tower += away) {
            if (!failed.contains(tower)) {
                last = new Route(relay, end, last.hops() + 1, last.backupLinks() + Math.abs(tower - relay) - 1);
                best.merge(tower, last, BinaryOperator.minBy(BEST_FIRST));
                relay = tower;
            }
        }
    }

    /** Empty for an end, a dead tower, and one that is cut off. */
    Optional<Route> of(int tower) {
        return Optional.ofNullable(best.get(tower));
    }
}
