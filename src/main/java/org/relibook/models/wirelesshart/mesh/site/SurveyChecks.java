package org.relibook.models.wirelesshart.mesh.site;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.models.wirelesshart.survey.Survey;
import org.relibook.solver.Input;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** This class compares a survey with the nodes that the scenario has. */
final class SurveyChecks {
    private final Site site;
    private final Survey survey;
    private final Set<String> surveyed;
    private final List<Warning> warnings;

    /** Adds to {@code warnings} what does not keep the mesh from being planned. */
    SurveyChecks(Site site, Survey survey, List<Warning> warnings) {
        this.site = site;
        this.survey = survey;
        this.warnings = warnings;
        surveyed = Set.copyOf(survey.nodes());
    }

    void check(Input scenario) {
        Set<String> own = site.nodes().stream().map(Node::name).collect(Collectors.toSet());
        scenario.items(MeshFields.CHANGED_DEVICES)
                .forEach(change -> own.add(change.get("name").text()));
        List<String> leftOut =
                survey.nodes().stream().filter(name -> !own.contains(name)).toList();
        BitSet linked = SiteChecks.withKnownLinks(site);
        for (int node = 0; node < site.size(); node++) {
            if (!surveyed.contains(site.name(node)) && !linked.get(node)) {
                checkUnsurveyed(node, leftOut);
            }
        }
        if (!leftOut.isEmpty()) {
            warnings.add(new Warning(
                    MeshFields.MEASURED,
                    "the survey has " + Spelling.listed(leftOut) + ", which `devices` lacks, so "
                            + (leftOut.size() == 1 ? "it is" : "they are")
                            + " left out; add any that belong to the mesh, spelled as in the survey"));
        }
        noteSilence();
    }

    private void checkUnsurveyed(int index, List<String> leftOut) {
        Node node = site.node(index);
        boolean isLinked = node.place() != null
                && site.radio().hasRange()
                && site.nodes().stream()
                        .anyMatch(other -> other.place() != null && !other.accessPoint() && !other.equals(node));
        String lacking = "the survey has no node `" + Spelling.shortened(node.name()) + "`";
        if (node.accessPoint() && isLinked) {
            warnings.add(new Warning(
                    node.field(),
                    lacking + ", so its links come from positions"
                            + Spelling.nearest(node.name(), leftOut)
                                    .map(meant -> "; did you mean `" + meant + "`?")
                                    .orElse("")));
        } else if (node.accessPoint()) {
            throw new ProblemException(
                    node.span(),
                    lacking + "; " + Spelling.advice(node.name(), leftOut.isEmpty() ? survey.nodes() : leftOut));
        } else if (node.place() == null) {
            Spelling.nearest(node.name(), leftOut).ifPresent(meant -> {
                throw new ProblemException(
                        node.span(), lacking + ", so it has no position and no link; did you mean `" + meant + "`?");
            });
        }
    }

    /** A survey often has no row for two nodes because they never heard each other, which positions cannot know. */
    private void noteSilence() {
        if (!site.radio().hasRange()) {
            return;
        }
        int[] both = IntStream.range(0, site.size())
                .filter(node -> site.node(node).place() != null && surveyed.contains(site.name(node)))
                .toArray();
        double reach = site.radio().reach(site.policy().minPdr());
        for (int from : both) {
            for (int to : site.node(from).accessPoint() ? new int[0] : both) {
                Link link = from == to ? null : site.linkWithin(from, to, reach);
                if (link != null
                        && link.source() == Link.Source.POSITIONS
                        && link.pdr() >= site.policy().minPdr()) {
                    warnings.add(new Warning(
                            MeshFields.MEASURED,
                            "a pair that the survey has no row for gets its link from positions, as from `"
                                    + site.name(from) + "` to `" + site.name(to)
                                    + "`; if such pairs were tried and heard nothing, give them rows with a `pdr` of 0,"
                                    + " or remove the radio's `range_m`"));
                    return;
                }
            }
        }
    }
}
