package org.relibook.notebook.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Solved.cell;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

class ReferencesTest {
    private static final String HOP =
            "kind: wirelesshart\nuplink_slots: 2\nreporting_interval: 1\nlink: {availability: $up}\npaths: [{route: [a, G]}]";

    private static Solved solve(String fields) {
        return Solved.of(cell("yaml solve r", "scenario: s\n" + fields)
                + cell("yaml scenario s", HOP)
                + cell("yaml params", "up: 0.5\nhalf: $up\nunused: 1"));
    }

    @Test
    void setAppliesFirstThenCasesThenTheSweep() {
        Solved solved = solve("""
                sweep: {reporting_interval: [1, 2]}
                cases: {plain: {}, better: {up: 0.9, reporting_interval: 5}}
                set: {up: 0.8, reporting_interval: 9}""");

        assertThat(solved.table("r.paths").shape().names()).startsWith("case", "reporting_interval", "path");
        assertThat(solved.column("r.paths", "case")).containsExactly("plain", "plain", "better", "better");
        assertThat(solved.numbers("r.paths", "reachability"))
                .containsExactly(new double[] {0.8, 0.96, 0.9, 0.99}, within(1e-12));
    }

    @Test
    void anOverrideReplacesAllAtItsPathAndDefaultsFillTheGaps() {
        assertThat(solve("set: {link: {fail: 0.1}}").number("r.paths", "reachability"))
                .isCloseTo(0.9, within(1e-12));
        assertThat(solve("set: {slot_ms: 3}").number("r.paths", "mean_delay_ms"))
                .isEqualTo(3);
        assertThat(solve("set: {paths.0.slots: [2]}").number("r.paths", "mean_delay_ms"))
                .isEqualTo(20);
    }

    @Test
    void aSweptParameterReachesThroughOtherParametersAndOverrides() {
        assertThat(solve("set: {link: {availability: $half}}\nsweep: {up: [0.6, 0.7]}")
                        .numbers("r.paths", "reachability"))
                .containsExactly(new double[] {0.6, 0.7}, within(1e-12));
    }

