package org.relibook.notebook.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.ResultStore;
import org.relibook.solver.Column;
import org.relibook.solver.Limits;
import org.relibook.testing.GatedModel;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** A case may name another scenario, which is then solved in place of the cell's own. */
class CaseScenarioTest {
    private static final String CASES = "cases: {old: {}, new: {scenario: other}}";

    private static String notebook(String solve) {
        return cell("yaml solve r", "scenario: s\n" + solve)
                + cell("yaml params", "x: 2")
                + cell("yaml scenario s", "kind: formula\nconstants: {k: 1}\nformulas: {y: k + x}")
                + cell("yaml scenario other", "kind: formula\nconstants: {k: 10}\nformulas: {y: k * x}")
                + cell("prism scenario chain", "dtmc module m n : [0..1]; [] true -> (n'=1); endmodule");
    }

    @Test
    void theCellsOverridesApplyToTheOtherScenarioToo() {
        assertThat(Solved.of(notebook(CASES)).numbers("r.values", "y")).containsExactly(3, 20);
        assertThat(Solved.of(notebook(CASES + "\nset: {constants.k: 5}\nsweep: {x: [1, 3]}"))
                        .numbers("r.values", "y"))
                .containsExactly(6, 8, 5, 15);
        assertThat(Solved.of(notebook("cases: {old: {}, new: {constants.k: 7, scenario: other}}"))
                        .numbers("r.values", "y"))
                .containsExactly(3, 14);
    }

    @Test
    void formulasMayDifferButNotTheirNames() {
        Solved solved = Solved.of(notebook(CASES).replace("formulas: {", "formulas: {z: 2 * x, "));

        assertThat(solved.table("r.values").columns().subList(1, 3))
                .extracting(Column::help)
                .containsExactly("2 * x", "");
        assertThat(Solved.of(notebook(CASES).replace("{y: k * x}", "{w: k * x}"))
                        .problems())
                .singleElement()
                .asString()
                .contains("`values` has other columns at case = new");
    }

    @Test
    void theOtherModelHasItsOwnConstants() {
        String model =
                "dtmc const double %1$s%2$s; module m n : [0..2]; [] n=0 -> %1$s:(n'=1) + 1-%1$s:(n'=2); endmodule";
        Solved solved = Solved.of(cell("prism scenario a", model.formatted("p", " = 0.25"))
                + cell("prism scenario b", model.formatted("q", ""))
                + cell(
                        "yaml solve r",
                        "scenario: a\nproperties: P=? [ X n=1 ]\ncases: {a: {}, b: {scenario: b, q: 0.75}}"));

        assertThat(solved.numbers("r.results", "value")).containsExactly(0.25, 0.75);
    }

    @Test
    void aConstantCalledScenarioStaysAConstant() {
        Solved solved = Solved.of(cell(
                        "prism scenario a",
                        "dtmc const int scenario; module m n : [0..1]; [] n=0 -> scenario/4:(n'=1) + 1-scenario/4:true; endmodule")
                + cell(
                        "yaml solve r",
                        "scenario: a\nproperties: P=? [ X n=1 ]\ncases: {a: {scenario: 1}, b: {scenario: 2}}"));

        assertThat(solved.numbers("r.results", "value")).containsExactly(0.25, 0.5);
    }

    @Test
    void anEditOfTheOtherScenarioMakesTheResultStale() {
        Notebook notebook = NotebookReader.read(notebook(CASES));
        try (Engine engine = new Engine(1, Limits.current(), new ManualTime()).start()) {
            NotebookSession session = new NotebookSession(
                    new Definitions(notebook, GatedModel.models(), Map.of()), engine, ResultStore.NONE, false);
            session.run(notebook.cells());
            assertThat(new Solved(Solved.settled(session)).cell("r").stale()).isFalse();

            Notebook edited = new Edit.SetField(
                            notebook.named("other").orElseThrow().id(), "constants", "{k: 100}")
                    .apply(notebook);
            session.update(edited);

            assertThat(new Solved(Solved.settled(session)).cell("r").stale()).isTrue();
            session.run(edited.cells());
            assertThat(new Solved(Solved.settled(session)).numbers("r.values", "y"))
                    .containsExactly(3, 200);
        }
    }

    @Test
    void aRenameFollows() {
        Notebook notebook = NotebookReader.read(notebook(CASES));

        Notebook renamed = new Edit.Rename(notebook.named("other").orElseThrow().id(), "better").apply(notebook);

        assertThat(new NotebookFile(renamed).text()).contains("new: {scenario: better}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cases: {a: {scenario: othre}}|3:23:|did you mean `other`
            cases: {a: {scenario: chain}}|3:23:|`chain` is a `markov` scenario, and this cell solves a `formula` one
            cases: {a: {scenario: [s]}}|3:23:|`scenario`
            cases: {a: {scenaro: other}}|3:13:|did you mean `scenario`
            sweep: {scenario: [s, other]}|3:9:|give each one a case
            """)
    void aMistakeIsLocated(String solve, String place, String words) {
        assertThat(Solved.of(notebook(solve)).problems())
                .singleElement()
                .asString()
                .startsWith(place)
                .contains(words);
    }
}
