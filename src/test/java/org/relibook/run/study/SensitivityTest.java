package org.relibook.run.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.run.study.Studies.formula;
import static org.relibook.run.study.Studies.warnings;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.study.StudyInputs;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;

/** These tests hold swings and elasticities against closed forms, and check which inputs move by default. */
class SensitivityTest {
    private static Solved sensitivity(String model, String fields) {
        return Studies.solved(model, "sensitivity", fields);
    }

    private static Object of(Solved solved, String input, String column) {
        return solved.column("u.inputs", column)
                .get(solved.column("u.inputs", "input").indexOf(input));
    }

    private static List<Object> ends(Solved solved, String input) {
        return List.of(of(solved, input, "low"), of(solved, input, "high"));
    }

    @Test
    void aChainsOwnConstantsMoveByDefaultButNotThoseDefinedByOthers() {
        Solved solved = sensitivity(Studies.PAIR, "measure: results.life.value");

        DoubleBinaryOperator life = (wear, mttr) -> (3 * wear + 1 / mttr) / (2 * wear * wear);
        assertThat(solved.column("u.inputs", "input")).containsExactly("wear", "mttr");
        assertThat(ends(solved, "wear")).containsExactly(0.0009, 0.0011);
        assertRelative(
                solved.numbers("u.inputs", "swing"),
                new double[] {
                    life.applyAsDouble(0.0009, 10) - life.applyAsDouble(0.0011, 10),
                    life.applyAsDouble(0.001, 9) - life.applyAsDouble(0.001, 11)
                },
                1e-6);
        assertRelative(solved.numbers("u.inputs", "elasticity"), new double[] {0.003 / 0.103 - 2, -0.1 / 0.103}, 1e-4);
        assertThat(warnings(solved)).isEmpty();
    }

    @Test
    void aParameterStandsForItsFieldsAndEachNumberMovesWithinItsDeclaration() {
        Solved solved = sensitivity(
                Solved.cell("yaml params", "up: {value: 0.98, min: 0.5, max: 1}\nsame: $up\nidle: 3")
                        + Studies.yaml("""
                                kind: wirelesshart
                                uplink_slots: 2
                                reporting_interval: 1
                                link: {availability: $same}
                                paths: [{route: [b, a, G]}]"""),
                "measure: paths.reachability");

        assertThat(solved.column("u.inputs", "input"))
                .contains("up", "reporting_interval", "slot_ms")
                .doesNotContain("same", "idle", "link.availability");
        assertThat(ends(solved, "up")).containsExactly(0.978, 0.982);
        assertRelative((Double) of(solved, "up", "elasticity"), 2, 1e-4);
        assertThat(ends(solved, "reporting_interval")).containsExactly(1.0, 2.0);
        assertThat(of(solved, "reporting_interval", "elasticity")).isNull();
        assertThat(ends(solved, "uplink_slots")).containsExactly(2.0, 3.0);
        assertThat(warnings(solved)).anyMatch(text -> text.startsWith("`uplink_slots` cannot move to 1"));
    }

    @Test
    void defaultsThatDependOnOtherFieldsMoveTooAndAreThoseThatTheModelUses() {
        String model = Solved.cell("yaml params", "slots: 8")
                + Studies.yaml(Studies.NETWORK.replace("slots: 8", "slots: $slots")
                        + "\nlinks: [{between: [a, G], fail: 0.1}, {between: [b, a], availability: 0.2}]");
        Solved solved = sensitivity(model, "measure: network.mean_delay_ms");
        Solved written = sensitivity(
                model,
                "measure: network.mean_delay_ms\nset: {link.recover: 0.9, links.0.recover: 0.9, downlink_slots: 8}");

        assertThat(solved.column("u.inputs", "input")).doesNotContain("links.1.recover");
        for (String key : List.of("link.recover", "links.0.recover", "downlink_slots")) {
            assertThat((Double) of(solved, key, "swing")).isPositive().isEqualTo(of(written, key, "swing"));
        }
    }

