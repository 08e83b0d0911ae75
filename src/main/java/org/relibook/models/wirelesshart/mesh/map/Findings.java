package org.relibook.models.wirelesshart.mesh.map;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.plan.Planner;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Progress;

/**
 * Findings are what a picture says of a site's plan.
 *
 * @param nodes a finding for each node, in the site's order
 * @param summary counts the devices that meet the target, or is empty if the site was not planned
 * @param caveat says what the picture cannot show, or is empty
 */
record Findings(List<Finding> nodes, String summary, String caveat) {
    /** A picture is drawn after every edit and cannot be stopped, so a larger site is left to its solve cell. */
    static final int MAX_PLANNED = 300;

    static final String NO_ROUTE = "no route";

    private static final int MAX_LISTED = 12;

    /**
     * This record is what is found of one node.
     *
     * @param figure why it falls short, in a word or a number, or else empty
     * @param way its way by first parents, from itself on
     * @param briefStory its story for a picture that spells out the way after it, or empty if it has no way
     */
    record Finding(
            List<Integer> parents,
            double firstPdr,
            double loss,
            String figure,
            boolean pinchPoint,
            List<String> way,
            Diagram.Story story,
            String briefStory) {
        boolean fallsShort() {
            return !figure.isEmpty();
        }
    }

    static Findings of(Site site, Progress budget) {
        if (site.size() > MAX_PLANNED) {
            return unplanned(
                    site,
                    "Routes are drawn for up to " + MAX_PLANNED + " nodes, and this mesh has "
                            + Decimals.grouped(site.size()) + ".");
        }
        try {
            return of(Planner.plan(site, budget));
        } catch (PlanningBudget.Spent spent) {
            return unplanned(site, "This mesh takes too long to plan after every edit.");
        }
    }

    private static Findings unplanned(Site site, String reason) {
        Diagram.Story none = new Diagram.Story("", List.of(), List.of());
        Finding unplanned = new Finding(List.of(), 0, 0, "", false, List.of(), none, "");
        return new Findings(
                Collections.nCopies(site.size(), unplanned),
                "",
                reason + " A solve cell gives its routes and figures.");
    }

    private static Findings of(Plan plan) {
        Site site = plan.site();
        NodeStories stories = new NodeStories(plan);
        return new Findings(
                IntStream.range(0, site.size()).mapToObj(stories::finding).toList(),
                plan.fitted().isPresent() ? summary(plan) : "No schedule has room for this traffic.",
                plan.fitted().isPresent()
                        ? ""
                        : "The figures hold only once a schedule fits. A solve cell says what would help.");
    }

    private static String summary(Plan plan) {
        Site site = plan.site();
        long all = site.sources().count();
        long meeting = all - plan.routes().belowTarget();
        if (all == 1) {
            return "The device " + (meeting == 1 ? "meets " : "misses ") + target(site) + ".";
        }
        String count = meeting == all ? "All " : (meeting == 0 ? "None" : meeting) + " of ";
        return count + all + " devices " + (meeting > 1 ? "meet " : "meets ") + target(site) + ".";
    }

    /** Writes the target as in "99%". */
    static String target(Site site) {
        double delivery = site.policy().lossTarget().complement().bound();
        return BigDecimal.valueOf(delivery)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    /** Lists at least one name, as "a, b and c". A long list ends in a count of the others. */
    static String listed(List<String> names) {
        List<String> shown = new ArrayList<>(names.size() > MAX_LISTED ? names.subList(0, MAX_LISTED - 1) : names);
        String last = shown.size() < names.size()
                ? Decimals.grouped(names.size() - shown.size()) + " more"
                : shown.remove(shown.size() - 1);
        return shown.isEmpty() ? last : String.join(", ", shown) + " and " + last;
    }
}
