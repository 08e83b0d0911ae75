package org.relibook.workspace.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.NotebookReader;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.edit.Edit;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.run.Engine;
import org.relibook.run.NotebookSession;
import org.relibook.run.NotebookState;
import org.relibook.run.Requester;
import org.relibook.run.ResultStore;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limits;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.testing.ManualTime;
import org.relibook.testing.Solved;

/** Each installed kind's starter solves, and its slider moves what its chart shows. */
class StartersTest {
    private static final Models MODELS = Models.installed();
    private static final Engine ENGINE = new Engine(2, Limits.current(), new ManualTime()).start();

    @AfterAll
    static void stop() {
        ENGINE.close();
    }

    static List<String> kinds() {
        return MODELS.kinds().stream().map(ModelKind::name).toList();
    }

    private static NotebookState solve(Notebook notebook) {
        NotebookSession session =
                new NotebookSession(new Definitions(notebook, MODELS, Map.of()), ENGINE, ResultStore.NONE, false);
        session.run(notebook.cells());
        return Solved.settled(session);
    }

    private static Cell only(Notebook notebook, Role role) {
        List<Cell> cells =
                notebook.cells().stream().filter(cell -> cell.role() == role).toList();
        assertThat(cells).as(role.word()).hasSize(1);
        return cells.get(0);
    }

    private static double[] charted(Notebook notebook) {
        NotebookState state = solve(notebook);
        assertThat(new Solved(state).problems()).isEmpty();
        Chart chart = Chart.inputs(state.definitions(), only(notebook, Role.CHART), state.results())
                .chart();
        return chart.rows().stream()
                .mapToDouble(row -> chart.table().number(row, chart.y().get(0)))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theSliderChangesTheChartedResult(String name) {
        ModelKind<?> kind = MODELS.kinds().get(kinds().indexOf(name));
        Notebook written = new Starters(MODELS, (notebook, requester) -> solve(notebook)).of(kind, Requester.ALONE);
        Notebook starter = NotebookReader.read(new NotebookFile(written).text());
        Cell params = only(starter, Role.PARAMS);
        Parameter parameter =
                new Definitions(starter, MODELS, Map.of()).parameters(params).get(0);
        double[] present = charted(starter);

        assertThat(only(starter, Role.TEXT).source()).contains("slider");
        assertThat(present).hasSizeGreaterThan(1);
        for (double end : List.of(parameter.slider().min(), parameter.slider().max())) {
            Edit drag = new Edit.SetParameter(params.id(), parameter.name(), Decimals.exact(end));
            assertThat(charted(drag.apply(starter))).as("at %s", end).isNotEqualTo(present);
        }
    }
}
