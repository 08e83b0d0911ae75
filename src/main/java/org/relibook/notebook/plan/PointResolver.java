package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.CellInliner;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Analysis;
import org.relibook.solver.Input;
import org.relibook.solver.Limits;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This class turns a solve cell and a list of overrides into a {@link Point} and its key. It does not choose the
 * overrides: a {@link Proposal} does. Any number of threads may use it at once.
 */
public final class PointResolver<S> {
    /** These are a point's inputs with their references resolved, but not yet validated. */
    record Inputs(Value.Mapping scenario, Value.Mapping options, Scope scope, ScenarioConstants constants) {}

    /** A subject is the scenario that a point solves. Its name is empty if it is the cell's own. */
    private record Subject(String name, Scenario<?> scenario, ScenarioConstants constants) {}

    /** It is far from the small seeds that people choose. */
    private static final int FRESH_SEED_OFFSET = 1_000_000_007;

    private final Definitions definitions;
    private final Cell cell;
    private final Scenario<S> scenario;
    private final Analysis<S> analysis;
    private final Value.Mapping options;

    /** A kind may build its declarations afresh on every call, and every point needs them several times. */
    private final Shape.Group declared;

    private final Shape.Group declaredOptions;
    private final ScenarioConstants constants;
    private final RunOverrides runOverrides;
    private final ResultLookup results;
    private final Input solveFields;
    private final Map<String, Subject> otherSubjects = new ConcurrentHashMap<>();

    private PointResolver(Definitions definitions, Cell cell, Scenario<S> named, ResultLookup live) {
        this.definitions = definitions;
        this.cell = cell;
        Value.Mapping fields = definitions.fields(cell);
        analysis = SolveFields.analysis(named.kind(), fields);
        scenario = analysis instanceof Analysis.Standalone<S>
                ? new Scenario<>(named.kind(), named.fields().filter(key -> false))
                : named;
        declared = scenario.kind().fields();
        declaredOptions = analysis.options();
        options = fields.filter(declaredOptions.names()::contains);
        constants = new ScenarioConstants(scenario, options);
        runOverrides = new RunOverrides(definitions, cell, scenario, analysis, constants);
        // Every point needs the same results, and gets those of this moment even if it is solved much later.
        Map<Cell, Result> seen = new ConcurrentHashMap<>();
        results = (source, place) -> seen.computeIfAbsent(source, unseen -> live.of(source, place));
        solveFields = SolveFields.check(fields, scenario.kind(), analysis);
    }

    /** @throws ProblemException if the solve cell's own fields are wrong */
    public static PointResolver<?> of(Definitions definitions, Cell cell, ResultLookup results) {
        return new PointResolver<>(definitions, cell, SolveFields.scenario(definitions, cell), results);
    }

    public Cell cell() {
        return cell;
    }

    public Models models() {
        return definitions.models();
    }

    ModelKind<S> kind() {
        return scenario.kind();
    }

    Definitions definitions() {
        return definitions;
    }

    ScenarioConstants constants() {
        return constants;
    }

    /** Returns the other cells' results as they were when this resolver first asked for each. */
    public ResultLookup results() {
        return results;
    }

    /** Tells whether the analysis is a simulation. */
    public boolean isSampled() {
        return SolveFields.isSampled(definitions, cell);
    }

    /** Returns the same point of a simulation on other random numbers. */
    public Point withFreshRuns(Point point) {
        Input seed = point.options().get(SolveFields.SEED);
        Value other = Value.Scalar.of((seed.number() + FRESH_SEED_OFFSET) % Integer.MAX_VALUE, seed.span());
        Value.Mapping own =
                ((Value.Mapping) point.options().value()).with(new Value.Entry(SolveFields.SEED, seed.span(), other));
        return new Point(
                point.kind(),
                point.version(),
                point.analysis(),
                point.scenario(),
                Input.check(own, declaredOptions, "solve"),
                point.limits(),
                point.condensed());
    }

    public Analysis<S> analysis() {
        return analysis;
    }

    /** The entries of the solve cell's `set`, which hold at every point. */
    public List<Value.Entry> fixedOverrides() {
        return Sweep.entries(solveFields, "set");
    }

    Input solveFields() {
        return solveFields;
    }

    RunOverrides runOverrides() {
        return runOverrides;
    }

    Sweep sweep() {
        return new Sweep(solveFields, fixedOverrides(), this::scope);
    }

