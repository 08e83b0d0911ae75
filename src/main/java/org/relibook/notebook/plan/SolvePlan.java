package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.CellInliner;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.notebook.resolve.Scope;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Job;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/** A solve cell with its references resolved: the points to solve, and the key of their joint result. Immutable. */
public final class SolvePlan<S> {
    /** One checked point. Equal keys mean equal results, whichever cell or notebook they come from. */
    public record Point(String key, Job job) {}

    private record Inputs(Value.Mapping scenario, Value.Mapping options, Scope scope) {}

    private final Definitions definitions;
    private final Cell cell;
    private final Scenario<S> scenario;
    private final Analysis<S> analysis;
    private final Value.Mapping options;
    private final ScenarioConstants constants;
    private final ResultLookup results;
    private final Sweep sweep;
    private final List<Column> leading = new ArrayList<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final Inputs first;
    private final String key;

    private SolvePlan(Definitions definitions, Cell cell, Scenario<S> named, ResultLookup live) {
        this.definitions = definitions;
        this.cell = cell;
        Value.Mapping fields = definitions.fields(cell);
        analysis = SolveFields.analysis(named.kind(), fields);
        scenario = analysis instanceof Analysis.Standalone<S>
                ? new Scenario<>(named.kind(), named.fields().filter(key -> false))
                : named;
        options = fields.filter(analysis.options().names()::contains);
        constants = new ScenarioConstants(scenario, options);
        // Every point needs the same results, and gets those of this moment even if it is solved much later.
        Map<Cell, Result> seen = new ConcurrentHashMap<>();
        results = (source, place) -> seen.computeIfAbsent(source, unseen -> live.of(source, place));
        sweep = new Sweep(SolveFields.check(fields, scenario.kind(), analysis), this::scope);
        if (sweep.hasCases()) {
            leading.add(Column.text("case", "The case's name.").asKey());
        }
        sweep.axes().forEach(axis -> leading.add(column(axis)));
        first = inputs(sweep.overrides(0));
        key = cellKey();
    }

    /**
     * @throws ProblemException if the cell is wrong in a way that shows without checking its points
     * @throws ResultLookup.Pending if it uses a result that is still to come
     */
    public static SolvePlan<?> of(Definitions definitions, Cell cell, ResultLookup results) {
        return new SolvePlan<>(definitions, cell, SolveFields.scenario(definitions, cell), results);
    }

    public Cell cell() {
        return cell;
    }

    public Analysis<S> analysis() {
        return analysis;
    }

    public String key() {
        return key;
    }

    public int size() {
        return sweep.size();
    }

    /** The columns that cases and the sweep put before each table's own. Their names may repeat those, or `case`. */
    public List<Column> leading() {
        return Collections.unmodifiableList(leading);
    }

    public List<Object> labels(int point) {
        return sweep.labels(point);
    }

    /** Such as "case = wet, link.ber = 1e-4"; empty if nothing is varied. */
    public String describe(int point) {
        List<Object> labels = labels(point);
        return IntStream.range(0, labels.size())
                .mapToObj(index -> leading.get(index).name() + " = "
                        + Value.Scalar.of(labels.get(index), cell.fence()).text())
                .collect(Collectors.joining(", "));
    }

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    /** Where a dotted path into the scenario or the analysis's fields is written, or the nearest place to it. */
    public Span locate(String path) {
        Value.Mapping fields = analysis.options()
                        .field(new FieldPath(path, cell.fence()).first())
                        .isPresent()
                ? first.options()
                : first.scenario();
        Value found = fields.nearest(path);
        return found instanceof Value.Mapping root && root.keys().equals(fields.keys()) ? cell.fence() : found.span();
    }

    public Problem locate(Warning warning) {
        Span field = locate(warning.field());
        return new Problem(warning.inText() == null ? field : field.within(warning.inText()), warning.message());
    }

    /** Where the cell's points are multiplied. */
    public Span sweepSpan() {
        return sweep.axes().isEmpty() ? cell.fence() : sweep.axes().get(0).keySpan();
    }

    /** @throws ProblemException if the scenario is wrong at this point */
    public Point point(int index) {
        try {
            Inputs inputs = inputs(sweep.overrides(index));
            if (analysis instanceof Analysis.Standalone<S> standalone) {
                Input given = Input.check(inputs.options(), analysis.options(), "solve");
                return new Point(pointKey(inputs.scenario(), given.value()), standalone.prepare(given));
            }
            ModelKind<S> kind = scenario.kind();
            Input fields = Input.check(inputs.scenario(), kind.fields(), "scenario");
            S model = kind.read(fields);
            Input given = Input.check(inputs.options(), analysis.options(), "solve");
            return new Point(pointKey(fields.value(), given.value()), analysis.prepare(model, given));
        } catch (ProblemException refused) {
            throw at(index, refused);
        }
    }

    /** Says at which point a problem arose, unless it is the first, whose problems are most likely everyone's. */
    public ProblemException at(int point, ProblemException refused) {
        return point == 0
                ? refused
                : new ProblemException(refused.problems().stream()
                        .map(problem ->
                                new Problem(problem.span(), problem.message() + " (at " + describe(point) + ")"))
                        .toList());
    }

