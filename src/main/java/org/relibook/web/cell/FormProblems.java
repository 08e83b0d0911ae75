package org.relibook.web.cell;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.layout.ProblemPlaces;
import org.relibook.notebook.yaml.YamlPath;
import org.relibook.run.NotebookState;
import org.relibook.solver.Problem;

/** This class hands a cell's problems to the fields of its form that they are about. */
final class FormProblems {
    private final Map<Problem, YamlPath> waiting = new LinkedHashMap<>();
    private final Set<Problem> placed = new HashSet<>();

    FormProblems(Cell cell, NotebookState state) {
        state.of(cell).problems().stream()
                .filter(problem -> problem.span().cell().equals(cell.id()))
                .forEach(problem -> waiting.put(
                        problem, ProblemPlaces.pathOf(state.definitions().written(cell), problem)));
    }

    /** Hands out the problems at and below a path that no field has taken yet. */
    List<String> take(List<String> keys) {
        YamlPath path =
                new YamlPath(keys.stream().<YamlPath.Step>map(YamlPath.Key::new).toList());
        List<String> taken = new ArrayList<>();
        waiting.forEach((problem, place) -> {
            if (place.startsWith(path) && placed.add(problem)) {
                taken.add(ProblemPlaces.withoutTechnicalities(problem.message()));
            }
        });
        return taken;
    }

    Set<Problem> placed() {
        return placed;
    }
}
