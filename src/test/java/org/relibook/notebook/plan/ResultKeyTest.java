package org.relibook.notebook.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.Analysis;
import org.relibook.solver.Diagram;
import org.relibook.solver.Input;
import org.relibook.solver.Limit;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;
import org.relibook.testing.LimitOverrides;
import org.relibook.testing.Solved;

class ResultKeyTest {
    private static final String HOP =
            "kind: wirelesshart\nuplink_slots: 2\nreporting_interval: 1\npaths: [{route: [a, G]}]\n";
    private static final String SITE = "kind: wirelesshart\ngateway: G\nreporting_interval: 1\n";

    private static final String CELLS = cell("yaml params", "quality: 1\nnet: steady\nsurvey: spring\nspare: 0.5")
            + cell("yaml scenario steady", HOP + "link: {availability: 1}")
            + cell("yaml scenario varied", HOP + "link: {availability: $quality}")
            + cell("yaml scenario site", SITE + "measured: $survey")
            + cell("csv data spring", "src,dst,pdr\na,G,0.81\nG,a,0.8")
            + cell("csv data autumn", "src,dst,pdr\na,G,0.75\nG,a,0.8")
            + cell("yaml scenario sums", "kind: formula\nformulas:\n  a: spare + 1\n  b: 2 * quality")
            + cell(
                    "prism scenario wear",
                    "ctmc const double spare; module m up : bool; [] !up -> spare : (up'=true); endmodule")
            + cell("yaml scenario loop", """
                    kind: control-loop
                    plant: {num: [1], den: [2, 1]}
                    period_s: 0.5
                    controller: {kp: 1, ti: 4}
                    goals: [{target: 1, duration_s: 40, settling_s: 35}]
                    sensor_channel: {network: $net, path: a, deadline_ms: 50}""");

    private static final String LOOP = "scenario: loop\nruns: 30\n";

    private static SolvePlan<?> plan(String text) {
        Notebook notebook = NotebookReader.read(text);
        return SolvePlan.of(
                new Definitions(notebook, Models.installed(), Map.of()),
                notebook.named("r").orElseThrow(),
                (source, place) -> {
                    throw new ResultLookup.Pending(source.name());
                });
    }

    private static String notebook(String solve) {
        return CELLS + cell("yaml solve r", solve);
    }

    static Stream<Arguments> changes() {
        return Stream.of(
                Arguments.of(LOOP + "sweep: {sensor_channel.network: [steady, varied]}", "quality: 1", "quality: 0"),
                Arguments.of(LOOP + "sweep: {net: [steady, varied]}", "quality: 1", "quality: 0"),
                Arguments.of(
                        LOOP + "sweep: {sensor_channel: [{network: steady, path: a}, {network: varied, path: a}]}",
                        "quality: 1",
                        "quality: 0"),
                Arguments.of("scenario: site\nsweep: {measured: [spring, autumn]}", "0.75", "0.7"),
                // Only the last of the four points has this data.
                Arguments.of(LOOP + "sweep: {net: [steady, site], survey: [spring, autumn]}", "0.75", "0.7"),
                Arguments.of("scenario: sums", "  a: spare + 1\n  b: 2 * quality", "  b: 2 * quality\n  a: spare + 1"),
                Arguments.of("scenario: steady\nsweep: {paths.0.route.0: [1, 2]}", "[1, 2]", "[1, 02]"),
                Arguments.of("scenario: steady\nsweep: {paths.0.name: [a, 'b, c', d]}", "a, 'b, c'", "'a, b', c"),
                Arguments.of("scenario: steady\ncases: {wet: {slot_ms: 5}}", "wet", "dry"));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void whatAnyPointDependsOnIsInTheKey(String solve, String from, String to) {
        String text = notebook(solve);

        assertThat(plan(text.replace(from, to)).key()).isNotEqualTo(plan(text).key());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "scenario: varied | quality: 1 | quality: 1.0",
                "scenario: varied | spare: 0.5 | spare: 0.6",
                "scenario: varied | route: [a, G]} | route: [a, G] } ",
                "{scenario: varied, set: {slot_ms: 5, message_bits: 8}} | slot_ms: 5, message_bits: 8 | message_bits: 8, slot_ms: 5",
                "{scenario: wear, properties: 'S=? [up]'} | spare: 0.5 | spare: 5e-1",
                "{scenario: loop, sweep: {net: [steady, varied]}} | steady, varied | steady,  varied",
                "{scenario: loop, sweep: {net: [steady, varied]}} | 0.75 | 0.7",
            })
    void whatCannotChangeAResultIsNot(String solve, String from, String to) {
        String text = notebook(solve);

        assertThat(text).contains(from);
        assertThat(plan(text.replace(from, to)).key()).isEqualTo(plan(text).key());
    }