    private Scope scope(List<Value.Entry> overrides) {
        Map<String, Value> bindings = new HashMap<>();
        overrides.stream()
                .filter(entry -> definitions.hasParameter(entry.key()))
                .forEach(entry -> bindings.put(entry.key(), entry.value()));
        return new Scope(definitions, results, bindings);
    }

    /** References are resolved last, so that what an override replaces is no input of this cell. */
    private Inputs inputs(List<Value.Entry> overrides) {
        Scope scope = scope(overrides);
        Value.Mapping fields = constants.withParameters(scenario.fields(), definitions);
        Value.Mapping own = options;
        Shape.Group declared = scenario.kind().fields();
        List<Value.Entry> elsewhere = new ArrayList<>();
        for (Value.Entry override : overrides) {
            FieldPath path = new FieldPath(override.key(), override.keySpan());
            if (definitions.hasParameter(override.key())) {
                continue;
            }
            if (constants.has(override.key())) {
                fields = ScenarioConstants.with(fields, override.key(), override.value());
            } else if (scenario.kind().language().isEmpty()
                    && !(analysis instanceof Analysis.Standalone<S>)
                    && declared.field(path.first()).isPresent()) {
                fields = path.put(fields, declared, override.value(), scope);
            } else if (analysis.options().field(path.first()).isPresent()) {
                own = path.put(own, analysis.options(), override.value(), scope);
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
                                        OverrideKeys.of(definitions, scenario, options)
                                                .keySet()));
            }
        }
        CellInliner used = new CellInliner(definitions, scope, elsewhere);
        Inputs inputs = new Inputs(
                used.inline(scope.resolve(fields), declared),
                used.inline(scope.resolve(own), analysis.options()),
                scope);
        used.requireAllOverridesUsed();
        return inputs;
    }

    private Column column(SweepAxis axis) {
        Optional<Field> field =
                new FieldPath(axis.key(), axis.keySpan()).field(scenario.kind().fields());
        String help = field.map(Field::help).orElse("A swept value.");
        return (axis.numeric()
                        ? Column.number(axis.key(), field.map(Field::unit).orElse(""), help)
                        : Column.text(axis.key(), help))
                .asKey();
    }

    /**
     * The key of all the points together. It holds each axis's values, and for each form that a point can take, the
     * inputs with marks where those values go. So it takes time in proportion to the values, and to the combinations of
     * only those that name cells or differ in structure.
     */
    private String cellKey() {
        ResultKey whole =
                ResultKey.of("cell", scenario.kind(), analysis).add(sweep.axes().size());
        for (SweepAxis axis : sweep.axes()) {
            whole.add(axis.key()).add(new Value.Items(axis.values(), axis.keySpan()), Shape.ANYTHING);
        }
        whole.add(leading.size());
        Set<String> cells = Set.copyOf(definitions.notebook().names(Role.SCENARIO, Role.DATA));
        List<Integer> forms = sweep.forms(cells);
        sweep.caseStarts().forEach(start -> {
            whole.add(sweep.hasCases() ? labels(start).get(0).toString() : "").add(forms.size());
            List<Scope> scopes = new ArrayList<>();
            for (int form : forms) {
                Inputs real = inputsAt(start + form);
                scopes.add(real.scope());
                whole.add(lenientKey(real));
                if (!sweep.axes().isEmpty()) {
                    whole.add(lenientKey(inputs(sweep.marked(start + form, cells))));
                }
            }
            warnOfUnused(sweep.overrides(start), scopes);
        });
        return whole.hash();
    }

    private Inputs inputsAt(int point) {
        try {
            return inputs(sweep.overrides(point));
        } catch (ProblemException refused) {
            throw at(point, refused);
        }
    }

    private void warnOfUnused(List<Value.Entry> overrides, List<Scope> scopes) {
        overrides.stream()
                .filter(entry -> definitions.hasParameter(entry.key())
                        && scopes.stream().noneMatch(scope -> scope.hasUsed(entry.key()))
                        && !boundsSweep(entry.key()))
                .forEach(entry -> warnings.add(new Problem(
                        entry.keySpan(),
                        "nothing in this cell's scenario uses `$" + entry.key()
                                + "`, so changing it changes nothing")));
    }

    /** Of inputs that may be wrong. The defaults are filled in, so that writing one out changes nothing. */
    private String lenientKey(Inputs inputs) {
        return pointKey(
                Input.lenient(inputs.scenario(), scenario.kind().fields()),
                Input.lenient(inputs.options(), analysis.options()));
    }

    private String pointKey(Value fields, Value own) {
        return ResultKey.of("point", scenario.kind(), analysis)
                .add(fields, scenario.kind().fields())
                .add(own, analysis.options())
                .hash();
    }

    private boolean boundsSweep(String parameter) {
        return Reference.within(definitions.written(cell).filter("sweep"::equals))
                .anyMatch(reference -> reference.name().equals(parameter));
    }
}
