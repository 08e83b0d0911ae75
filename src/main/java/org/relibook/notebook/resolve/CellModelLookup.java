package org.relibook.notebook.resolve;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.solver.Analysis;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Value;

/**
 * This class knows which kind of model, and which analysis, each cell is about, as far as the text tells even where it is
 * wrong. That decides which declarations apply to the cell's fields.
 */
final class CellModelLookup {
    /** A subject is what one cell is about. {@code analysis} is empty where the cell names none. */
    record Subject(Role role, @Nullable ModelKind<?> kind, String analysis) {
        /** Returns the analysis that is meant, unless the kind is unknown or has none of that name. */
        Optional<Analysis<?>> findAnalysis() {
            return kind == null
                    ? Optional.empty()
                    : kind.analyses().stream()
                            .<Analysis<?>>map(found -> found)
                            .filter(found -> analysis.isEmpty() || found.name().equals(analysis))
                            .findFirst();
        }

        boolean hasTable(String name) {
            return findAnalysis().stream()
                    .flatMap(found -> found.tables().stream())
                    .anyMatch(table -> table.name().equals(name));
        }

        /** Tells whether the analysis takes nothing from the scenario but its kind. */
        boolean isStandalone() {
            return findAnalysis().filter(Analysis.Standalone.class::isInstance).isPresent();
        }
    }

    private final Models models;
    private final Function<Cell, Value.Mapping> written;
    private final Map<String, Cell> cells = new HashMap<>();
    private final Map<String, Subject> subjects = new HashMap<>();

    CellModelLookup(Notebook notebook, Models models, Function<Cell, Value.Mapping> written) {
        this.models = models;
        this.written = written;
        notebook.body().stream()
                .filter(cell -> !cell.name().isEmpty())
                .forEach(cell -> cells.putIfAbsent(cell.name(), cell));
        cells.forEach((name, cell) -> subjects.put(name, of(cell)));
    }

    /** Returns the subject of each cell that has a name. */
    Map<String, Subject> byName() {
        return subjects;
    }

    Subject of(Cell cell) {
        return new Subject(
                cell.role(),
                scenarioOf(cell).flatMap(this::kind).orElse(null),
                text(solveOf(cell).orElse(cell), "analysis"));
    }

    /** Returns the scenario cell that a cell is, or that it solves. */
    Optional<Cell> scenarioOf(Cell cell) {
        return switch (cell.role()) {
            case SCENARIO -> Optional.of(cell);
            case SOLVE ->
                Optional.ofNullable(cells.get(text(cell, SolveFields.SCENARIO)))
                        .filter(named -> named.role() == Role.SCENARIO);
            case STUDY -> solveOf(cell).flatMap(this::scenarioOf);
            case HEADER, TEXT, PARAMS, DATA, REQUIREMENTS, CHART, TABLE, QUESTION, PICTURE -> Optional.empty();
        };
    }

    /** Returns the solve cell that a study names. */
    Optional<Cell> solveOf(Cell cell) {
        return Optional.ofNullable(cell.role() == Role.STUDY ? cells.get(text(cell, StudyFields.SOLVE)) : null)
                .filter(named -> named.role() == Role.SOLVE);
    }

    private Optional<ModelKind<?>> kind(Cell scenario) {
        return models.speaking(scenario.language()).or(() -> models.find(text(scenario, Scenario.KIND)));
    }

    private String text(Cell cell, String field) {
        Value value = written.apply(cell).get(field);
        return value == null ? "" : value.text();
    }
}
