package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.run.NotebookState;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** Studies and sweeps of a plant start from the field that an engineer would change, and keep periods to powers of two. */
class PlantStudiesTest {
    private static final String BATTERY = "measure: network.shortest_battery_years\n";

    private static String plant(String more) {
        return cell("csv data list", """
                        name,x_m,y_m,update_s
                        A,22,10,1
                        B,18,-16,4
                        C,44,-4,
                        D,110,14,""")
                + cell(
                        "yaml scenario s",
                        "kind: wirelesshart-mesh\naccess_points: [{name: GW, x_m: 0, y_m: 0}]\ndevices: list\n" + more)
                + cell("yaml solve r", "scenario: s");
    }

    private static final String HEAVY = plant("radio: {range_m: heavy}");

    private static String clicked(String notebook, String column) {
        Solved solved = Solved.of(notebook);
        NotebookState state = solved.state();
        Table network = solved.table("r.network");
        Figure figure = Figure.of(
                state.definitions(),
                state.notebook().named("r").orElseThrow(),
                network,
                0,
                network.shape().indexOf(column));
        return state.editorSupport()
                .studies()
                .about(figure)
                .study(StudyMethod.GOAL, state.notebook())
                .source();
    }

    private static Solved studied(String notebook, String study) {
        Solved solved = Solved.of(notebook + cell("yaml study q", study));
        assertThat(solved.problems()).as(study).isEmpty();
        return solved;
    }

    @Test
    void aBatterysGoalSlowsTheDevicesFromTheFastestPeriod() {
        String study = clicked(HEAVY, "shortest_battery_years");
        assertThat(study).endsWith("min_update_s: {options: [1, 2, 4, 8, 16, 32]}");
        Solved solved = studied(HEAVY, study);
        assertThat(solved.numbers("q.points", "measure")[0])
                .isEqualTo(solved.number("r.network", "shortest_battery_years"));
        assertThat(solved.number("q.goal", "value")).isEqualTo(2);
    }

    @Test
    void aParameterThatStandsInTheLeversPlaceIsVaried() {
        String notebook = cell("yaml params", "chance: 0.5\nslowest: 4")
                + plant("radio: {range_m: 30}\nmin_pdr: $chance\nmin_update_s: $slowest");
        assertThat(clicked(notebook, "shortest_battery_years")).endsWith("slowest: {options: [4, 8, 16, 32, 64, 128]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15     | below_target | 0    | [15, 60]  | from there on
            15     | worst_loss   | 0.01 | [15, 60]  | from there on
            heavy  | below_target | 0    | [15, 30]  | from there on
            """)
    void aLossIsHeldToTheTargetByTheRange(String range, String column, String limit, String ends, String holds) {
        String notebook = plant("radio: {range_m: " + range + "}");
        String study = clicked(notebook, column);
        assertThat(study).endsWith("at_most: " + limit + "\nvary:\n  radio.range_m: " + ends);
        assertThat(studied(notebook, study).column("q.goal", "holds")).containsExactly(holds);
    }

    @Test
    void theFormsOfferAFieldThatIsLeftOutAndOneThatIsAWord() {
        EditedNotebook notebook = new EditedNotebook(HEAVY);
        EditorSupport support = notebook.support();
        assertThat(support.studies().keys(notebook.named("r"))).contains("min_update_s", "radio.range_m");
        OverrideOffers overrides = support.overrides(notebook.named("r"));
        assertThat(overrides.sweepable()).extracting("name").contains("min_update_s", "radio.range_m");
        assertThat(overrides.firstSweep("min_update_s")).contains("[1, 2, 4, 8, 16, 32]");
        assertThat(overrides.presentValue("radio.range_m")).contains("30");

        Cell study = Cell.create(Role.STUDY, "q", "solve: r\nmethod: sensitivity\n" + BATTERY);
        assertThat(new StudyFormEdit(support, study).setField("method", "goal").source())
                .contains("min_update_s: {options: [1, 2, 4, 8, 16, 32]}");

        notebook.apply(support.inputAt(notebook.named("s"), List.of("update_s"), scenario -> scenario)
                .slider());
        assertThat(notebook.params().source()).contains("{value: 8, options: [2, 4, 8, 16, 32, 64]");
        assertThat(notebook.solved().problems()).isEmpty();
    }

    @Test
    void aRangeOfPeriodsIsSearchedInPowersOfTwo() {
        String goal = "solve: r\nmethod: goal\n" + BATTERY + "at_least: 5\nvary: {min_update_s: ";
        Solved solved = studied(HEAVY, goal + "[0.7, 100]}");
        assertThat(solved.numbers("q.points", "min_update_s")).containsExactly(1, 2, 4, 8, 16, 32, 64);
        assertThat(solved.number("q.goal", "value")).isIn(2.0, 4.0, 8.0);
        assertThat(solved.number("q.goal", "error_bound")).isZero();
        assertThat(solved.warnings()).noneMatch(warning -> warning.contains("becomes"));
        assertThat(Solved.of(HEAVY + cell("yaml study q", goal + "[5, 9]}")).problems())
                .singleElement()
                .asString()
                .endsWith("`min_update_s` moves in powers of two, and the range `[5, 9]` holds only one; widen it");

        Solved best = studied(
                HEAVY,
                "solve: r\nmethod: optimise\nmaximise: network.shortest_battery_years\nvary: {min_update_s: [1, 20]}");
        assertThat(best.number("q.best", "min_update_s")).isEqualTo(16);
        assertThat(best.warnings()).anyMatch(warning -> warning.contains("at the end of its range"));
    }

    @Test
    void aSensitivityHalvesAndDoublesAPeriod() {
        Solved solved = studied(HEAVY, "solve: r\nmethod: sensitivity\n" + BATTERY + "vary: [update_s]");
        assertThat(List.of(solved.number("q.inputs", "low"), solved.number("q.inputs", "high")))
                .containsExactly(4.0, 16.0);
        assertThat(solved.warnings()).noneMatch(warning -> warning.contains("becomes") || warning.contains("corner"));
        assertThat(studied(HEAVY, "solve: r\nmethod: sensitivity\n" + BATTERY).column("q.inputs", "input"))
                .contains("min_update_s", "radio.range_m");
    }

    @Test
    void aPointThatASearchFoundIsNamedInFewDigits() {
        Solved solved = studied(
                plant("radio: {range_m: 30}\nupdate_s: 10"),
                "solve: r\nmethod: goal\n" + BATTERY + "at_least: 5\nvary: {battery_mah: [100, 100000]}");
        assertThat(solved.warnings())
                .filteredOn(warning -> warning.contains("battery_mah = "))
                .isNotEmpty()
                .allMatch(warning -> warning.matches("(?s).*battery_mah = [\\d.]{1,8}\\).*"));
    }
}
