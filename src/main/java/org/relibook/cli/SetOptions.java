package org.relibook.cli;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.plan.OverrideSurvey;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.report.Report;
import org.relibook.run.CellState;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class reads `--set key=value`, refuses a key that fits nowhere, and reports what became of the others. */
final class SetOptions {
    private final Map<String, Value> values = new LinkedHashMap<>();
    private final Function<String, RuntimeException> usageError;

    SetOptions(Map<String, String> given, Function<String, RuntimeException> usageError) {
        this.usageError = usageError;
        given.forEach((key, text) -> {
            Checked<Value> value =
                    Checked.of(() -> Yaml.parse(Definitions.placeOfOverride(key).cell(), text));
            if (value.value() == null || text.isBlank()) {
                throw usageError.apply("--set " + key + ": "
                        + (text.isBlank()
                                ? "the value is missing"
                                : value.problems().get(0).message()));
            }
            values.put(key, value.value());
        });
    }

    Map<String, Value> values() {
        return values;
    }

    /**
     * Checks the keys before anything is solved. It returns the cells that cannot be read and may hold one of them, whose
     * problems the run must report.
     */
    List<Cell> check(Definitions definitions) {
        return survey(definitions, (cell, place) -> {
                    throw new ResultLookup.Pending(cell.name());
                })
                .suspects();
    }

    private OverrideSurvey survey(Definitions definitions, ResultLookup results) {
        OverrideSurvey survey = new OverrideSurvey(definitions, results);
        for (String key : values.keySet()) {
            Optional<String> refusal = survey.refusal(key);
            if (refusal.isPresent()) {
                throw usageError.apply("--set: " + refusal.get());
            }
        }
        return survey;
    }

    /** Returns the cells whose results the values refer to. No cell's text shows that they are needed. */
    List<Cell> sources(Notebook notebook) {
        return values.values().stream()
                .flatMap(Reference::within)
                .filter(reference -> !reference.isParameter())
                .flatMap(reference -> notebook.named(reference.name()).stream())
                .toList();
    }

    /** Adds to the cells' states what the keys did. They are checked again, since a path may lead through a result. */
    NotebookState annotate(NotebookState state, List<Cell> chosen) {
        if (values.isEmpty()) {
            return state;
        }
        OverrideSurvey survey = survey(state.definitions(), state.results());
        List<OverrideSurvey.Remark> remarks = survey.remarks(chosen);
        Set<Problem> ofDefinitions = state.notebook().cells().stream()
                .filter(cell -> !cell.role().isRun())
                .flatMap(cell -> state.of(cell).problems().stream())
                .collect(Collectors.toSet());
        Map<String, CellState> states = new HashMap<>();
        for (Cell cell : state.notebook().cells()) {
            CellState known = state.of(cell);
            List<String> applied = survey.appliedIn(cell);
            List<Problem> problems = known.problems().stream()
                    .map(problem -> ofDefinitions.contains(problem) ? problem : naming(applied, problem))
                    .toList();
            List<Problem> warnings = Stream.concat(
                            known.warnings().stream(),
                            remarks.stream()
                                    .filter(remark -> remark.cell().equals(cell))
                                    .map(OverrideSurvey.Remark::warning))
                    .toList();
            states.put(
                    cell.id(),
                    new CellState(problems, warnings, known.output(), known.stale(), known.progress(), known.note()));
        }
        return new NotebookState(state.definitions(), states);
    }

    /** A value that is right by itself may clash with a field of the notebook, and the problem then lies at that field. */
    private Problem naming(List<String> applied, Problem problem) {
        return applied.isEmpty() || Definitions.isInOverride(problem.span())
                ? problem
                : new Problem(
                        problem.span(),
                        applied.stream()
                                .map(key -> "--set " + key + "="
                                        + Spelling.shortened(
                                                requireNonNull(values.get(key)).text()))
                                .collect(Collectors.joining(" ", problem.message() + " (with `", "`)")));
    }

    /** Places a problem that lies in one of the options, whose name then stands where a file's would. */
    static Optional<Report.Message> locate(Problem problem) {
        Span span = problem.span();
        return Definitions.isInOverride(span)
                ? Optional.of(
                        new Report.Message(span.cell(), Math.max(1, span.line()), span.column(), problem.message()))
                : Optional.empty();
    }
}
