package org.relibook.models.wirelesshart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.solver.Diagram;
import org.relibook.testing.Solved;

/** These tests check what a network's pictures say, and how many slots it gets. */
class NetworkDiagramsTest {
    private static final String HEAD = "kind: wirelesshart\nreporting_interval: 1\n";
    private static final String PLANT =
            HEAD + "link: {availability: 0.9}\npaths: [{route: [a, G]}, {route: [c, b, a, G]}, {route: [b, a, G]}]\n";

    private static List<String> labels(String scenario) {
        return new DrawnNetwork(scenario)
                .graph().traces().stream().map(Diagram.Trace::label).toList();
    }

    @Test
    void theWeakestRouteComesFirstAndWhatMissesTheTargetShowsItsReachability() {
        Diagram.Graph graph = new DrawnNetwork(PLANT + "target: 0.81").graph();

        assertThat(graph.traces())
                .containsExactly(
                        new Diagram.Trace("Weakest: c, at 72.9%, by", List.of("c", "b", "a", "G")),
                        new Diagram.Trace("b, at 81.0%, by", List.of("b", "a", "G")),
                        new Diagram.Trace("a, at 90.0%, by", List.of("a", "G")));
        assertThat(graph.nodes().stream().map(node -> node.id() + " " + node.grade() + " " + node.note()))
                .containsExactly("a SOUND ", "G SOUND ", "c BAD 72.9%", "b SOUND ");
        assertThat(graph.title()).endsWith("Nodes marked × miss the 81% target, and show their reachability");
        assertThat(new DrawnNetwork(PLANT).graph().nodes()).allMatch(node -> node.grade() == Diagram.Grade.SOUND);
    }

    @Test
    void noPathIsCalledTheWeakestAloneIfAnotherIsAsWeak() {
        String star = HEAD + "link: {availability: 0.9}\npaths: [{route: [a, G]}, {route: [b, G]}, {route: [c, G]}]\n";

        assertThat(labels(star)).noneMatch(label -> label.contains("eakest"));
        assertThat(labels(star + "links: [{between: [a, G], availability: 1}]"))
                .containsExactly(
                        "Jointly weakest: b, at 90.0%, by", "Jointly weakest: c, at 90.0%, by", "a, at 100%, by");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.98546          | 0.5  | 98.5%
            0.98996          | 0.99 | 98.996%
            0.999987         | 0.5  | 99.9987%
            0.99999999999999 | 0.5  | >99.9999999999%
            0.0001           | 0.5  | <0.1%
            0                | 0.5  | 0%
            """)
    void aReachabilityNeverRoundsToTheTargetOrToCertainty(String availability, String target, String shown) {
        assertThat(labels(HEAD + "target: " + target + "\nlink: {availability: " + availability
                        + "}\npaths: [{route: [a, G]}]"))
                .containsExactly("a, at " + shown + ", by");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            short-first | {route: [a, G]}, {route: [b, a, G]}                                 | 3
            balanced    | {route: [a, G]}, {route: [b, a, G]}, {route: [c, b, a, G]}          | 6
            short-first | {route: [a, G], slots: [9]}, {route: [b, a, G]}                     | 9
            long-first  | {route: [a, G], slots: [2]}, {route: [b, a, G]}, {route: [c, G]}    | 4
            """)
    void slotsThatAreLeftOutAreAsManyAsThePathsNeed(String schedule, String paths, int needed) {
        String scenario = "kind: wirelesshart\nreporting_interval: 3\nlink: {fail: 0.2}\nschedule: " + schedule
                + "\npaths: [" + paths + "]";

        assertThat(((Diagram.Slots) new DrawnNetwork(scenario).diagrams().get(1)).length())
                .isEqualTo(needed);
        assertThat(Solved.scenario(scenario, "").numbers("r.paths", "mean_delay_ms"))
                .containsExactly(Solved.scenario(scenario + "\nuplink_slots: " + needed, "")
                        .numbers("r.paths", "mean_delay_ms"));
    }

    @Test
    void aPositionHasTwoNumbers() {
        assertThat(Solved.of(Solved.cell("yaml scenario s", PLANT + "positions: {a: [1, 2, 3]}"))
                        .problems())
                .containsExactly("6:16: a position has two numbers, across and down, such as `[40, 120]`");
    }
}
