package org.relibook.report.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.run.Output;
import org.relibook.solver.Answer;
import org.relibook.solver.Column;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

/** The frame's own sentences speak of the points that were solved, and of no target that those change. */
class SweepAnswerTest {
    private static final String RADIO = ModelAnswersTest.RADIO + "paths: [{route: [a, G]}]\n";

    private static Output.Tables withParameters(String parameters, String scenario, String solve) {
        return Said.output(
                Solved.of(cell("yaml params", parameters)
                        + cell("yaml scenario s", scenario)
                        + cell("yaml solve r", "scenario: s\n" + solve)),
                "r");
    }

    private static String radio(String target, String solve) {
        String scenario = RADIO.replace("availability: 0.9", "availability: $up") + "target: " + target;
        return Said.of(withParameters("up: 0.9\ngoal: 0.8", scenario, solve));
    }

    @Test
    void aSweepGivesItsRangeAndTheValuesThatMeetTheTarget() {
        assertThat(radio("0.8", "sweep: {up: [0.9, 0.6, 0.8]}"))
                .isEqualTo("Lowest reachability: up from 0.6 to 0.9 as up goes from 0.6 to 0.9."
                        + " It meets the 0.8 target at up = 0.8 and 0.9.");
        assertThat(radio("0.7", "sweep: {up: {from: 0.5, to: 0.9, step: 0.05}}"))
                .endsWith("It meets the 0.7 target with up at the 5 swept values from 0.7 to 0.9.");
        assertThat(radio("0.99", "sweep: {up: [0.6, 0.8]}")).endsWith("It misses the 0.99 target at every point.");
        assertThat(radio("0.5", "sweep: {up: [0.6]}"))
                .isEqualTo("Lowest reachability: 0.6 at up = 0.6. That meets the 0.5 target.");
        assertThat(radio("0.9", "sweep: {up: [0.6, 0.8], reporting_interval: [1, 2]}"))
                .contains("It meets the 0.9 target at up = 0.8, ");
    }

    @Test
    void casesAreNamedBestAndWorst() {
        assertThat(radio("$goal", "cases: {wet: {up: 0.7}, dry: {}, storm: {up: 0.5}}"))
                .isEqualTo("Lowest reachability: best in dry, at 0.9, and worst in storm, at 0.5."
                        + " It misses the 0.8 target in wet and storm.");
        assertThat(radio("$goal", "cases: {a: {}, b: {}}"))
                .isEqualTo("Lowest reachability: 0.9 in every case. It meets the 0.8 target in every case.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sweep: {target: [0.5, 0.95]}",
                "sweep: {goal: [0.5, 0.95]}",
                "sweep: {base: [0.5, 0.95]}",
                "sweep: {goal: [$base, 0.95]}",
                "cases: {a: {}, b: {target: 0.95}}",
                "cases: {a: {}, b: {base: 0.95}}"
            })
    void aTargetThatChangesMarksNothing(String solve) {
        Output.Tables output = withParameters("base: 0.8\ngoal: $base", RADIO + "target: $goal", solve);
        assertThat(output.result().tables().stream().flatMap(table -> table.columns().stream()))
                .allMatch(column -> column.target() == null);
        assertThat(Said.of(output)).endsWith("so nothing is marked against it.");
    }

    @Test
    void aTargetThatIsSetForAllPointsHolds() {
        assertThat(radio("$goal", "set: {goal: 0.55}\nsweep: {up: [0.6, 0.8]}"))
                .endsWith("meets the 0.55 target at every point.");
    }

    @Test
    void theWeakestRowStandsForItsPoint() {
        String line = "kind: grid-line\ntowers: 3\nmean_life_h: 9\nmean_repair_h: 1\ntarget: 0.8";
        assertThat(Said.by(line, "cases: {slow: {mean_repair_h: 9}, quick: {}}"))
                .isEqualTo("Delivery at its weakest: best in quick, at 0.891, and worst in slow, at 0.375."
                        + " It misses the 0.8 target in slow.");
    }

