package org.relibook.notebook.edit;

import java.util.List;
import java.util.Optional;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Suggestion;
import org.relibook.solver.Value;

/**
 * A suggested edit is what the result of a solve cell proposes for its scenario.
 *
 * @param overridden the keys under the solve cell's `set`, which the result rests on and the scenario lacks
 */
public record SuggestedEdit(Cell solve, Cell scenario, Suggestion suggestion, List<String> overridden) {

    /**
     * Finds what a fresh and whole result of one point proposes. It is nothing if the cell's `set` would hide the change,
     * since the same proposal would then come back after every click.
     */
    public static Optional<SuggestedEdit> of(Definitions definitions, Cell solve, Result result) {
        if (solve.role() != Role.SOLVE) {
            return Optional.empty();
        }
        Value.Mapping fields = definitions.fields(solve);
        Scenario<?> solved = SolveFields.scenario(definitions, solve);
        Cell scenario = definitions
                .notebook()
                .named(fields.nearest(SolveFields.SCENARIO).text())
                .orElseThrow();
        List<String> overridden = fields.get("set") instanceof Value.Mapping set ? set.keys() : List.of();
        if (overridden.contains(SolveFields.SCENARIO)) {
            return Optional.empty();
        }
        return SolveFields.analysis(solved.kind(), fields)
                .suggestion(result, definitions.fields(scenario))
                .filter(suggestion ->
                        suggestion.changes().stream().noneMatch(change -> hides(overridden, change.path())))
                .map(suggestion -> new SuggestedEdit(solve, scenario, suggestion, overridden));
    }

    private static boolean hides(List<String> keys, List<Object> path) {
        String dotted = String.join(".", path.stream().map(Object::toString).toList()) + ".";
        return keys.stream().anyMatch(key -> dotted.startsWith(key + "."));
    }

    /** Throws an {@link InvalidEditException} if the change cannot be written, or the scenario would be left wrong. */
    public Edit edit(Definitions definitions, ResultLookup results) {
        try {
            ChangeWriter writer = new ChangeWriter(
                    scenario, Scenario.of(definitions, scenario).kind().fields());
            suggestion.changes().forEach(writer::write);
            Edit edit = EntryFollower.edit(definitions, scenario, writer.source(), writer.moves());
            // A scenario may be whole only with the cell's `set`, and is then not the edit's to judge.
            if (isSound(definitions, results)) {
                check(
                        definitions.after(edit.apply(definitions.notebook())),
                        scenario.withSource(writer.source()),
                        results);
            }
            return edit;
        } catch (ProblemException wrong) {
            throw new InvalidEditException("Not changed: " + wrong.getMessage() + ".");
        }
    }

    private boolean isSound(Definitions definitions, ResultLookup results) {
        try {
            check(definitions, scenario, results);
            return true;
        } catch (ProblemException | ResultLookup.Pending unsound) {
            return false;
        }
    }

    private static void check(Definitions definitions, Cell cell, ResultLookup results) {
        Scenario.of(definitions, cell).resolved(definitions, results).check();
    }

    /** Says what the edit does, in words that can follow "Undo". */
    public String description() {
        return "taking what `" + solve.label() + "` proposed into `" + scenario.name() + "`";
    }

    public String message() {
        return suggestion.message()
                + (overridden.isEmpty()
                        ? ""
                        : " That was worked out with the `set` of `" + solve.label() + "`, which `" + scenario.name()
                                + "` does not have.");
    }
}
