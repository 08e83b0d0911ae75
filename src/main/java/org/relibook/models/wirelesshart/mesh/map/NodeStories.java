package org.relibook.models.wirelesshart.mesh.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relibook.models.wirelesshart.mesh.plan.Failures;
import org.relibook.models.wirelesshart.mesh.plan.Plan;
import org.relibook.models.wirelesshart.mesh.routing.Routes;
import org.relibook.models.wirelesshart.mesh.site.Node;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Diagram;
import org.relibook.solver.Phrases;
import org.relibook.solver.Target;

/** This class tells of each node of a plan how much it delivers, by which ways, and what its death would do. */
final class NodeStories {
    private final Site site;
    private final Routes routes;
    private final Failures failures;

    NodeStories(Plan plan) {
        site = plan.site();
        routes = plan.routes();
        failures = new Failures(plan.traffic());
    }

    Findings.Finding finding(int node) {
        boolean accessPoint = site.node(node).accessPoint();
        boolean sends = !accessPoint && routes.isRouted(node);
        Failures.Outcome death = failures.ofNode(node);
        List<String> lost = death.cutOff().stream().sorted().map(site::name).toList();
        List<String> weakened = death.belowTarget().stream()
                .filter(other -> !routes.missesTarget(other) && !death.cutOff().contains(other))
                .sorted()
                .map(site::name)
                .toList();
        List<Integer> parents =
                sends ? Arrays.stream(routes.parents(node).nodes()).boxed().toList() : List.of();
        String opening = opening(node);
        String ending = routes.isRouted(node) ? " " + death(lost, weakened) : "";
        String backup = parents.size() > 1 ? " Its second parent is " + site.name(parents.get(1)) + "." : "";
        return new Findings.Finding(
                parents,
                sends ? routes.parents(node).firstPdr() : 0,
                site.node(node).reports() ? routes.loss(node) : 0,
                !routes.isRouted(node) ? "no route" : routes.missesTarget(node) ? delivery(node) : "",
                !accessPoint && !lost.isEmpty(),
                way(node),
                new Diagram.Story(opening + ways(node, parents) + ending, lost, weakened),
                opening + ending + backup + (sends ? " Its first way:" : " Node:"));
    }

    private String opening(int index) {
        Node node = site.node(index);
        if (node.accessPoint()) {
            return node.name() + " is an access point.";
        }
        if (!routes.isRouted(index)) {
            return node.name() + " has no route to an access point.";
        }
        if (!node.reports()) {
            return node.name() + " is a repeater.";
        }
        return node.name() + " delivers " + delivery(index) + " of its readings, and "
                + (routes.missesTarget(index) ? "misses" : "meets") + " the target.";
    }

    private String delivery(int node) {
        Target target = site.policy().lossTarget().complement();
        double loss = routes.loss(node);
        return Phrases.perCent(1 - loss, loss, chance -> target.grade(chance, chance));
    }

    private String ways(int node, List<Integer> parents) {
        if (parents.isEmpty()) {
            return "";
        }
        String first = " It sends by " + String.join(" → ", way(node));
        return parents.size() == 1
                ? first + ", and has no second parent."
                : first + ", or else by " + site.name(node) + " → " + String.join(" → ", way(parents.get(1))) + ".";
    }

    private List<String> way(int start) {
        List<String> names = new ArrayList<>(List.of(site.name(start)));
        for (int node = start; !site.node(node).accessPoint() && routes.isRouted(node); ) {
            node = routes.parents(node).first();
            names.add(site.name(node));
        }
        return List.copyOf(names);
    }

    private static String death(List<String> lost, List<String> weakened) {
        String cuts = "Its death would cut off " + (lost.isEmpty() ? "no other device" : Findings.listed(lost));
        if (weakened.isEmpty()) {
            return cuts + (lost.isEmpty() ? ", and take none below the target." : ".");
        }
        return cuts + (lost.isEmpty() ? ", but" : ", and") + " take " + Findings.listed(weakened) + " below the target.";
    }
}