    @Test
    void theFigureThatChangesIsChosenAndGapsAreNamed() {
        assertThat(Said.by("kind: formula\nformulas: {y: sqrt(x), fixed: 2}", "sweep: {x: [-1, 0, 4]}"))
                .isEqualTo("y: from 0 (at x = 0) to 2 (at x = 4), with no value at x = -1.");
        assertThat(Said.by("kind: formula\nformulas: {y: 1 / x}", "sweep: {x: [0, 4]}"))
                .matches("y: down from \\S+ to 0.25 as x goes from 0 to 4\\.");
        assertThat(Said.by("kind: formula\nformulas: {y: sqrt(x)}", "sweep: {x: [-1, -2]}"))
                .isEqualTo("y: no value at any point.");
    }

    @Test
    void onlyAFigureThatNeverTurnsBackHasATrend() {
        assertThat(Said.by("kind: formula\nformulas: {y: x^2}", "sweep: {x: [2, -1, 0]}"))
                .isEqualTo("y: from 0 (at x = 0) to 4 (at x = 2).");
        assertThat(Said.by("kind: formula\nformulas: {y: x^2}", "sweep: {x: [-1, -3, -2]}"))
                .isEqualTo("y: down from 9 to 1 as x goes from -3 to -1.");
        assertThat(Said.by("kind: formula\nformulas: {y: 5 + x / 1e8}", "sweep: {x: [1, 2]}"))
                .isEqualTo("y: about 5 at every point.");
    }

    @Test
    void aWholeRowOfAGridIsNamedByTheKeyThatItsPointsShare() {
        assertThat(Said.by("kind: formula\nformulas: {y: x * z}", "sweep: {x: [0, 2], z: [1, 3]}"))
                .isEqualTo("y: from 0 (at x = 0) to 6 (at x = 2, z = 3).");
        assertThat(Said.by("kind: formula\nformulas: {y: x * z}", "sweep: {x: [0, 2], z: [0, 3]}"))
                .startsWith("y: from 0 (at 3 of 4 points, such as x = 0, z = 0)");
    }

    @Test
    void theWeakestPathOfTheWorstPointIsNamed() {
        String network = ModelAnswersTest.RADIO + "paths: [{route: [a, G]}, {route: [b, a, G]}%s]";

        assertThat(Said.by(network.formatted(""), "cases: {dry: {}, wet: {link.availability: 0.5}}"))
                .endsWith("worst in wet, at 0.25. The weakest path in wet is b.");
        assertThat(Said.by(network.formatted(", {route: [c, a, G]}"), "sweep: {link.availability: [0.9, 0.5]}"))
                .endsWith("The weakest paths at Availability = 0.5 are b and c.");
    }

    @Test
    void casesWithASweepAreToldOneByOne() {
        String formula = "kind: formula\nformulas: {spare_parts: 1 + k * x^2}";
        String cases = "cases: {flat: {k: 0}, steep: {k: 1}%s}\nsweep: {x: [%s]}";

        assertThat(Said.by(formula, cases.formatted("", "2, 0, 1")))
                .isEqualTo("Spare parts, as x goes from 0 to 2: 1 throughout in flat; up from 1 to 5 in steep.");
        assertThat(Said.by(formula, cases.formatted("", "-1, 0, 2"))).endsWith("between 1 and 5 in steep.");
        assertThat(Said.by(formula, cases.formatted(", a: {k: 2}, b: {k: 3}", "0, 2")))
                .isEqualTo("Spare parts: from 1 (throughout flat, and at 3 of 8 points, such as in steep at x = 0)"
                        + " to 13 (in b at x = 2).");
    }

    @Test
    void aChangeThatNoDigitShowsIsNotSpelled() {
        Output.Tables output = Said.output(
                Solved.scenario(
                        "kind: formula\nformulas: {y: 10 + k * (x + 1e-12), z: 10 + k * 1e-9}",
                        "cases: {a: {k: 0}, b: {k: 1}}\nsweep: {x: [0, 2]}"),
                "r");

        assertThat(CaseComparison.of(output).orElseThrow().rows())
                .extracting(row -> row.entries().get(1).change())
                .containsExactly("0 to +2", "almost the same");
    }