    /**
     * Resolves and validates a point's inputs. The point gets the limits that are in force on this thread.
     *
     * @throws ProblemException if an override or a field is wrong
     */
    public Point resolve(List<Value.Entry> overrides) {
        Inputs inputs = inputs(overrides);
        ModelKind<S> kind = scenario.kind();
        boolean standalone = analysis instanceof Analysis.Standalone<S>;
        Input fields = Input.check(inputs.scenario(), standalone ? Shape.ANYTHING : declared, "scenario");
        Input own;
        try {
            own = Input.check(inputs.options(), declaredOptions, "solve");
        } catch (ProblemException refused) {
            if (!standalone) {
                // If the scenario is wrong too, its problem is the one to report.
                kind.read(fields);
            }
            throw refused;
        }
        return new Point(kind.name(), kind.version(), analysis.name(), fields, own, Limits.current(), false);
    }

    /** Hashes a point that this resolver made. Equal keys mean equal results, from whichever cell or notebook. */
    public String key(Point point) {
        String key = pointKey(point.scenario().value(), point.options().value());
        return point.condensed() ? key + " condensed" : key;
    }

    /** Where a dotted path into the scenario or the analysis's fields is written at a point, or the nearest place. */
    public Span locate(List<Value.Entry> overrides, String path) {
        return locate(inputs(overrides), path);
    }

    /** Places one of the model's warnings at a point. */
    public Problem locate(List<Value.Entry> overrides, Warning warning) {
        return locate(inputs(overrides), warning);
    }

    Problem locate(Inputs inputs, Warning warning) {
        Span field = locate(inputs, warning.field());
        return new Problem(warning.inText() == null ? field : field.within(warning.inText()), warning.message());
    }

    private Span locate(Inputs inputs, String path) {
        Value.Mapping fields = declaredOptions
                        .field(new FieldPath(path, cell.fenceSpan()).first())
                        .isPresent()
                ? inputs.options()
                : inputs.scenario();
        Value found = fields.nearest(path);
        return found instanceof Value.Mapping root && root.keys().equals(fields.keys())
                ? cell.fenceSpan()
                : found.span();
    }

    /** Adds a description of the point to each problem. */
    public static ProblemException naming(String point, ProblemException refused) {
        return new ProblemException(refused.problems().stream()
                .map(problem -> new Problem(problem.span(), problem.message() + " (at " + point + ")"))
                .toList());
    }

    /** Returns the scope in which the parameters have the values that these overrides give them. */
    public Scope scope(List<Value.Entry> overrides) {
        Map<String, Value> bindings = new HashMap<>();
        for (Value.Entry entry : overrides) {
            if (definitions.hasParameter(entry.key())) {
                bindings.put(entry.key(), entry.value());
            }
        }
        return new Scope(definitions, results, bindings);
    }

    /** References are resolved last, so that what an override replaces is no input of this cell. */
    Inputs inputs(List<Value.Entry> overrides) {
        Scope scope = scope(overrides);
        Subject subject = subject(overrides, scope);
        Value.Mapping fields = fieldsOf(subject, overrides, scope);
        Value.Mapping own = runOverrides.inAnalysis(options, overrides, scope);
        List<Value.Entry> elsewhere = new ArrayList<>();
        for (Value.Entry override : overrides) {
            FieldPath path = new FieldPath(override.key(), override.keySpan());
            if (definitions.hasParameter(override.key()) || namesScenario(override)) {
                continue;
            }
            if (subject.constants().has(override.key())) {
                fields = ScenarioConstants.with(fields, override.key(), override.value());
            } else if (scenario.kind().language().isEmpty()
                    && !(analysis instanceof Analysis.Standalone<S>)
                    && declared.field(path.first()).isPresent()
                    && !leadsIntoNamedScenario(path, subject)) {
                fields = path.put(fields, declared, override.value(), scope);
            } else if (declaredOptions.field(path.first()).isPresent()) {
                own = path.put(own, declaredOptions, override.value(), scope);
            } else if (override.key().contains(".")
                    && definitions.notebook().names(Role.SCENARIO).contains(path.first())) {
                elsewhere.add(override);
            } else {
                throw new ProblemException(
                        override.keySpan(),
                        "`" + override.key() + "` is neither a parameter nor a "
                                + (scenario.kind().language().isEmpty() ? "field" : "constant") + " of the scenario; "
                                + Spelling.advice(
                                        override.key(),
                                        OverrideKeys.ofCase(definitions, subject.scenario(), options)
                                                .keySet()));
            }
        }
        CellInliner used =
                new CellInliner(definitions, scope, elsewhere, runOverrides.inNamedScenarios(overrides, scope));
        Inputs inputs = new Inputs(
                used.inline(scope.resolve(fields), declared),
                used.inline(scope.resolve(own), declaredOptions),
                scope,
                subject.constants());
        used.requireAllOverridesUsed();
        return inputs;
    }

