package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.run.NotebookState;
import org.relibook.solver.Models;
import org.relibook.testing.Prism;
import org.relibook.testing.Solved;

class EditorSupportTest {
    private static final NotebookState STATE = Solved.of(cell("yaml params", "noise: 1e-4")
                    + cell(
                            "yaml scenario s",
                            Models.installed()
                                    .find("wirelesshart")
                                    .orElseThrow()
                                    .template())
                    + cell("yaml solve r", "scenario: s")
                    + cell("yaml study t", "solve: r")
                    + cell("yaml requirements q", "that: {}")
                    + cell("yaml chart c", ""))
            .state();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s | kind: w                                                   | wirelesshart  | kind
            s | kind: wirelesshart/up                                     | uplink_slots  | ber
            s | kind: wirelesshart/link: {ber: 1, re                      | recover       | paths
            s | kind: wirelesshart/link:/  start: u                       | up            | ber
            s | kind: wirelesshart/paths:/- route: [a, G] # note/  s      | slots         | schedule
            s | kind: wirelesshart/paths:/  - {route: [a, G]}/  - {n      | name          | link
            s | kind: wirelesshart/paths:/  - route: [a, G]/s             | schedule      | slots
            s | kind: wirelesshart/link: {ber: $                          | $noise        | ber
            r | scenario: s/sweep:/  l                                    | link.ber      | from
            r | scenario: s/sweep: {noise: {f                             | from          | noise
            r | scenario: s/analysis: join/candidates: [{v                | via           | sweep
            t | solve: r/method: g                                        | goal          | r
            t | method: goal/solve: r/vary:/  l                           | link.ber      | link
            t | solve: r/method: goal/measure: p                          | max(paths.loss) | paths.loss
            t | solve: r/method: optimise/subject_to:/  - 2 * sum(p       | paths.loss    | max(paths.loss)
            t | solve: r/method: uncertainty/vary: {link.ber: {u          | uniform       | options
            q | that:/  prompt: r.n                                       | r.network.mean_delay_ms | that
            c | limit: $r.paths.n2                                        | $r.paths.n2.loss | $r.paths.n1.loss
            c | data: r                                                   | r.paths       | loss
            c | data: r.paths/y: [hops, l                                 | loss          | path
            """)
    void completionOffersWhatFitsAtTheCursor(String name, String lines, String offered, String notOffered) {
        String text = lines.replace('/', '\n');

        assertThat(STATE.editorSupport()
                        .complete(STATE.notebook().named(name).orElseThrow(), text, text.length())
                        .options())
                .extracting(EditorSupport.Suggestion::label)
                .contains(offered)
                .doesNotContain(notOffered);
    }

    @Test
    void aModelAndItsPropertiesCompleteWithTheirOwnNames() {
        NotebookState state = Prism.check(
                        "ctmc const double lambda; module m busy : bool; endmodule label \"idle\" = !busy;", "")
                .state();
        BiFunction<String, String, List<String>> offered =
                (name, text) -> state
                        .editorSupport()
                        .complete(state.notebook().named(name).orElseThrow(), text, text.length())
                        .options()
                        .stream()
                        .map(EditorSupport.Suggestion::label)
                        .toList();

        assertThat(offered.apply("m", "ctmc const double mu; module m x : [0..1]; [] "))
                .contains("mu", "x", "endmodule")
                .doesNotContain("filter");
        assertThat(offered.apply("r", "scenario: m\nproperties: |\n  S=? [ \"i"))
                .contains("\"idle\"", "busy", "filter")
                .doesNotContain("endmodule");
        assertThat(offered.apply("r", "scenario: m\nsweep:\n  l")).containsExactly("lambda");
    }

    @Test
    void hoverExplainsFieldsAndParameters() {
        Cell scenario = STATE.notebook().named("s").orElseThrow();
        String text = "kind: wirelesshart\nslot_ms: $noise";

        assertThat(STATE.editorSupport().explain(scenario, text, 21))
                .contains("Length of a slot. Takes a number above 0 (ms); default `10`.");
        assertThat(STATE.editorSupport().explain(scenario, text, 31)).contains("`$noise` is `1e-4`.");
    }
}
