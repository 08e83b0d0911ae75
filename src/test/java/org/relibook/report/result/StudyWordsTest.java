package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.relibook.run.Output;
import org.relibook.solver.Diagram;
import org.relibook.testing.Solved;

/** A study speaks of its inputs by their labels, and says what a reader needs to know to trust it. */
class StudyWordsTest {
    private static final String NETWORK = """
            kind: wirelesshart
            uplink_slots: 9
            reporting_interval: 3
            link: {ber: 1e-4}
            links: [{between: [b, a], ber: 2e-4}]
            paths: [{route: [a, G]}, {route: [b, a, G]}]
            target: 0.99
            """;
    private static final String GOAL = "method: goal\nvary: {reporting_interval: [1, 8]}\n";
    private static final String LOWEST = "measure: network.min_reachability\n";

    private static Output.Tables study(String fields) {
        return Said.output(
                Solved.of(cell("yaml scenario s", NETWORK)
                        + cell("yaml solve r", "scenario: s")
                        + cell("yaml study t", "solve: r\n" + fields)),
                "t");
    }

    private static String read(Output.Tables output) {
        return AnswerText.of(output).stream().map(AnswerText.Piece::text).collect(Collectors.joining());
    }

    @Test
    void aSensitivityNamesItsInputsAndTheirUnequalSteps() {
        Output.Tables output = study(LOWEST + "method: sensitivity");
        TableLayout table = TableLayout.of(output.result().tables().get(0));
        List<String> rows = table.rows().stream()
                .map(table::entries)
                .map(row -> row.get(0).exact() + ": "
                        + row.stream().limit(4).map(TableEntry::text).collect(Collectors.joining(" | ")))
                .toList();

        assertThat(read(output))
                .startsWith("The input that matters most is Reporting interval. As it goes from 2 to 4,")
                .endsWith("unequal steps: Message length by ±0.098%, but Reporting interval by ±33%.");
        assertThat(((Diagram.Bars) output.diagrams().get(0)).rows())
                .extracting(Diagram.BarRow::name)
                .contains("Bit error rate of b → a ±10%", "Message length ±0.098%");
        assertThat(Headline.of(output).get(0))
                .extracting(Headline::text, Headline::exact)
                .containsExactly("Reporting interval", "reporting_interval");
        assertThat(rows)
                .contains(
                        "message_bits: Message length | 1016 | 1015 | 1017",
                        "link.recover: Chance to recover | 0.9 | 0.89 | 0.91",
                        "links.0.ber: Bit error rate of b → a | 2e-4 | 1.8e-4 | 2.2e-4");
    }

    @Test
    void equalStepsNeedNoRemark() {
        assertThat(read(study(
                        LOWEST + "method: sensitivity\nvary: {message_bits: [914, 1118], link.ber: [9e-5, 1.1e-4]}")))
                .doesNotContain("unequal");
    }

    @Test
    void aGoalSaysWhenItsLimitIsNotTheTarget() {
        String differs = "This study's limit differs from the scenario's target, which is ";

        assertThat(read(study(GOAL + LOWEST + "at_least: 0.99"))).doesNotContain("target");
        assertThat(read(study(GOAL + "measure: max(paths.loss)\nat_most: 0.01")))
                .doesNotContain("target");
        assertThat(read(study(GOAL + LOWEST + "at_least: 0.9"))).endsWith(differs + "at least 99%.");
        assertThat(read(study(GOAL + "measure: paths.b.loss\nat_most: 0.001"))).endsWith(differs + "at most 1%.");
        assertThat(read(study(GOAL + LOWEST + "at_least: 0.9\nsweep: {link.ber: [1e-4, 2e-4]}")))
                .containsOnlyOnce(differs);
    }

    @Test
    void aGoalsPicturesAndNoteAreInPlainWords() {
        Output.Tables alone = study(GOAL + LOWEST + "at_least: 0.99");
        Diagram.Plot curve = (Diagram.Plot) alone.diagrams().get(0);
        Diagram.Plot swept = (Diagram.Plot) study(GOAL + LOWEST + "at_least: 0.99\nsweep: {link.ber: [1e-4, 2e-4]}")
                .diagrams()
                .get(0);

        assertThat(curve.title()).startsWith("The requirement holds from Reporting interval = ");
        assertThat(curve.x().title()).isEqualTo("Reporting interval (superframes)");
        assertThat(Headline.of(alone).get(0).label()).isEqualTo("Reporting interval");
        assertThat(AccuracyNote.of(alone)).endsWith("the value needed is exact");
        assertThat(swept.title()).isEqualTo("Reporting interval: the least that will do, by Bit error rate");
        assertThat(swept.y().title()).isEqualTo("Reporting interval (superframes)");
    }
}