    @ParameterizedTest
    @ValueSource(strings = {"[steady, varied]", "\n    - steady\n    - 'varied'"})
    void aSweepFollowsTheNewNameOfACell(String names) {
        Notebook before = NotebookReader.read(notebook(LOOP + "sweep:\n  sensor_channel.network: " + names));
        Notebook after = new Edit.Rename(before.named("varied").orElseThrow().id(), "noisy").apply(before);

        assertThat(after.named("r").orElseThrow().source()).endsWith(names.replace("varied", "noisy"));
        assertThat(plan(new NotebookFile(after).text()).point(1).key())
                .isEqualTo(plan(new NotebookFile(before).text()).point(1).key());
    }

    @Test
    void aPointOfASweepIsSharedWithACellThatSolvesOnlyThat() {
        assertThat(plan(notebook(LOOP + "sweep: {net: [steady, site]}"))
                        .point(1)
                        .key())
                .isEqualTo(plan(notebook(LOOP + "set: {net: site}")).point(0).key());
    }

    @Test
    void aLimitThatCutsResultsShortIsInTheKey() {
        String text = notebook("scenario: loop\nprecision: 0.001");
        String usual = plan(text).key();

        LimitOverrides.with(Limit.RUNS, 1000, () -> assertThat(plan(text).key()).isNotEqualTo(usual));
    }

    private record Versioned(int version) implements ModelKind<Input> {
        @Override
        public String name() {
            return "used";
        }

        @Override
        public String title() {
            return "";
        }

        @Override
        public Shape.Group fields() {
            return Shape.Group.of();
        }

        @Override
        public String template() {
            return "";
        }

        @Override
        public List<Analysis<Input>> analyses() {
            return List.of();
        }

        @Override
        public Input read(Input scenario) {
            return scenario;
        }

        @Override
        public List<Diagram> diagrams(Input scenario) {
            return List.of();
        }
    }

    @Test
    void soIsTheVersionOfAKindThatAnotherUses() {
        Value used = Yaml.parse("", "{}");

        assertThat(new ResultKey()
                        .add(used, new Shape.Scenario(new Versioned(1)))
                        .hash())
                .isNotEqualTo(new ResultKey()
                        .add(used, new Shape.Scenario(new Versioned(2)))
                        .hash());
    }

    @Test
    void aSecondNotebookDoesNotGetTheFirstOnesResult() {
        String text = notebook(LOOP + "sweep: {sensor_channel.network: [steady, varied]}");

        assertThat(Solved.of(text).numbers("r.reliability", "reliability")).containsExactly(1, 1);
        assertThat(Solved.of(text.replace("quality: 1", "quality: 0")).numbers("r.reliability", "reliability"))
                .containsExactly(1, 0);
    }

    @Test
    void aFormulaMovedAboveOneThatItUsesIsRefused() {
        assertThat(Solved.scenario("kind: formula\nformulas:\n  a: 3\n  b: a + 1", "")
                        .number("r.values", "b"))
                .isEqualTo(4);
        assertThat(Solved.scenario("kind: formula\nformulas:\n  b: a + 1\n  a: 3", "")
                        .cell("r")
                        .failed())
                .isTrue();
    }

    @Test
    void aParameterThatOnlyALaterPointUsesIsNotCalledUnused() {
        assertThat(plan(notebook(LOOP + "set: {quality: 0}\nsweep: {net: [steady, varied]}"))
                        .warnings())
                .isEmpty();
        assertThat(plan(notebook(LOOP + "set: {quality: 0}\nsweep: {net: [steady, site]}"))
                        .warnings())
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"set: {net: varied}", "sweep: {net: [steady, varied]}", "cases: {one: {net: varied}}"})
    void aCellThatAParameterNamesIsNeededAndWaitedFor(String override) {
        Solved solved = Solved.of(notebook(LOOP + override)
                        .replace("$quality}", "$first.values.b}")
                        .replace("2 * quality", "0 * quality")
                + cell("yaml solve first", "scenario: sums"));
        Notebook notebook = solved.state().notebook();

        assertThat(solved.numbers("r.reliability", "reliability")).endsWith(0);
        assertThat(solved.state().definitions().upstream(notebook.named("r").orElseThrow()))
                .contains(notebook.named("first").orElseThrow().id());
    }

    @Test
    void aCycleThroughSuchANameIsReported() {
        Solved solved = Solved.of(notebook(LOOP + "set: {net: varied}").replace("$quality}", "$r.reliability.low}"));

        assertThat(solved.cell("r").problems()).singleElement().asString().contains("`r` needs its own result");
    }
}