    @Test
    void withNoFigureToSumUpTheFirstAndLastPointsSpeak() {
        assertThat(Said.by(
                        "kind: grid-line\ntowers: 3\nmean_life_h: 9\nmean_repair_h: 1",
                        "analysis: routes\ncases: {ends: {failed: [1, 3]}, none: {}, middle: {failed: [2]}}"))
                .isEqualTo(
                        "At case = ends: Tower 2 is cut off."
                                + " At case = middle: Every inner tower is dead, so nothing is sent. The table has 1 more case.");
        assertThat(coin("analysis: distribution\nsweep: {p: [0.2]}"))
                .startsWith("At p = 0.2: The likeliest state is x = 2, with a probability of 0.8.");
    }

    @Test
    void sampledPropertiesAreNotRankedWithinTheirIntervals() {
        assertThat(coin("analysis: simulate\nruns: 100\nproperties: 'P=? [ F<=1 x=1 ]'\nsweep: {p: [0.47, 0.53]}"))
                .endsWith("though the difference is too close to call.");
        assertThat(coin("analysis: simulate\nruns: 100\nproperties: 'P=? [ F<=1 x>0 ]'\nset: {p: 0.5}"))
                .matches(".* is at least 0\\.96\\d+ \\(true in every run\\)\\.");
    }

    private static String coin(String solve) {
        String coin =
                "dtmc\nconst double p;\nmodule m\n x : [0..2];\n [] x=0 -> p : (x'=1) + 1-p : (x'=2);\n [] x>0 -> true;\nendmodule";
        return Said.of(Said.output(
                Solved.of(cell("prism scenario s", coin) + cell("yaml solve r", "scenario: s\n" + solve)), "r"));
    }

    @Test
    void aPropertyThatIsTrueOrFalseIsGivenWithItsPoints() {
        assertThat(coin("properties: '\"likely\": P>0.5 [ F x=1 ]'\nsweep: {p: [0.2, 0.4, 0.8]}"))
                .isEqualTo("Likely: false at p = 0.2 and 0.4; true at p = 0.8.");
    }

    @Test
    void samplingLeavesCloseCasesUndecided() {
        String loop = Models.installed().find("control-loop").orElseThrow().template();
        Output.Tables plain = Said.output(Solved.scenario(loop, "runs: 100"), "r");
        double found = Answer.Entry.of(plain.result().tables().get(0), 0, "reliability")
                .number();
        assertThat(Said.by(loop + "\ntarget: " + found, "runs: 100\ncases: {a: {}, b: {runs: 130}}"))
                .contains("though the difference is too close to call. Whether it meets")
                .endsWith("target is too close to call in every case.");
    }

    @Test
    void aSweptParameterHasItsLabelAndTheUnitOfItsField() {
        Output.Tables output = withParameters(
                "life: {value: 9, label: Tower life}",
                "kind: grid-line\ntowers: 3\nmean_life_h: $life\nmean_repair_h: 1",
                "sweep: {life: [9, 99]}");
        Column swept = output.result().tables().get(0).columns().get(0);
        assertThat(swept.heading()).isEqualTo("Tower life (h)");
        assertThat(swept.title()).isEqualTo("life");
        assertThat(Said.of(output)).contains("as Tower life goes from 9 h to 99 h");
    }

    @Test
    void oneOfASweptUnitIsSingular() {
        assertThat(Said.of(withParameters(
                        "tries: 1", RADIO.replace("interval: 1", "interval: $tries"), "sweep: {tries: [1, 2]}")))
                .contains("from 1 superframe to 2 superframes");
    }

    @Test
    void aPartialResultSaysSoAndAnAnalysisWithNoAnswerGetsOneFromItsHeadlines() {
        Output.Tables whole = Said.output(Solved.scenario(RADIO + "target: 0.95", ""), "r");
        Output.Legend own = whole.legend();
        Output.Legend silent = new Output.Legend(
                own.headlines().subList(0, 1), "", own.illustration(), own.columns(), result -> Answer.NONE);
        assertThat(Said.of(new Output.Tables(whole.result(), silent, 0, true)))
                .isEqualTo("So far: Lowest reachability is 0.9. Lowest reachability misses the 0.95 target.");
    }
}
