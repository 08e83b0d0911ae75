package org.relibook.notebook.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.plan.RunOverrides.Fit;
import org.relibook.notebook.plan.RunOverrides.Outcome;
import org.relibook.notebook.resolve.CellInliner;
import org.relibook.notebook.resolve.CellReference;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** A survey finds out where in a notebook each of {@link Definitions#overrides} takes effect, so that none is lost in silence. */
public final class OverrideSurvey {
    /** A remark is a warning, with the cell that it belongs to. */
    public record Remark(Cell cell, Problem warning) {}

    private record Finding(Cell cell, Outcome outcome) {}

    private final Definitions definitions;
    private final List<Finding> findings = new ArrayList<>();
    private final Set<String> knownKeys = new LinkedHashSet<>();

    /** Surveys a notebook. {@code results} may be pending, before anything is solved. */
    public OverrideSurvey(Definitions definitions, ResultLookup results) {
        this.definitions = definitions;
        knownKeys.addAll(definitions.parameterNames());
        for (Cell cell : definitions.overrides().isEmpty()
                ? List.<Cell>of()
                : definitions.notebook().body()) {
            if (cell.role() == Role.PARAMS && !definitions.isReadable(cell)) {
                markUnreadable(cell);
            } else if (cell.role() == Role.SOLVE) {
                try {
                    survey(PointResolver.of(definitions, cell, results));
                } catch (ProblemException unreadable) {
                    markUnreadable(cell);
                }
            }
        }
    }

    private void markUnreadable(Cell cell) {
        definitions.overrides().keySet().stream()
                .filter(key -> !definitions.hasParameter(key))
                .forEach(key -> findings.add(new Finding(cell, new Outcome(key, Fit.UNREADABLE, null))));
    }

    private void survey(PointResolver<?> resolver) {
        Cell cell = resolver.cell();
        addKnownKeys(resolver);
        for (List<Value.Entry> own : samplePoints(resolver)) {
            try {
                resolver.inputs(own);
            } catch (ProblemException | ResultLookup.Pending unresolved) {
                tryUpstreamScenarios(resolver, own);
            }
            definitions.overrides().keySet().stream()
                    .filter(key -> definitions.uses(cell, key))
                    .forEach(key -> findings.add(new Finding(cell, ofParameter(key, cell, own))));
        }
        resolver.runOverrides().outcomes().forEach(outcome -> findings.add(new Finding(cell, outcome)));
    }

    private void addKnownKeys(PointResolver<?> resolver) {
        Value.Mapping written = definitions.written(resolver.cell());
        Set<String> keys = OverrideKeys.of(definitions, SolveFields.scenario(definitions, resolver.cell()), written)
                .keySet();
        knownKeys.addAll(keys);
        knownKeys.addAll(resolver.analysis().options().names());
        List<String> scenarios = definitions.notebook().names(Role.SCENARIO);
        for (String key : keys) {
            String[] parts = key.split("\\.", 2);
            if (parts.length == 2 && scenarios.contains(parts[0])) {
                knownKeys.add(parts[1]);
            }
            if (!definitions.hasParameter(key)) {
                knownKeys.add(written.nearest("scenario").text() + "." + key);
            }
        }
    }

    /** Gives the overrides of one point of each form. A study leaves out the cases and the sweep of the cell that it studies. */
    private List<List<Value.Entry>> samplePoints(PointResolver<?> resolver) {
        List<List<Value.Entry>> points = new ArrayList<>();
        try {
            Sweep sweep = resolver.sweep();
            List<Integer> forms = sweep.forms(Set.copyOf(definitions.notebook().names(Role.SCENARIO)));
            sweep.caseStarts().forEach(start -> forms.forEach(form -> points.add(sweep.overrides(start + form))));
        } catch (ProblemException | ResultLookup.Pending unresolved) {
            return List.of(resolver.fixedOverrides());
        }
        if (definitions.notebook().body().stream()
                .flatMap(cell -> definitions.references().namesInFields(cell).stream())
                .anyMatch(name -> name.target() == CellReference.Target.SOLVE && name.refersTo(resolver.cell()))) {
            points.add(resolver.fixedOverrides());
        }
        return points;
    }

    /** A point that cannot be resolved has not reached the scenarios that it names, so all that it may name are tried. */
    private void tryUpstreamScenarios(PointResolver<?> resolver, List<Value.Entry> own) {
        Set<String> upstream = definitions.upstream(resolver.cell());
        String solved = definitions.written(resolver.cell()).nearest("scenario").text();
        CellInliner.Adjustment adjustment = resolver.runOverrides().inNamedScenarios(own, resolver.scope(own));
        for (Cell cell : definitions.notebook().body()) {
            if (cell.role() == Role.SCENARIO
                    && upstream.contains(cell.id())
                    && !cell.name().equals(solved)) {
                try {
                    Scenario<?> named = Scenario.of(definitions, cell);
                    adjustment.apply(cell.name(), named, named.fields());
                } catch (ProblemException unreadable) {
                    markUnreadable(cell);
                } catch (ResultLookup.Pending pending) {
                    // The adjustment has recorded that it could not tell.
                }
            }
        }
    }

    /** An override may build on the parameter's own value, as the end of a sweep does in `to: $ber`. */
    private Outcome ofParameter(String name, Cell cell, List<Value.Entry> own) {
        boolean buildsOnIt = Reference.within(definitions.written(cell).filter("sweep"::equals))
                .anyMatch(reference -> reference.name().equals(name));
        return own.stream()
                .filter(entry -> entry.key().equals(name) && !buildsOnIt)
                .reduce((earlier, later) -> later)
                .filter(entry -> Reference.within(entry.value()).findAny().isEmpty())
                .map(entry -> new Outcome(name, Fit.SHADOWED, new Problem(entry.keySpan(), name)))
                .orElse(new Outcome(name, Fit.APPLIED, null));
    }

    private List<Finding> found(String key, Fit... fits) {
        return findings.stream()
                .filter(finding -> finding.outcome().key().equals(key)
                        && List.of(fits).contains(finding.outcome().fit()))
                .toList();
    }

    private boolean mayFit(String key) {
        return definitions.hasParameter(key)
                || !found(key, Fit.APPLIED, Fit.SHADOWED, Fit.PENDING).isEmpty();
    }

    /** Says what is wrong with a key that is certain to fit nowhere. */
    public Optional<String> refusal(String key) {
        if (mayFit(key) || !found(key, Fit.UNREADABLE).isEmpty()) {
            return Optional.empty();
        }
        // For a place in a list, the list's length says more than the nearest key does.
        boolean spelledRight = knownKeys.contains(key) || key.matches(".*\\.\\d+(\\..*)?");
        return found(key, Fit.PARTIAL).stream()
                .filter(partial ->
                        spelledRight || Spelling.nearest(key, knownKeys).isEmpty())
                .map(partial ->
                        "`" + key + "` fits no solve cell: " + cause(partial).message())
                .findFirst()
                .or(() -> Optional.of("the notebook has no parameter `" + key
                        + "`, and no solve cell has such a constant or field; "
                        + Spelling.advice(
                                key,
                                knownKeys.stream()
                                        .filter(known -> !known.equals(key))
                                        .toList())));
    }

    private static Problem cause(Finding finding) {
        return requireNonNull(finding.outcome().cause());
    }

    /** Returns the cells that cannot be read, and that may hold a key which fits nowhere else. */
    public List<Cell> suspects() {
        return definitions.overrides().keySet().stream()
                .filter(key -> !mayFit(key))
                .flatMap(key -> found(key, Fit.UNREADABLE).stream())
                .map(Finding::cell)
                .distinct()
                .toList();
    }

    /** Returns the keys that have changed the inputs of a solve cell. */
    public List<String> appliedIn(Cell cell) {
        return definitions.overrides().keySet().stream()
                .filter(key -> found(key, Fit.APPLIED).stream()
                        .anyMatch(finding -> finding.cell().equals(cell)))
                .toList();
    }

    private boolean isUsedParameter(String name, List<Cell> chosen) {
        return chosen.stream().anyMatch(cell -> definitions.uses(cell, name))
                || definitions.overrides().values().stream()
                        .flatMap(Reference::within)
                        .anyMatch(reference ->
                                reference.isParameter() && reference.name().equals(name));
    }

    /** Warns of each key that does less than it seems to, in the cells that {@code chosen} are or use. */
    public List<Remark> remarks(List<Cell> chosen) {
        Set<String> used = chosen.stream()
                .flatMap(cell -> definitions.upstream(cell).stream())
                .collect(Collectors.toSet());
        Predicate<Finding> counts = finding -> used.contains(finding.cell().id());
        List<Remark> remarks = new ArrayList<>();
        for (String key : definitions.overrides().keySet()) {
            List<Finding> partial =
                    found(key, Fit.PARTIAL).stream().filter(counts).toList();
            partial.forEach(finding -> remarks.add(new Remark(
                    finding.cell(),
                    new Problem(
                            finding.cell().fenceSpan(),
                            "`--set " + key + "` is left out where it does not fit in `"
                                    + finding.cell().name() + "`: "
                                    + cause(finding).message()))));
            if (found(key, Fit.APPLIED, Fit.PENDING).stream().anyMatch(counts)) {
                continue;
            }
            List<Finding> shadowed =
                    found(key, Fit.SHADOWED).stream().filter(counts).toList();
            shadowed.forEach(finding -> remarks.add(new Remark(
                    finding.cell(),
                    new Problem(
                            cause(finding).span(),
                            "`--set " + key + "` changes no solve cell, because a cell's own `"
                                    + cause(finding).message() + "` wins over it; to use `--set`, remove this one"))));
            if (partial.isEmpty() && shadowed.isEmpty() && !isUsedParameter(key, chosen)) {
                remarks.add(
                        new Remark(
                                definitions.notebook().header(),
                                new Problem(
                                        Definitions.placeOfOverride(key),
                                        mayFit(key)
                                                ? "no cell of this run uses `" + key
                                                        + "`, so setting it changes nothing"
                                                : "`" + key
                                                        + "` fits no cell that can be read; mend the others, or check its spelling")));
            }
        }
        return remarks.stream().distinct().toList();
    }
}
