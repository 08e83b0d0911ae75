package org.relibook.notebook.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.CellState;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.Output;
import org.relibook.run.ResultStore;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

class RequirementsTest {
    /** With one try on each hop, `near` loses 1/4 and `far` loses 1 - (3/4)^2 = 7/16. */
    private static final String NETWORK = cell("yaml params", "up: 0.75\nlimit: 0.5")
            + cell(
                    "yaml scenario s",
                    "kind: wirelesshart\nuplink_slots: 3\nreporting_interval: 1\nlink: {availability: $up}\n"
                            + "paths: [{route: [near, G]}, {route: [far, near, G]}]")
            + cell("yaml solve now", "scenario: s");

    private static String requiring(String... entries) {
        return cell("yaml requirements q", "that:\n  " + String.join("\n  ", entries));
    }

    @Test
    void theTableHasBothSidesAndTheMargin() {
        Solved solved =
                Solved.of(NETWORK + requiring("all: max(now.paths.loss) <= limit", "one: now.paths.near.loss < 0.125"));

        assertThat(solved.table("q.requirements").shape().names())
                .containsExactly("name", "holds", "left", "right", "relation", "margin", "close", "requirement");
        assertThat(Requirements.rowsOf(solved.cell("q").result().orElseThrow()))
                .containsExactly(
                        new Requirements.Row(
                                "all", true, 0.4375, 0.5, "<=", 0.0625, false, "max(now.paths.loss) <= limit"),
                        new Requirements.Row(
                                "one", false, 0.25, 0.125, "<", -0.125, false, "now.paths.near.loss < 0.125"));
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 < 3             | true  | 2
            1 > 3             | false | -2
            3 ≥ 1             | true  | 2
            3 <= 1            | false | -2
            1 == 3            | false | -2
            3 != 1            | true  | 2
            1 != 1            | false | 0
            0.1 + 0.2 <= 0.3  | true  | 0
            0.1 + 0.2 > 0.3   | false | 0
            never > 5         | true  | Infinity
            never >= never    | true  | 0
            """)
    void theMarginIsPositiveOnTheSideWhereItHolds(String comparison, boolean holds, double margin) {
        Solved solved = Solved.of(cell("yaml params", "never: .inf") + requiring("a: " + comparison));

        assertThat(solved.column("q.requirements", "holds")).containsExactly(holds);
        assertThat(solved.column("q.requirements", "margin")).containsExactly(margin);
    }

    @Test
    void aThresholdInsideASimulationsIntervalIsTooCloseToCall() {
        Solved solved = Solved.of(requiring("near: r.results.value <= 0.5", "far: r.results.value <= 0.9")
                + cell(
                        "prism scenario coin",
                        "dtmc module m x : [0..2]; [] x=0 -> 0.5:(x'=1) + 0.5:(x'=2); [] x>0 -> true; endmodule")
                + cell("yaml solve r", "scenario: coin\nanalysis: simulate\nruns: 100\nproperties: P=? [ X x=1 ]"));

        assertThat(solved.column("q.requirements", "close")).containsExactly(true, false);
        assertThat(solved.warnings())
                .singleElement()
                .asString()
                .startsWith("3:9: `near` is too close to call: its left side is between 0.")
                .contains("more `runs`", "finer `accuracy`");
    }

    @Test
    void everyFaultyEntryIsReportedAtItsPlace() {
        Solved solved = Solved.of(
                requiring("a: max(now.paths.los) < 1", "b: limit", "fine: 1 < 2", "c: [1, 2]", "d:", "e: 1 < limt")
                        + NETWORK);

        assertThat(solved.problems())
                .satisfiesExactly(
                        problem -> assertThat(problem).startsWith("3:10: ").contains("did you mean `loss`?"),
                        problem -> assertThat(problem).startsWith("4:6: `limit` compares nothing"),
                        problem -> assertThat(problem).startsWith("6:3: `c` must be one comparison"),
                        problem -> assertThat(problem).startsWith("7:3: `d` must be one comparison"),
                        problem -> assertThat(problem).startsWith("8:10: ").contains("did you mean `limit`?"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            that:                                  | `that` has no requirement
            that: {}                               | `that` has no requirement
            that: []                               | `that` has no requirement
            that: 1 < 2                            | `name: value`
            that: {a: q.requirements.a.left < 1}   | cycle
            """)
    void aCellThatCouldCheckNothingIsAProblem(String source, String message) {
        assertThat(Solved.of(cell("yaml requirements q", source)).problems())
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void itCanBeChartedAndReferredTo() {
        Solved solved = Solved.of(NETWORK
                + requiring("a: now.paths.near.loss < 0.75", "b: 2 < 1")
                + cell("yaml chart", "{data: q, x: name, y: margin}")
                + cell("yaml solve next", "scenario: s\nset: {up: $q.requirements.a.margin}")
                + cell("yaml requirements most", "that: {half: count(q.requirements.holds) == 1}"));

        assertThat(solved.problems()).isEmpty();
        assertThat(solved.numbers("next.paths", "loss")).containsExactly(0.5, 0.75);
        assertThat(solved.column("most.requirements", "holds")).containsExactly(true);
    }

    @Test
    void itKeepsItsOutputUntilItsSourceHasANewResult() {
        String text = NETWORK + requiring("a: now.paths.near.loss < 0.3");
        Notebook notebook = NotebookReader.read(text);
        try (Engine engine = new Engine(1).start()) {
            NotebookSession session = new NotebookSession(
                    new Definitions(notebook, Models.installed(), Map.of()), engine, ResultStore.NONE, false);
            session.run(List.of(notebook.named("q").orElseThrow()));
            Output first = new Solved(Solved.settled(session)).cell("q").output();

            session.update(NotebookReader.read(text.replace("that:", "# A remark.\nthat:")));
            assertThat(new Solved(session.state()).cell("q").output())
                    .isNotNull()
                    .isSameAs(first);

            session.update(NotebookReader.read(text.replace("up: 0.75", "up: 0.5")));
            assertThat(new Solved(session.state()).cell("q"))
                    .isEqualTo(new CellState(List.of(), List.of(), first, true, null, "Waiting for now"));

            session.run(List.of(notebook.named("q").orElseThrow()));
            assertThat(new Solved(Solved.settled(session)).column("q.requirements", "holds"))
                    .containsExactly(false);
        }
    }
}