    @Test
    void givenRangesSetTheSwingButNotTheElasticity() {
        Solved solved = sensitivity(
                formula("a: 2, b: 3", "y: a^3 / b"), "measure: values.y\nvary:\n  a: [1, 4]\n  b:\nset: {b: 4}");

        assertThat(solved.numbers("u.inputs", "value")).containsExactly(2, 4);
        assertThat(solved.numbers("u.inputs", "measure_high")).containsExactly(16, 8 / 4.4);
        assertRelative(solved.numbers("u.inputs", "elasticity"), new double[] {3, -1}, 1e-4);
    }

    @Test
    void aConstantThatWouldPassOneIsTakenForAProbabilityAndThatIsSaid() {
        Solved solved = sensitivity(formula("p: 0.999", "loss: (1 - p)^2"), "measure: values.loss");

        assertThat(ends(solved, "p")).containsExactly(0.9989, 0.9991);
        assertRelative(solved.number("u.inputs", "elasticity"), -1998, 1e-4);
        assertThat(warnings(solved)).singleElement().asString().contains("taken for a probability");
    }

    @Test
    void aCornerHasNoElasticity() {
        Solved solved = sensitivity(formula("a: 2, b: 2", "y: max(a, b)"), "measure: values.y\nvary: [a]");

        assertThat(solved.column("u.inputs", "elasticity")).containsOnlyNulls();
        assertThat(warnings(solved)).singleElement().asString().contains("a corner or a jump");
    }

    @Test
    void aScenarioThatAnotherNamesIsReachedByItsNameEvenIfAFieldHasThatName() {
        Solved solved = sensitivity(
                Solved.cell("yaml scenario plant", Studies.NETWORK)
                        + Solved.cell("yaml scenario s", """
                                kind: control-loop
                                plant: [{num: [1], den: [2, 1]}]
                                period_s: 1
                                controller: {kp: 1, ti: 3}
                                goals: [{target: 1, duration_s: 12, settling_s: 8}]
                                sensor_channel: {network: plant, path: far-1, deadline_ms: 300}""")
                        + Solved.cell("yaml solve r", "scenario: s\nruns: 100"),
                "measure: reliability.reliability");

        assertThat(solved.column("u.inputs", "input"))
                .contains("plant.link.ber", "plant.0.den.0", "controller.kp")
                .doesNotContain("runs", "seed");
        assertThat(ends(solved, "plant.link.ber")).containsExactly(1.8e-4, 2.2e-4);
    }

    @Test
    void overASimulationTheIntervalsHoldTheTruth() {
        Solved solved = sensitivity(Studies.simulatedPart(4000), "measure: results.value\nvary: {wear: [0.5, 2]}");

        assertThat(Math.exp(-0.5) - Math.exp(-2))
                .isBetween(solved.number("u.inputs", "swing_low"), solved.number("u.inputs", "swing_high"));
        assertThat(Math.log(Math.expm1(-2) / Math.expm1(-0.5)) / Math.log(4))
                .isBetween(solved.number("u.inputs", "elasticity_low"), solved.number("u.inputs", "elasticity_high"));
    }

    static Stream<String> kinds() {
        return Models.installed().names().stream();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyKindsNumbersAreFoundAndCanBeSetByTheirKeys(String name) {
        ModelKind<?> kind = Models.installed().find(name).orElseThrow();
        Notebook notebook = NotebookReader.read(
                Solved.cell(kind.language().map(Language::name).orElse("yaml") + " scenario s", kind.template())
                        + Solved.cell("yaml solve r", "scenario: s"));
        Definitions definitions = new Definitions(notebook, Models.installed(), Map.of());
        Cell solve = notebook.named("r").orElseThrow();
        StudyInputs inputs = StudyInputs.of(definitions, solve, (cell, place) -> null);

        assertThat(inputs.all()).isNotEmpty().allSatisfy(input -> {
            assertThat(inputs.find(input.key(), solve.fenceSpan())).isEqualTo(input);
            assertThat(input.isWithinBounds(input.value())).isTrue();
        });
    }
}
