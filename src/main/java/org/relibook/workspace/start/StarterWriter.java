package org.relibook.workspace.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.edit.ModelImport;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.study.NumericInput;
import org.relibook.notebook.study.StudyInputs;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Result;
import org.relibook.solver.Table;

/**
 * This class writes the notebook with which a kind starts. No declaration says what a figure depends on, so it solves the
 * template to find a number that moves the main figure, and a table that shows the difference.
 */
final class StarterWriter {
    /** A smaller change, relative to a figure or to its distance from 1, is too small to see. */
    private static final double VISIBLE_CHANGE = 0.01;

    private static final String SCENARIO = "model";
    private static final String SOLVE = "result";
    private static final String SWEEP = "curve";

    /** This record names a column of a result. */
    private record Figures(String table, String column) {
        double[] in(Result result) {
            Table found = result.table(table).orElse(null);
            int index = found == null ? -1 : found.shape().indexOf(column);
            return found == null || index < 0
                    ? new double[0]
                    : IntStream.range(0, found.rows())
                            .mapToDouble(row -> found.number(row, index))
                            .toArray();
        }

        boolean differ(Result one, Result other, int rows) {
            double[] these = in(one);
            double[] those = in(other);
            return IntStream.range(0, Math.min(rows, Math.min(these.length, those.length)))
                    .anyMatch(row -> Math.abs(these[row] - those[row])
                            > VISIBLE_CHANGE * Math.min(Math.abs(these[row]), Math.abs(1 - these[row])));
        }
    }

    /** This record is a number that moves the main figure, with the results at the ends of its range. */
    private record Lever(TemplateNumber number, TemplateNumber.Ends ends, Result low, Result high) {}

    private final Models models;
    private final ModelKind<?> kind;
    private final Function<Notebook, NotebookState> solver;
    private final Cell scenario;
    private final Cell solve;

    StarterWriter(Models models, ModelKind<?> kind, Function<Notebook, NotebookState> solver) {
        this.models = models;
        this.kind = kind;
        this.solver = solver;
        Optional<ModelImport> model =
                kind.language().map(language -> new ModelImport(language, kind.template(), "").withStarterQuestions());
        scenario = model.map(text -> text.scenario(SCENARIO))
                .orElse(Cell.create(Role.SCENARIO, SCENARIO, kind.template()));
        solve = model.map(text -> text.solve(SOLVE, SCENARIO))
                .orElse(Cell.create(Role.SOLVE, SOLVE, "scenario: " + SCENARIO));
    }

    /** A template in which no number moves anything still gets its scenario and its solve cell. */
    Notebook write() {
        Notebook plain = notebook(List.of(scenario, solve));
        Result present = result(plain, solve).orElse(null);
        Figures main = present == null ? null : mainFigure(present).orElse(null);
        if (present == null || main == null) {
            return plain;
        }
        List<NumericInput> inputs = StudyInputs.of(
                        new Definitions(plain, models, Map.of()), solve, (cell, place) -> present)
                .all();
        // Each number costs some runs, so they are tried only as far as is needed.
        Iterator<TemplateNumber> numbers =
                TemplateNumber.all(kind, scenario, inputs).iterator();
        Lever slider = nextLever(numbers, main).orElse(null);
        if (slider == null) {
            return plain;
        }
        List<Cell> cells = new ArrayList<>(connected(
                slider.number(), slider.ends(), slider.number().input().value()));
        List<Cell> shown = chartOfTable(present, slider)
                .or(() -> nextLever(numbers, main).map(swept -> chartOfSweep(swept, main)))
                .orElse(List.of());
        // The chart stands right under its slider, so that both are in view.
        cells.addAll(1, shown.stream().filter(cell -> cell.role() == Role.CHART).toList());
        cells.addAll(shown.stream().filter(cell -> cell.role() != Role.CHART).toList());
        cells.add(
                0,
                Cell.create(
                        Role.TEXT,
                        "",
                        "Drag the slider, and the results follow. Then change the scenario `" + SCENARIO
                                + "` below to describe your own system."));
        return notebook(cells);
    }

    /** Returns the first headline, or for an analysis that has none, what its first table is charted by. */
    private Optional<Figures> mainFigure(Result result) {
        return Stream.concat(
                        kind.analyses().get(0).headlines().stream()
                                .map(headline -> new Figures(headline.table(), headline.column())),
                        result.tables().stream().map(StarterWriter::plotted))
                .filter(figures -> Arrays.stream(figures.in(result)).limit(1).anyMatch(Double::isFinite))
                .findFirst();
    }

    private static Figures plotted(Table table) {
        return new Figures(table.name(), table.shape().plot().y());
    }

    private Optional<Lever> nextLever(Iterator<TemplateNumber> numbers, Figures main) {
        while (numbers.hasNext()) {
            Optional<Lever> lever =
                    widestRange(numbers.next()).filter(tried -> main.differ(tried.low(), tried.high(), 1));
            if (lever.isPresent()) {
                return lever;
            }
        }
        return Optional.empty();
    }

    private Optional<Lever> widestRange(TemplateNumber number) {
        return number.ranges().stream()
                .flatMap(ends -> resultAt(number, ends, ends.low())
                        .flatMap(low ->
                                resultAt(number, ends, ends.high()).map(high -> new Lever(number, ends, low, high)))
                        .stream())
                .findFirst();
    }

    private Optional<Result> resultAt(TemplateNumber number, TemplateNumber.Ends ends, double value) {
        return result(notebook(connected(number, ends, value)), solve);
    }

    private List<Cell> connected(TemplateNumber number, TemplateNumber.Ends ends, double value) {
        return List.of(
                Cell.create(Role.PARAMS, "", number.slider(ends, value)),
                solve,
                scenario.withSource(number.scenario()));
    }

    private static Optional<List<Cell>> chartOfTable(Result present, Lever slider) {
        return present.tables().stream()
                .filter(table -> table.rows() > 1 && !table.shape().plot().x().isEmpty())
                .filter(table -> plotted(table).differ(slider.low(), slider.high(), table.rows()))
                .findFirst()
                .map(table -> List.of(Cell.create(Role.CHART, "", Chart.suggest(SOLVE + "." + table.name(), table))));
    }

    /** A result that has no axis of its own is drawn against a second number. Sweeping the slider's own would override it. */
    private List<Cell> chartOfSweep(Lever swept, Figures main) {
        return List.of(
                Cell.create(
                        Role.CHART,
                        "",
                        "data: " + YamlText.quote(SWEEP + "." + main.table())
                                + "\nx: "
                                + YamlText.quote(swept.number().input().key())
                                + "\ny: " + YamlText.quote(main.column())
                                + (swept.ends().logarithmic() ? "\nlog: [x]" : "")),
                Cell.create(
                        Role.SOLVE,
                        SWEEP,
                        solve.source() + "\nsweep:\n  " + swept.number().sweep(swept.ends())));
    }

    private Optional<Result> result(Notebook notebook, Cell cell) {
        CellState state = solver.apply(notebook).of(cell);
        return state.result().filter(result -> !state.failed() && !state.stale());
    }

    private static Notebook notebook(List<Cell> body) {
        return new Notebook(Stream.concat(Stream.of(Notebook.empty().header()), body.stream())
                .toList());
    }
}