    @Test
    void aPathLeadsIntoASweptValue() {
        assertThat(solve("sweep: {link: [{fail: 0.1}, {fail: 0.3}], link.recover: [0.1]}")
                        .numbers("r.paths", "reachability"))
                .containsExactly(new double[] {0.5, 0.25}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {from: 0.1, to: 0.4, step: 0.1}              | [0.1, 0.2, 0.3, 0.4]
            {from: 1, to: 0.5, step: 0.2}                | [1.0, 0.8, 0.6, 0.5]
            {from: 0, to: 0.3, count: 4}                 | [0.0, 0.1, 0.2, 0.3]
            {from: 0.001, to: 1, count: 4, scale: log}   | [0.001, 0.01, 0.1, 1.0]
            {from: $up, to: $up, step: 1}                | [0.5]
            """)
    void aRangeIncludesItsEndsAndHasRoundValues(String range, String values) {
        assertThat(solve("sweep: {up: " + range + "}").column("r.network", "up"))
                .hasToString(values);
    }

    @Test
    void oneResultFeedsAnotherInAnyOrder() {
        Solved solved = Solved.of(cell(
                        "yaml solve second",
                        "scenario: s\nset: {up: $first.paths.reachability, reporting_interval: $d.retries}")
                + cell("yaml solve first", "scenario: s\nset: {up: 0.5, reporting_interval: 2}")
                + cell("yaml scenario s", HOP)
                + cell("yaml params", "up: 0")
                + cell("csv data d", "retries\n2"));

        assertThat(solved.number("second.paths", "loss")).isCloseTo(0.25 * 0.25, within(1e-15));
    }

    @Test
    void aCycleNamesItsMembersAndSparesTheRest() {
        Solved solved = Solved.of(cell("yaml params", "up: $r.paths.loss\nsound: 0.9")
                + cell("yaml scenario s", HOP)
                + cell("yaml solve r", "scenario: s")
                + cell("yaml scenario t", HOP.replace("$up", "$sound"))
                + cell("yaml solve other", "scenario: t"));

        assertThat(solved.problems())
                .contains(
                        "2:5: these refer to each other in a cycle: `$up` → `r` → `s` → `$up`; replace one reference with a value");
        assertThat(solved.cell("r").failed()).isTrue();
        assertThat(solved.number("other.paths", "reachability")).isCloseTo(0.9, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            swep: {}                                     | 3:1: unknown field `swep`; did you mean `sweep`?
            seed: 1                                      | 3:1: unknown field `seed`
            analysis: evalute                            | 3:11: `wirelesshart` has no analysis `evalute`; did you mean `evaluate`?
            set: {link.berr: 1}                          | 3:7: `link` has no field `berr`; did you mean `ber`?
            set: {upp: 1}                                | 3:7: `upp` is neither a parameter nor a field of the scenario; did you mean `up`?
            set: {paths.1.name: x}                       | 3:7: `paths` has no entry 1; its entries count from 0 to 0
            set: {up: $hlaf}                             | 3:11: there is no parameter `hlaf`; did you mean `half`?
            set: {up: $nope.paths.loss}                  | 3:11: no solve, study, data or requirements cell is called `nope`
            sweep: {up: [0.5, 1.5]}                      | 3:19: `availability` is `1.5`; it must be a number from 0 to 1
            sweep: {up: 0.5}                             | 3:13: a sweep takes a list
            sweep: {up: {from: 0, to: 1}}                | 3:13: a range needs either `step` or `count`
            sweep: {up: {from: 0, to: 1, step: 1e-12}}   | 3:13: this sweep has 1,000,000,000,001 points, more than the limit of 100,000
            sweep: {up: {from: 0, to: 1, count: 999}, slot_ms: {from: 1, to: 2, count: 999}} | 3:8: this sweep has 998,001 points
            sweep: {up: {from: 0, to: 1, count: 999}, reporting_interval: [5000]}            | 3:9: a table would have 14,985,000 rows
            """)
    void aMistakeIsReportedWithWhatWouldBeRight(String fields, String problem) {
        assertThat(solve(fields).problems()).singleElement().asString().startsWith(problem);
    }

    @Test
    void aBadPointIsFoundWhereverItIsInALongSweep() {
        String values = IntStream.range(0, 100)
                .mapToObj(point -> point == 4 ? "7" : "0." + point)
                .toList()
                .toString();

        assertThat(solve("sweep: {up: " + values + "}").problems())
                .singleElement()
                .asString()
                .endsWith("(at up = 7)");
    }

    @Test
    void changingAParameterThatNothingUsesIsWarnedOf() {
        assertThat(solve("sweep: {unused: [1, 2]}").warnings())
                .singleElement()
                .asString()
                .startsWith("3:9: nothing in this cell's scenario uses `$unused`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yaml params        | a: {value: 9, min: 1, max: 8}    | 2:12: `a` is `9`; it must be a number from 1 to 8
            yaml params        | a: {value: 1, min: 1}            | 2:4: a slider needs both
            yaml params        | a: {min: 0, max: 1, scale: log}  | 2:10: on a log scale
            yaml params        | a: {value: z, options: [x, y]}   | 2:12: `z` is not among the options
            yaml params        | a b: 1                           | 2:1: `a b` cannot be a name
            json params        | a: 1                             | 1:1: a params cell cannot be written in `json`
            yaml scenario      | kind: wirelesshart               | 1:1: this cell needs a name
            yaml scenario a-b  | kind: wirelesshart               | 1:1: `a-b` cannot be a name
            yaml scenario s    | kind: wireless                   | 2:7: unknown kind `wireless`; did you mean `wirelesshart`?
            yaml solve r       | scenaro: s                       | 2:1: unknown field `scenaro`
            csv data d         | a,a                              | 2:1: two columns are called `a`
            """)
    void aMistakeInACellItself(String fence, String source, String problem) {
        assertThat(Solved.of(cell(fence, source)).problems())
                .singleElement()
                .asString()
                .startsWith(problem);
    }

    @Test
    void anAmbiguousNameIsNeverGuessed() {
        String fixed = HOP.replace("$up", "1");

        assertThat(Solved.of(cell("yaml scenario s", fixed)
                                + cell("yaml scenario s", fixed)
                                + cell("yaml solve r", "scenario: s"))
                        .cell("r")
                        .problems())
                .singleElement()
                .asString()
                .contains("also called `s`");
        assertThat(Solved.of(cell("yaml params", "up: 1") + cell("yaml params", "up: 0") + cell("yaml scenario s", HOP))
                        .cell("s")
                        .problems())
                .singleElement()
                .asString()
                .contains("already has a parameter `up`");
    }

    @Test
    void aLaterFormatIsNotSolved() {
        Solved solved = Solved.of("---\nformat: 2\n---\n" + cell("yaml scenario s", HOP.replace("$up", "1"))
                + cell("yaml solve r", "scenario: s"));

        assertThat(solved.problems()).singleElement().asString().startsWith("2:9: this notebook has format 2");
        assertThat(solved.cell("r").result()).isEmpty();
    }

    @Test
    void aFenceThatIsAlmostACellIsWarnedOf() {
        assertThat(Solved.of(cell("yaml slove r", "") + cell("bash", "ls")).warnings())
                .singleElement()
                .asString()
                .startsWith("1:1: this fence is only text")
                .endsWith("`solve`");
    }

    @Test
    void parametersThatDoubleWithEachLineAreStopped() {
        String chain = IntStream.range(1, 60)
                .mapToObj(line -> "p%d: [$p%d, $p%d]".formatted(line, line - 1, line - 1))
                .collect(Collectors.joining("\n", "p0: 1\n", ""));

        assertThat(Solved.of(cell("yaml params", chain)).problems())
                .isNotEmpty()
                .allMatch(problem -> problem.contains("expand to more than"));
    }

    @Test
    void numbersThatAreReadAsTextAreWarnedOf() {
        Solved solved = Solved.of(cell("csv data d", "node;pdr;count;\nn1;0,95 V;3;\nn2;0,5;many;"));

        assertThat(solved.table("d.d").shape().names()).containsExactly("node", "pdr", "count");
        assertThat(solved.warnings())
                .satisfiesExactly(
                        first -> assertThat(first).contains("`pdr` is read as text, because of `0,95 V`"),
                        second -> assertThat(second).contains("because of `many`"));
    }

    @Test
    void dataHasTypedColumnsAndLocatedFaults() {
        Solved solved = Solved.of(cell("csv data d", "node\tpdr\n\"a\tb\"\t0.5\n\n7\t"));

        assertThat(solved.column("d.d", "node")).containsExactly("a\tb", "7");
        assertThat(solved.column("d.d", "pdr")).containsExactly(0.5, null);
        assertThat(Solved.of(cell("csv data d", "a,b\n1,2\n\n3")).problems())
                .singleElement()
                .asString()
                .startsWith("5:1: this row has 1 value and the header has 2");
    }
}
