package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.plan.SolvePlan;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.NotebookState;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.Models;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;
import org.relibook.testing.Solved;
import org.relibook.web.editing.CellTemplates;

/** What a number's menu writes runs as it stands, and a slider leaves the results as they were. */
class InputOffersTest {
    private static final String RADIO = cell("yaml scenario s", """
            kind: wirelesshart
            uplink_slots: 3
            reporting_interval: 2  # frames
            link: {ber: 1e-4}
            paths: [{name: far, route: [b, a, G]}]""");

    private final EditedNotebook notebook = new EditedNotebook(RADIO + cell("yaml solve r", "scenario: s"));

    private static InputOffers at(EditedNotebook notebook, Cell cell, String... path) {
        return notebook.support()
                .inputAt(
                        cell,
                        List.of(path),
                        scenario -> Cell.create(Role.SOLVE, "added", "scenario: " + scenario.name()));
    }

    private InputOffers at(String... path) {
        return at(notebook, notebook.named("s"), path);
    }

    @Test
    void aSliderFitsItsFieldAndChangesNoResult() {
        double loss = notebook.solved().number("r.paths", "loss");
        notebook.apply(at("link", "ber").slider());
        notebook.apply(at("reporting_interval").slider());
        notebook.apply(at("slot_ms").slider());

        assertThat(notebook.named("s").source())
                .contains("{ber: $ber}", "reporting_interval: $reporting_interval  # frames", "slot_ms: $slot_ms");
        assertThat(notebook.params().source())
                .contains("ber: {value: 1e-4, min: 1e-6, max: 0.001, scale: log", "{value: 2, min: 1, max: 6, step: 1");
        assertThat(notebook.solved().number("r.paths", "loss")).isEqualTo(loss);
        assertThat(at("link", "ber").canSlide()).isFalse();
        assertThat(at("link", "ber").canSweep()).isTrue();
    }

    private static Stream<List<String>> numbersIn(Value value, List<String> path) {
        Function<Object, List<String>> below =
                step -> Stream.concat(path.stream(), Stream.of(step.toString())).toList();
        if (value instanceof Value.Mapping group) {
            return group.entries().stream().flatMap(entry -> numbersIn(entry.value(), below.apply(entry.key())));
        }
        if (value instanceof Value.Items list) {
            return IntStream.range(0, list.values().size())
                    .boxed()
                    .flatMap(index -> numbersIn(list.values().get(index), below.apply(index)));
        }
        return ((Value.Scalar) value).value() instanceof Double ? Stream.of(path) : Stream.empty();
    }

    @ParameterizedTest
    @MethodSource("org.relibook.notebook.forms.OverrideEditsTest#templates")
    void everyNumberOfEveryKindBecomesASliderThatKeepsTheInputsAndASweepThatPassesItsChecks(String text) {
        NotebookState state = Solved.of(text).state();
        Cell scenario = state.notebook().named("s").orElseThrow();
        Cell solve = CellTemplates.create(new CellTemplates.Choice("solve", "", ""), state, "");
        Definitions before = state.definitions().after(new Edit.Insert(9, solve).apply(state.notebook()));
        String key = SolvePlan.of(before, solve, state.results()).point(0).key();
        numbersIn(before.written(scenario), List.of()).forEach(path -> {
            InputOffers offers =
                    new EditorSupport(before, cell -> Optional.empty()).inputAt(scenario, path, unused -> solve);
            Definitions slid = before.after(offers.slider().apply(before.notebook()));
            assertThat(SolvePlan.of(slid, solve, state.results()).point(0).key())
                    .as("%s", path)
                    .isEqualTo(key);
            if (offers.canSweep()) {
                Cell sweep = offers.sweep();
                SolvePlan<?> plan = SolvePlan.of(
                        before.after(new Edit.Insert(9, sweep).apply(before.notebook())), sweep, state.results());
                assertThat(IntStream.range(0, plan.size())
                                .mapToObj(point -> plan.point(point).key())
                                .distinct())
                        .as("%s", path)
                        .hasSizeGreaterThan(1);
            }
        });
    }

