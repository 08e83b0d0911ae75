package org.relibook.notebook.resolve;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.solver.Analysis;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Spelling;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/** This class declares and checks the fields that every solve cell has. An analysis adds its own. */
public final class SolveFields {
    private static final Shape OVERRIDES = new Shape.Named(Shape.ANYTHING);

    public static final String SCENARIO = "scenario";
    public static final String SEED = "seed";
    static final Set<String> OVERRIDING = Set.of("set", "cases", "sweep");

    public static final Shape.Group COMMON = Shape.Group.of(
            Field.required(SCENARIO, Shape.CellName.SCENARIO, "The scenario to solve."),
            Field.optional("analysis", Shape.TEXT, "The question to ask of it: its kind's first unless given."),
            Field.optional("set", OVERRIDES, "Parameters or fields that have another value in this cell."),
            Field.optional(
                    "cases",
                    new Shape.Named(OVERRIDES),
                    "Named groups of such values, solved side by side. A case may name another `scenario` of the same kind."),
            Field.optional(
                    "sweep",
                    OVERRIDES,
                    "Parameters or fields, each with a list or a range. Every combination is solved."));

    private SolveFields() {}

    /**
     * Returns the scenario that a solve cell names.
     *
     * @throws ProblemException if the cell names no usable scenario
     */
    public static Scenario<?> scenario(Definitions definitions, Cell solve) {
        Value name = definitions.fields(solve).get(SCENARIO);
        if (name == null) {
            // Throws, and points at a misspelling if there is one.
            Input.check(
                    definitions
                            .fields(solve)
                            .filter(key ->
                                    Spelling.nearest(key, List.of(SCENARIO)).isPresent()),
                    COMMON,
                    "solve");
        }
        return Scenario.of(definitions, definitions.cell(requireNonNull(name).text(), name.span(), Role.SCENARIO));
    }

    /** Throws a {@link ProblemException} if the cell does not say which analysis it wants. */
    static List<String> tableNames(Definitions definitions, Cell solve) {
        return analysis(scenario(definitions, solve).kind(), definitions.fields(solve)).tables().stream()
                .map(TableShape::name)
                .toList();
    }

    /** Tells whether a solve cell is a simulation, which is so if its analysis takes a seed. */
    public static boolean isSampled(Definitions definitions, Cell solve) {
        return definitions.references().kinds().of(solve).findAnalysis().stream()
                .anyMatch(analysis -> analysis.options().field(SEED).isPresent());
    }

    public static <S> Analysis<S> analysis(ModelKind<S> kind, Value.Mapping solve) {
        Value name = solve.get("analysis");
        if (name == null) {
            return kind.analyses().get(0);
        }
        return kind.analyses().stream()
                .filter(analysis -> analysis.name().equals(name.text()))
                .findFirst()
                .orElseThrow(() -> new ProblemException(
                        name.span(),
                        "`" + kind.name() + "` has no analysis `" + name.text() + "`; "
                                + Spelling.advice(
                                        name.text(),
                                        kind.analyses().stream()
                                                .map(Analysis::name)
                                                .toList())));
    }

    /** Checks all but the analysis's own fields, which may differ from point to point. */
    public static <S> Input check(Value.Mapping solve, ModelKind<S> kind, Analysis<S> analysis) {
        for (Value.Entry entry : solve.entries()) {
            if (COMMON.and(analysis.options()).field(entry.key()).isEmpty()) {
                for (Analysis<S> other : kind.analyses()) {
                    if (other.options().field(entry.key()).isPresent()) {
                        throw new ProblemException(
                                entry.keySpan(),
                                "`" + entry.key() + "` belongs to another analysis; add `analysis: " + other.name()
                                        + "`, or remove it");
                    }
                }
                if (kind.fields().field(entry.key()).isPresent()) {
                    throw new ProblemException(
                            entry.keySpan(),
                            "`" + entry.key() + "` is a field of the scenario; to change it here, put it under `set`");
                }
            }
        }
        List<Field> unchecked = analysis.options().fields().stream()
                .map(field -> Field.optional(field.name(), Shape.ANYTHING, field.help()))
                .toList();
        return Input.check(solve, COMMON.and(new Shape.Group(unchecked)), "solve");
    }
}
