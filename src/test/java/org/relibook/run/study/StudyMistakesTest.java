package org.relibook.run.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

/** These tests check that each mistake in a study is reported at its place, with what would be right. */
class StudyMistakesTest {
    /** The study's first field after `solve` and `method` stands in line 16. */
    private static final String MODEL = Studies.yaml(Studies.NETWORK);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            goal | measure: path.loss; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | no table `path`, and no cell has that name; did you mean `paths`?
            goal | measure: loss; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | as in `paths.loss`
            goal | measure: 2 * paths.a.los; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:14 | did you mean `loss`?
            goal | measure: paths.loss; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | `a` or `"far-1"`
            goal | measure: paths.b.loss; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | has no row `b`
            goal | measure: argmax(paths.loss); at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | this needs a number
            goal | measure: $r.paths.a.loss; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | without `$`
            goal | measure: u.goal.value; at_most: 1; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | in a cycle
            goal | measure: paths.a.loss; vary: {link.ber: [1e-5, 1e-3]} | 16:10 | add `at_most` or `at_least`
            goal | measure: paths.a.loss; at_most: 1; at_least: 0; vary: {link.ber: [0, 1]} | 18:11 | not both
            goal | measure: paths.a.loss; at_most: 1 | 14:1 | `vary` is missing
            goal | measure: paths.a.loss; at_most: 1; vary: {} | 18:7 | nothing to vary
            goal | measure: paths.a.loss; at_most: 1; vary: {link.ber: [1e-3, 1e-5]} | 18:18 | is empty
            goal | measure: paths.a.loss; at_most: 1; vary: {link.ber: [0, 0.1, 0.2]} | 18:18 | is not a range
            goal | measure: paths.a.loss; at_most: 1; vary: {link.ber: [-1, 0.1]} | 18:19 | cannot be -1
            goal | measure: paths.a.loss; at_most: 1; vary: {reporting_interval: [1.2, 1.8]} | 18:28 | is a whole number
            goal | measure: paths.a.loss; at_most: 1; vary: {link.bre: [0, 0.1]} | 18:8 | did you mean `ber`?
            goal | measure: paths.a.loss; at_most: 1; vary: {link: [0, 0.1]} | 18:8 | vary a number within it
            goal | measure: paths.a.loss; at_most: 1; vary: {slot_ms: [1, 2], link.ber: [0, 0.1]} | 18:25 | a goal varies one key
            goal | measure: paths.a.loss; at_most: 1; vary: {slot_ms: [1, 2]}; sweep: {slot_ms: [1]} | 18:8 | both varied and swept
            goal | measure: paths.a.loss; at_most: 1; samples: 9; vary: {slot_ms: [1, 2]} | 18:1 | use the method `uncertainty`
            goal | measure: paths.a.loss; at_most: 1; vary: {uplink_slots: [1, 9]} | 18:8 | (at uplink_slots = 1)
            gaol | measure: paths.a.loss | 15:9 | `goal`
            optimise | measure: paths.a.loss; vary: {slot_ms: [1, 2]} | 16:1 | `minimise` or `maximise` in place of `measure`
            optimise | minimize: paths.a.loss; vary: {slot_ms: [1, 2]} | 16:1 | did you mean `minimise`?
            optimise | minimise: slot_ms; subject_to: [paths.a.loss]; vary: {slot_ms: [1, 2]} | 17:14 | compares nothing
            sensitivity | measure: ln(-paths.a.loss) | 16:10 | has no value
            sensitivity | measure: 1 / (slot_ms - 5); vary: {slot_ms: [5, 9]}; set: {slot_ms: 7} | 16:10 | infinite here
            sensitivity | measure: paths.a.loss; vary: [schedule] | 17:8 | cannot move through numbers
            uncertainty | measure: paths.a.loss; vary: {link.ber: {normal: {mean: 1e-4, sd: 1e-4}}} | 17:8 | `lognormal` for a rate
            uncertainty | measure: paths.a.loss; vary: {link.ber: [0, 0.1]} | 17:18 | write `link.ber: {uniform: [low, high]}`
            goal | measure: paths.a.loss; at_most: 1; vary: {slot_ms: {from: 1, to: 2}} | 18:17 | write `slot_ms: [low, high]`
            goal | measure: paths.a.loss; at_most: 1; vary: [slot_ms] | 18:7 | as in `vary: {slot_ms: [low, high]}`
            uncertainty | measure: paths.a.loss; vary: {slot_ms: {uniform: [1, 2]}}; samples: 3e6 | 18:10 | 3,000,000 solves, more than the limit of 2,000,000
            """)
    void aMistakeIsReportedAtItsPlace(String method, String fields, String place, String words) {
        Solved solved = Studies.solved(MODEL, method, fields.replace("; ", "\n"));

        assertThat(solved.problems())
                .first()
                .asString()
                .startsWith(place + ": ")
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            u | a study cannot study itself; name a solve cell: `r`
            s | `s` is a scenario cell, not a solve cell
            """)
    void aStudyNeedsASolveCell(String name, String words) {
        Solved solved = Solved.of(
                MODEL + Studies.study("sensitivity", "measure: paths.a.loss").replace("solve: r", "solve: " + name));

        assertThat(solved.problems()).singleElement().asString().startsWith("14:8: " + words);
    }

    @Test
    void aMeasureThatIsMissingAtAPointNamesThePointWithItsCase() {
        Solved solved = Studies.solved(
                Studies.formula("x: 1, c: 0", "y: sqrt(x - c)"),
                "goal",
                "measure: values.y\nat_most: 2\nvary: {x: [1, 9]}\ncases: {low: {}, high: {c: 2}}");

        assertThat(solved.problems())
                .singleElement()
                .asString()
                .contains("`values.y` has no value")
                .endsWith("(at case = high, x = 1)");
    }

    @Test
    void aPropertyThatFailsAtAPointFailsTheStudy() {
        Solved solved = Solved.of(Solved.cell(
                        "prism scenario s", "ctmc module m x : bool; [] true -> 1 : (x'=!x); endmodule")
                + Solved.cell("yaml solve r", "scenario: s\nproperties: |\n  const double t = 1;\n  P=? [ F<=t x ]")
                + Studies.study("goal", "measure: results.value\nat_most: 0.5\nvary: {t: [-1, 9]}"));

        assertThat(solved.problems())
                .singleElement()
                .asString()
                .startsWith("9:")
                .endsWith("(at t = -1)");
    }

    @Test
    void anInputThatBreaksTheModelByDefaultIsNamedWithAWayOut() {
        Solved solved =
                Studies.solved(Studies.formula("x: 1", "y: sqrt(1.05 - x)"), "sensitivity", "measure: values.y");

        assertThat(solved.problems()).singleElement().asString().contains("at x = 1.1; to leave that input out");
    }

    @Test
    void anIntervalThatAReferenceDropsIsPointedOut() {
        Solved solved =
                Solved.of(Studies.simulatedPart(100).replace(" s\n", " part\n").replace("solve r", "solve sim")
                        + Studies.formula("p: $sim.results.value, k: 1", "y: p * k")
                        + Studies.study("goal", "measure: values.y\nat_most: 1\nvary: {k: [0.1, 9]}")
                        + Solved.cell(
                                "yaml requirements q",
                                "that: {via: r.values.y <= 0.9, direct: sim.results.value <= 0.9}"));

        assertThat(solved.warnings())
                .hasSize(2)
                .allMatch(text -> text.contains("`r` takes a figure of the simulation `sim` as if it were exact"));
    }

    @Test
    void theBareNameOfAPropertyIsAnsweredWithItsFullName() {
        assertThat(Studies.solved(Studies.PAIR, "sensitivity", "measure: life").problems())
                .singleElement()
                .asString()
                .endsWith("as in `results.life.value`");
    }

    @Test
    void aTableFenceWithoutDataStaysTextAndSaysWhatACellNeeds() {
        assertThat(Solved.of(Solved.cell("yaml table", "legs: 4")).warnings())
                .singleElement()
                .asString()
                .startsWith("1:1: this fence is only text")
                .endsWith("give it its fields, such as `data`");
    }

    @Test
    void aResultThatDoesNotFollowTheVariedParameterIsPointedOut() {
        Solved solved = Solved.of(Solved.cell("yaml params", "x: 2\nidle: 1")
                + Solved.cell("yaml scenario price", "kind: formula\nformulas: {cost: 3 * x}")
                + Solved.cell("yaml solve costs", "scenario: price")
                + Studies.yaml("kind: formula\nformulas: {y: x^2}")
                + Studies.study("sensitivity", "measure: costs.values.cost\nvary: [x, idle]"));

        assertThat(Studies.warnings(solved))
                .anyMatch(text -> text.startsWith("`costs` uses `x` too, but only `r` is solved again"))
                .anyMatch(text -> text.startsWith("this uses no result of `r`"))
                .anyMatch(text -> text.startsWith("nothing in this cell's scenario uses `$idle`"));
    }
}