    @Test
    void aSliderDoesNotTakeTheNameOfASweptField() {
        EditedNotebook swept =
                new EditedNotebook(RADIO + cell("yaml solve r", "scenario: s\nsweep: {reporting_interval: [1, 2]}"));
        double[] losses = swept.solved().numbers("r.paths", "loss");
        swept.apply(at(swept, swept.named("s"), "reporting_interval").slider());
        assertThat(swept.solved().numbers("r.paths", "loss")).containsExactly(losses);
        assertThat(ParameterNotes.on(
                                swept.definitions(),
                                swept.definitions().parameters(swept.params()).get(0))
                        .overridden())
                .isEqualTo("`r` sweeps this, so the slider does not change its result.");
    }

    @Test
    void aSweepAndAGoalRunAsTheyStand() {
        notebook.append(at("reporting_interval").sweep());
        assertThat(notebook.solved().numbers("reporting_interval_sweep.paths", "reporting_interval"))
                .containsExactly(1, 2, 3, 4, 5, 6);

        notebook.append(at("link", "ber").goal().orElseThrow().withName("g"));
        assertThat(notebook.solved().number("g.goal", "value")).isBetween(1e-6, 1e-3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1    | 20   | whole  | 2     | {from: 1, to: 20, step: 1}
            1    | 100  | whole  | 37    | [10, 20, 30, 37, 40, 50, 60, 70, 80, 90, 100]
            5.48 | 50   | linear | 15    | {from: 10, to: 50, step: 5}
            0    | 1    | linear | 0.35  | {from: 0, to: 1, step: 0.05}
            0.5  | 1    | linear | 0.903 | [0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.903, 0.95, 1]
            -100 | 0    | linear | -60   | {from: -100, to: 0, step: 10}
            0.01 | 1    | log    | 0.03  | [0.01, 0.02, 0.03, 0.05, 0.1, 0.2, 0.5, 1]
            2    | 4    | log    | 3     | {from: 2, to: 4, step: 0.2}
            """)
    void aSweepHasRoundValuesAndThePresentOne(double low, double high, String scale, double present, String sweep) {
        assertThat(new InputRange(low, high, scale.equals("log"), scale.equals("whole")).sweep(present))
                .isEqualTo(sweep);
    }

    @Test
    void theEndOfALawHasOneCaptionEverywhere() {
        EditedNotebook moving = new EditedNotebook(cell(
                        "yaml scenario s",
                        Models.installed().find("manet-path").orElseThrow().template())
                + cell("yaml solve r", "scenario: s\nruns: 100"));
        InputOffers high = at(moving, moving.named("s"), "speed_mps", "uniform", "1");
        Field offered = moving.support().overrides(moving.named("r")).field("speed_mps.uniform.1");
        moving.append(high.sweep());
        Column column = firstColumn(moving, "speed_mps_high_sweep");

        assertThat(List.of(high.caption(), offered.caption() + " (" + offered.unit() + ")", column.heading()))
                .containsOnly("Speed, high (m/s)");
        assertThat(column.title()).isEqualTo("speed_mps.uniform.1");
        assertThat(at(moving, moving.named("s"), "move_s", "exponential").caption())
                .isEqualTo("Time of a move, mean (s)");
    }

    @Test
    void aUnitThatALabelHoldsStaysAtTheEnd() {
        EditedNotebook loop = new EditedNotebook(
                cell("yaml scenario s", "kind: control-loop\nsensor_channel: {delay_ms: {uniform: [1, 9]}}"));
        assertThat(at(loop, loop.named("s"), "sensor_channel", "delay_ms", "uniform", "0")
                        .caption())
                .isEqualTo("Sensor channel: Delay, low (ms)");
    }

    private static Column firstColumn(EditedNotebook notebook, String cell) {
        return notebook.solved()
                .state()
                .of(notebook.named(cell))
                .result()
                .orElseThrow()
                .tables()
                .get(0)
                .columns()
                .get(0);
    }

    @Test
    void anEntryOfAListGoesByItsNamesUnlessAnotherMayTakeItsPlace() {
        String sweep = "scenario: s\nsweep: {links.0.ber: [1e-5, 1e-4]}";
        EditedNotebook linked =
                new EditedNotebook(RADIO.replace("paths:", "links: [{between: [a, G], ber: 1e-5}]\npaths:")
                        + cell("yaml solve r", sweep)
                        + cell("yaml solve other", sweep + "\nset: {links: [{between: [b, a], ber: 1e-5}]}"));

        assertThat(at(linked, linked.named("s"), "links", "0", "ber").caption())
                .isEqualTo(firstColumn(linked, "r").heading())
                .isEqualTo("Bit error rate of a → G");
        assertThat(firstColumn(linked, "other").heading()).isEqualTo("Bit error rate of Links that differ 1");
    }

    @ParameterizedTest
    @MethodSource("org.relibook.notebook.forms.OverrideEditsTest#templates")
    void noTwoOfferedKeysReadAlike(String text) {
        NotebookState state = Solved.of(text).state();
        Cell solve = CellTemplates.create(new CellTemplates.Choice("solve", "", ""), state, "");
        Definitions solving = state.definitions().after(new Edit.Insert(9, solve).apply(state.notebook()));
        assertThat(new EditorSupport(solving, cell -> Optional.empty())
                        .overrides(solve)
                        .settable())
                .extracting(Field::caption)
                .doesNotHaveDuplicates();
    }

    @Test
    void aScenarioWithAProblemIsNamedAsTheObstacle() {
        for (String solve : List.of("", cell("yaml solve r", "scenario: s"))) {
            for (String route : List.of("[b, a, G]", "[b]")) {
                EditedNotebook tried = new EditedNotebook(RADIO.replace("[b, a, G]", route) + solve);
                assertThat(at(tried, tried.named("s"), "link", "ber")
                                .faultyScenario(
                                        cell -> tried.solved().state().of(cell).problems())
                                .map(Cell::name))
                        .isEqualTo(route.equals("[b]") ? Optional.of("s") : Optional.empty());
            }
        }
    }

    @Test
    void aGoalAimsAtTheScenariosTargetForItsWorstPath() {
        String aiming = RADIO.replace("paths: [", "target: 0.99\npaths: [{name: near, route: [a, G]}, ");
        EditedNotebook aimed = new EditedNotebook(aiming + cell("yaml solve r", "scenario: s"));
        aimed.append(
                at(aimed, aimed.named("s"), "link", "ber").goal().orElseThrow().withName("g"));

        String found = aiming.replace("1e-4", String.valueOf(aimed.solved().number("g.goal", "value")));
        assertThat(Solved.of(found + cell("yaml solve r", "scenario: s")).number("r.network", "min_reachability"))
                .isBetween(0.99, 0.990001);
    }

    @Test
    void aGoalAimsAtTheWeakestRowOfAColumnWithGaps() {
        EditedNotebook line = new EditedNotebook(cell("yaml scenario s", """
                kind: grid-line
                towers: 10
                mean_life_h: 1e6
                mean_repair_h: 50
                target: 0.99
                overrides: [{tower: 7, mean_life_h: 2000}]""") + cell("yaml solve r", "scenario: s"));
        line.append(
                at(line, line.named("s"), "mean_repair_h").goal().orElseThrow().withName("g"));

        // The other towers hardly ever fail, so tower 7 delivers while it is up: 2000 / (2000 + repair).
        assertThat(line.solved().number("g.goal", "value")).isCloseTo(2000 / 0.99 - 2000, within(0.001));
    }

    @Test
    void aScenarioThatNothingSolvesGetsASolveCell() {
        EditedNotebook unsolved = new EditedNotebook(RADIO);
        InputOffers offers = at(unsolved, unsolved.named("s"), "link", "ber");
        assertThat(offers.use().orElseThrow().isNew()).isTrue();
        assertThat(offers.canSeekGoal() && offers.canSweep()).isTrue();
        unsolved.apply(offers.addSolve());
        assertThat(at(unsolved, unsolved.named("s"), "link", "ber").goal()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 1e-6, 0.049, 0.05, 0.5, 0.9, 0.999, 0.999999, 1})
    void theRangeOfAProbabilityHoldsItsValueAndStaysWithin0And1(double value) {
        InputRange range = InputRange.around(value, new Shape.Quantity(0, false, 1, false));
        assertThat(range.low()).isBetween(0.0, value).isLessThan(range.high());
        assertThat(range.high()).isBetween(value, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p_fail | [] up -> p_fail : true; | {value: 0.1, min: 0, max: 1}
            c      | [] up -> c : (up'=false) + 1-c : true; | {value: 0.1, min: 0, max: 1}
            wear   | [] up -> wear : true;   | {value: 0.1, min: 1e-4, max: 10, scale: log}
            T      | P=? [ F<=T down ]       | {value: 100, min: 1, max: 10000, scale: log}
            """)
    void anOpenConstantGetsARangeForItsUse(String name, String model, String control) {
        assertThat(InputRange.controlFor(new Language.Constant(name, true, Shape.NUMBER), model))
                .isEqualTo(control);
    }
}