    /** A parameter, a constant or a field that is called `scenario` comes first. */
    private boolean namesScenario(Value.Entry override) {
        return override.key().equals(SolveFields.SCENARIO)
                && !definitions.hasParameter(override.key())
                && !constants.has(override.key())
                && declared.field(override.key()).isEmpty()
                && declaredOptions.field(override.key()).isEmpty();
    }

    private Subject subject(List<Value.Entry> overrides, Scope scope) {
        Value.Entry naming = null;
        for (Value.Entry override : overrides) {
            naming = namesScenario(override) ? override : naming;
        }
        if (naming == null) {
            return new Subject("", scenario, constants);
        }
        Value name = scope.resolve(naming.value());
        if (name.text().startsWith(CellInliner.PLACEHOLDER)) {
            throw new ProblemException(
                    naming.keySpan(),
                    "the scenario cannot be swept or varied; give each one a case, as in `cases: {new: {scenario: other}}`");
        }
        Input checked = Input.check(name, Shape.CellName.SCENARIO, SolveFields.SCENARIO);
        return otherSubjects.computeIfAbsent(checked.text(), unseen -> otherSubject(checked));
    }

    private Subject otherSubject(Input name) {
        Scenario<?> named = Scenario.of(definitions, definitions.cell(name.text(), name.span(), Role.SCENARIO));
        if (!named.kind().name().equals(kind().name())) {
            throw name.refuse(
                    "`" + name.text() + "` is a `" + named.kind().name() + "` scenario, and this cell solves a `"
                            + kind().name() + "` one; name a scenario of that kind, or give `" + name.text()
                            + "` a solve cell of its own");
        }
        Scenario<?> other = analysis instanceof Analysis.Standalone<S>
                ? new Scenario<>(kind(), named.fields().filter(key -> false))
                : named;
        return new Subject(name.text(), other, new ScenarioConstants(other, options));
    }

    /** Returns the subject's fields with the overrides of the whole run, but without the point's own. */
    private Value.Mapping fieldsOf(Subject subject, List<Value.Entry> overrides, Scope scope) {
        Value.Mapping fields =
                subject.constants().withParameters(subject.scenario().fields(), definitions);
        if (subject.name().isEmpty() || analysis instanceof Analysis.Standalone<S>) {
            return runOverrides.inScenario(fields, overrides, scope);
        }
        // The run's overrides reach another scenario by its name, so the point's keys have to be spelled with it too.
        List<Value.Entry> prefixed = overrides.stream()
                .map(entry -> definitions.hasParameter(entry.key())
                        ? entry
                        : new Value.Entry(subject.name() + "." + entry.key(), entry.keySpan(), entry.value()))
                .toList();
        return runOverrides.inNamedScenarios(prefixed, scope).apply(subject.name(), subject.scenario(), fields);
    }

    /** A scenario may have the name of a field, as a network called `plant` has in a control loop. The field comes first. */
    private boolean leadsIntoNamedScenario(FieldPath path, Subject subject) {
        List<String> steps = List.of(path.key().split("\\.", 3));
        return steps.size() > 1
                && FieldPath.shapeAt(declared, steps.subList(0, 2)) == null
                && definitions.notebook().named(path.first()).stream()
                        .anyMatch(named -> named.role() == Role.SCENARIO
                                && !named.id()
                                        .equals(subject.scenario()
                                                .fields()
                                                .span()
                                                .cell())
                                && !named.id().equals(scenario.fields().span().cell())
                                && definitions.upstream(cell).contains(named.id()));
    }

    /** The key of inputs that may be wrong. The defaults are filled in, so that writing one out changes nothing. */
    String lenientKey(Inputs inputs) {
        return pointKey(Input.lenient(inputs.scenario(), declared), Input.lenient(inputs.options(), declaredOptions));
    }

    private String pointKey(Value fields, Value own) {
        return ResultKey.of("point", scenario.kind(), analysis)
                .add(fields, declared)
                .add(own, declaredOptions)
                .hash();
    }
}
