package org.relibook.models.wirelesshart.mesh.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.relibook.models.wirelesshart.mesh.routing.Routes.Parents;
import org.relibook.models.wirelesshart.mesh.routing.UsableLinks.Fan;
import org.relibook.models.wirelesshart.mesh.site.Policy;

/** This class shortlists parents for one device by a rough cost, so that only a few need their exact one. */
final class ParentChoice {
    private static final int FIRST_PARENTS = 6;
    private static final int SHORTLIST = 4;

    /** A second parent's ways carry few readings, and partly share their slots with the first one's. */
    private static final double BACKUP_SHARE = 0.4;

    private record Priced<T>(T choice, double cost) {}

    private final Rerouter rerouter;
    private final Rerouter.Branch branch;
    private final Routes routes;
    private final Policy policy;
    private final Fan fan;

    /** For each link of the fan, this is what sending a reading over it costs. It is infinite if the link is not allowed. */
    private final double[] prices;

    /** {@code journeyPrices} holds what one more journey from each node costs. */
    ParentChoice(Rerouter rerouter, Rerouter.Branch branch, Fan fan, double[] journeyPrices) {
        this.rerouter = rerouter;
        this.branch = branch;
        this.fan = fan;
        routes = rerouter.routes();
        policy = routes.site().policy();
        prices = new double[fan.size()];
        for (int index = 0; index < fan.size(); index++) {
            int parent = fan.nodes()[index];
            prices[index] = branch.admits(parent)
                    ? branch.traffic()
                            * (journeyPrices[parent] + rerouter.load().priceOfReceiving(parent))
                    : Double.POSITIVE_INFINITY;
        }
    }

    /** Lists other pairs of parents, and single parents too if {@code singles}. */
    List<Parents> replacements(boolean singles) {
        double bestFallback = 1;
        for (int index = 0; index < fan.size(); index++) {
            if (isAllowed(index)) {
                bestFallback = Math.min(bestFallback, fallback(index));
            }
        }
        List<Priced<Integer>> firsts = new ArrayList<>();
        List<Priced<Parents>> pairs = new ArrayList<>();
        for (int index = 0; index < fan.size(); index++) {
            double loss = isAllowed(index) ? loss(index, bestFallback) : Double.NaN;
            if (loss <= branch.lossAllowed()) {
                keep(firsts, FIRST_PARENTS, index, cost(index, -1, loss));
            }
        }
        for (Priced<Integer> first : firsts) {
            List<Priced<Parents>> withFirst = withSeconds(first.choice(), parent -> true, 2);
            withFirst.forEach(pair -> keep(pairs, SHORTLIST, pair.choice(), pair.cost()));
            double alone = loss(first.choice(), 1);
            if (singles && alone <= branch.lossAllowed()) {
                keep(pairs, SHORTLIST, fan.parents(first.choice(), -1), cost(first.choice(), -1, alone));
            }
        }
        Parents present = routes.parents(branch.head());
        return pairs.stream()
                .map(Priced::choice)
                .filter(pair -> !pair.equals(present))
                .toList();
    }

    /** Lists the present first parent with second parents from among the {@code candidates}. */
    List<Parents> additions(IntPredicate candidates) {
        int first = 0;
        while (fan.nodes()[first] != routes.parents(branch.head()).first()) {
            first++;
        }
        return withSeconds(first, candidates, SHORTLIST).stream()
                .map(Priced::choice)
                .toList();
    }

    private List<Priced<Parents>> withSeconds(int first, IntPredicate candidates, int count) {
        List<Priced<Parents>> pairs = new ArrayList<>();
        for (int second = 0; second < fan.size() && routes.aim().hasBackup(); second++) {
            if (second != first && isAllowed(second) && candidates.test(fan.nodes()[second])) {
                double loss = loss(first, fallback(second));
                // The slack keeps a second parent that changes the loss by no more than rounding.
                if (loss <= branch.lossAllowed() * (1 + 1e-12)) {
                    keep(pairs, count, fan.parents(first, second), cost(first, second, loss));
                }
            }
        }
        return pairs;
    }

    private static <T> void keep(List<Priced<T>> best, int count, T choice, double cost) {
        if (best.size() < count || cost < best.get(count - 1).cost()) {
            best.add(new Priced<>(choice, cost));
            best.sort(Comparator.comparingDouble(Priced::cost));
            best.subList(Math.min(count, best.size()), best.size()).clear();
        }
    }

    private boolean isAllowed(int index) {
        return prices[index] != Double.POSITIVE_INFINITY;
    }

    private double fallback(int second) {
        return Attempts.loss(fan.pdrs()[second], routes.aim().backupTries(), routes.loss(fan.nodes()[second]), 1);
    }

    private double loss(int first, double fallback) {
        return Attempts.loss(fan.pdrs()[first], policy.tries(), routes.loss(fan.nodes()[first]), fallback);
    }

    private double cost(int first, int second, double loss) {
        return rerouter.ownCost(fan.parents(first, second), loss, 1 + routes.hops(fan.nodes()[first]))
                + prices[first]
                + (second < 0 ? 0 : BACKUP_SHARE * prices[second]);
    }
}
