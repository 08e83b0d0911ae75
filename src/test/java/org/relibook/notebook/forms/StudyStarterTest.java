package org.relibook.notebook.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.study.StudyPlan;
import org.relibook.run.NotebookState;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Table;
import org.relibook.testing.Solved;

/** What one click writes is about the very figure that was clicked, and runs as it stands. */
class StudyStarterTest {
    private static final String RADIO = cell("yaml params", "noise: {value: 1e-4, min: 1e-6, max: 1e-3, scale: log}")
            + cell("yaml scenario s", """
                    kind: wirelesshart
                    uplink_slots: 3
                    reporting_interval: 2
                    link: {ber: $noise}
                    paths: [{name: tank-2, route: [a, G]}, {name: far, route: [b, a, G]}]""")
            + cell(
                    "yaml solve r",
                    "scenario: s\ncases: {dry: {}, wet: {noise: 3e-4}}\nsweep: {reporting_interval: [1, 2]}");
    private static final Solved SOLVED = Solved.of(RADIO);

    private static StudyStarter about(Solved solved, String table, int row, String column) {
        NotebookState state = solved.state();
        Table found = solved.table("r." + table);
        Cell solve = state.notebook().named("r").orElseThrow();
        return state.editorSupport()
                .studies()
                .about(Figure.of(
                        state.definitions(), solve, found, row, found.shape().indexOf(column)));
    }

    private static Solved with(String notebook, Cell added) {
        Solved solved = Solved.of(notebook + cell("yaml " + added.role().word() + " added", added.source()));
        assertThat(solved.problems()).as(added.source()).isEmpty();
        return solved;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 4, 7})
    void aStudyAndARequirementAreOfTheRowThatWasClicked(int row) {
        StudyStarter starter = about(SOLVED, "paths", row, "loss");
        double clicked = SOLVED.numbers("r.paths", "loss")[row];
        Notebook notebook = SOLVED.state().notebook();
        assertThat(with(RADIO, starter.study(StudyMethod.SENSITIVITY, notebook)).numbers("added.inputs", "measure"))
                .containsOnly(clicked);
        Solved required = with(RADIO, starter.requirements(notebook));
        assertThat(required.number("added.requirements", "left")).isEqualTo(clicked);
        assertThat(required.column("added.requirements", "holds")).containsExactly(true);
    }

    @Test
    void aGoalTakesTheSlidersRangeAndARoundTarget() {
        Cell goal = about(SOLVED, "paths", 6, "loss")
                .study(StudyMethod.GOAL, SOLVED.state().notebook());
        assertThat(SOLVED.numbers("r.paths", "loss")[6]).isBetween(0.05, 0.1);
        assertThat(goal.source()).isEqualTo("""
                solve: r
                method: goal
                measure: paths."tank-2".loss
                at_most: 0.05
                vary:
                  noise: [1e-6, 0.001]
                set: {noise: 3e-4, reporting_interval: 2}""");
        assertThat(with(RADIO, goal).column("added.goal", "holds")).containsExactly("up to there");
    }

    @ParameterizedTest
    @EnumSource(StudyMethod.class)
    void everyKindsTemplateGivesAStudyWhoseFieldsAreAccepted(StudyMethod method) {
        for (Map.Entry<String, Solved> template : Templates.SOLVED.entrySet()) {
            NotebookState state = template.getValue().state();
            StudyStarter starter = state.editorSupport()
                    .studies()
                    .about(state.notebook().named("r").orElseThrow())
                    .orElseThrow();
            assertThat(starter.canStudy()).as(template.getKey()).isTrue();
            Cell study = starter.study(method, state.notebook());
            Definitions definitions = state.definitions().after(new Edit.Insert(9, study).apply(state.notebook()));
            assertThat(Checked.of(() -> StudyPlan.of(definitions, study, state.results()))
                            .problems())
                    .as(study.source())
                    .isEmpty();
        }
    }

    /** This class solves the templates when they are first needed. */
    private static final class Templates {
        static final Map<String, Solved> SOLVED =
                Models.installed().kinds().stream().collect(Collectors.toMap(ModelKind::name, Templates::solved));

        private static Solved solved(ModelKind<?> kind) {
            String solve = kind.language()
                    .map(language -> new ModelImport(language, kind.template(), "")
                            .withStarterQuestions()
                            .solve("r", "s")
                            .source())
                    .orElse("scenario: s");
            return Solved.of(cell(kind.language().map(Language::name).orElse("yaml") + " scenario s", kind.template())
                    + cell("yaml solve r", solve));
        }
    }

    @Test
    void aNumberInAScenarioGetsARangeThatTheModelTakes() {
        NotebookState state = SOLVED.state();
        Cell scenario = state.notebook().named("s").orElseThrow();
        StudyOffers offers = state.editorSupport().studies();
        StudyOffers.Goal goal =
                offers.goalAt(scenario, scenario.source().indexOf("3")).orElseThrow();
        Cell study = goal.starter().goal(goal.key(), state.notebook());
        // The two paths need three slots, so the range does not reach down to two.
        assertThat(study.source()).contains("uplink_slots: [3, 7]");
        with(RADIO, study);
        assertThat(offers.goalAt(scenario, scenario.source().indexOf("-2") + 1)).isEmpty();
    }

    @Test
    void aFigureThatDependsOnNoNumberCanOnlyBeRequired() {
        StudyStarter starter = about(Solved.scenario("kind: formula\nformulas: {one: 1}", ""), "values", 0, "one");
        assertThat(List.of(starter.canStudy(), starter.canRequire())).containsExactly(false, true);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            loss,                 0.0013,    0.001,     x <= 0.002
            loss,                 0.001,     5e-4,      x <= 0.002
            reachability,         0.9987,    0.999,     x >= 0.998
            value,                0.99999,   0.999995,  x >= 0.99998
            unavailability,       0.7,       0.5,       x <= 0.8
            mean_time_to_failure, 1234,      1400,      x >= 1100
            mean_delay_ms,        212,       190,       x <= 230
            reliability,          1,         0.999,     x >= 0.999
            gain,                 -40,       -44,       x <= -36
            """)
    void aTargetIsALittleBetterAndARequirementALittleWorse(
            String name, double present, double target, String comparison) {
        Aim aim = Aim.of(name, present);
        assertThat(aim.target()).isEqualTo(target);
        assertThat(aim.comparison("x")).isEqualTo(comparison);
    }
}
