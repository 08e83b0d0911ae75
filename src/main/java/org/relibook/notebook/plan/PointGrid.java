package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.CellReference;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Target;
import org.relibook.solver.Value;

/**
 * A grid is the list of points that a cell's `set`, `cases` and `sweep` describe, with their labels and their key. A solve
 * cell solves each point, and a study cell makes its whole study at each. It is immutable.
 */
public final class PointGrid {
    private final Definitions definitions;
    private final Cell cell;
    private final PointResolver<?> resolver;
    private final Sweep sweep;
    private final KeyCaptions captions;
    private final List<Column> leading = new ArrayList<>();

    /**
     * A key stands for all the points together.
     *
     * @param unused the overrides of parameters that no input uses
     * @param targets the analysis's targets if they are the same at every point, and otherwise none
     */
    public record Key(String hash, List<Value.Entry> unused, Map<String, Target> targets) {}

    /** {@code fields} are those of {@code cell}, and {@code fixed} are the overrides that hold at every point. */
    PointGrid(Definitions definitions, Cell cell, PointResolver<?> resolver, Input fields, List<Value.Entry> fixed) {
        this.definitions = definitions;
        this.cell = cell;
        this.resolver = resolver;
        sweep = new Sweep(fields, fixed, resolver::scope);
        captions = KeyCaptions.ofOverrides(definitions, resolver.cell(), cell);
        if (sweep.hasCases()) {
            leading.add(Column.text("case", "The case's name.").labelled("Case").asKey());
        }
        sweep.axes().forEach(axis -> leading.add(column(axis)));
    }

    /** Returns the grid of another cell than the solve cell, whose `set` applies after the solve cell's own. */
    public static PointGrid around(Definitions definitions, Cell cell, Input fields, PointResolver<?> resolver) {
        return new PointGrid(
                definitions,
                cell,
                resolver,
                fields,
                followedBy(resolver.fixedOverrides(), Sweep.entries(fields, "set")));
    }

    public static List<Value.Entry> followedBy(List<Value.Entry> first, List<Value.Entry> then) {
        List<Value.Entry> all = new ArrayList<>(first.size() + then.size());
        all.addAll(first);
        all.addAll(then);
        return all;
    }

    public int size() {
        return sweep.size();
    }

    public List<Value.Entry> overrides(int point) {
        return sweep.overrides(point);
    }

    public boolean isMerged() {
        return !leading.isEmpty();
    }

    /** The columns that cases and the sweep put before each table's own. Their names may repeat those, or `case`. */
    public List<Column> leading() {
        return Collections.unmodifiableList(leading);
    }

    public List<Object> labels(int point) {
        return sweep.labels(point);
    }

    /** Describes a point, such as "case = wet, link.ber = 1e-4"; empty if nothing is varied. */
    public String describe(int point) {
        List<Object> labels = labels(point);
        return IntStream.range(0, labels.size())
                .mapToObj(index -> leading.get(index).name() + " = "
                        + Value.Scalar.of(labels.get(index), cell.fenceSpan()).text())
                .collect(Collectors.joining(", "));
    }

    /** The first point is not named, since its problems are most likely those of every point. */
    public ProblemException at(int point, ProblemException refused) {
        return point == 0 ? refused : PointResolver.naming(describe(point), refused);
    }

    /** Returns the place at which to report that the points are too many. */
    public Span sweepSpan() {
        return sweep.axes().isEmpty() ? cell.fenceSpan() : sweep.axes().get(0).keySpan();
    }

    /**
     * Returns the plain words for a key of `sweep` or `vary`, or an empty text if the key says it best: a parameter's
     * `label`, or a field's caption.
     */
    public String caption(String key) {
        if (definitions.hasParameter(key)) {
            return definitions.notebook().body().stream()
                    .filter(other -> other.role() == Role.PARAMS)
                    .flatMap(other -> definitions.parameters(other).stream())
                    .filter(parameter ->
                            parameter.name().equals(key) && !parameter.label().equals(key))
                    .map(Parameter::label)
                    .findFirst()
                    .orElse("");
        }
        // A constant hides a field of its name.
        return resolver.constants().has(key) ? "" : captions.of(key).words();
    }

    /**
     * Returns the {@link #leading} columns as a reader sees them, where a parameter has the unit of the fields that it
     * feeds, and a part of a field has that of the whole. The stored tables do not have those units.
     */
    public List<Column> leadingWithUnits() {
        return leadingWithParameterUnits().stream()
                .map(column -> column.numeric()
                                && column.unit().isEmpty()
                                && !definitions.hasParameter(column.name())
                                && !resolver.constants().has(column.name())
                        ? inUnit(column, captions.of(column.name()).unit())
                        : column)
                .toList();
    }

    private static Column inUnit(Column column, String unit) {
        return new Column(column.name(), column.type(), unit, column.help(), true).labelled(column.label());
    }

    private List<Column> leadingWithParameterUnits() {
        List<Value.Entry> marks = sweep.axes().stream()
                .filter(axis -> definitions.hasParameter(axis.key()) && axis.numeric())
                .map(axis -> InputNumbers.mark(axis.key(), axis.keySpan()))
                .toList();
        if (marks.isEmpty() || resolver.kind().language().isPresent()) {
            return leading();
        }
        List<InputNumbers.Entry> numbers;
        try {
            numbers = new InputNumbers(resolver, followedBy(overrides(0), marks)).entries();
        } catch (ProblemException | ResultLookup.Pending unknown) {
            // A study need not know the present values of the keys that it varies.
            return leading();
        }
        return leading.stream().map(column -> withUnit(column, numbers)).toList();
    }

    private static Column withUnit(Column column, List<InputNumbers.Entry> numbers) {
        List<String> units = numbers.stream()
                .filter(number -> number.isMarkOf(column.name()))
                .map(InputNumbers.Entry::unit)
                .distinct()
                .toList();
        return column.numeric() && units.size() == 1 ? inUnit(column, units.get(0)) : column;
    }

    private Column column(SweepAxis axis) {
        Optional<Field> field =
                new FieldPath(axis.key(), axis.keySpan()).field(resolver.kind().fields());
        String help = field.map(Field::help).orElse("A swept value.");
        return (axis.numeric()
                        ? Column.number(axis.key(), field.map(Field::unit).orElse(""), help)
                        : Column.text(axis.key(), help))
                .labelled(caption(axis.key()))
                .asKey();
    }

    /**
     * Makes the key of all the points together. It holds each axis's values, and for each form that a point can take, the
     * inputs with marks where those values go. So it takes time in proportion to the values, and to the combinations of
     * only those that name cells or differ in structure.
     *
     * @param last overrides that apply after each point's own
     * @param besides spells whatever else the result depends on at a point with these overrides, if anything
     */
    public Key key(List<Value.Entry> last, Function<List<Value.Entry>, String> besides) {
        ResultKey whole = ResultKey.of("cell", resolver.kind(), resolver.analysis())
                .add(sweep.axes().size());
        for (SweepAxis axis : sweep.axes()) {
            whole.add(axis.key()).add(new Value.Items(axis.values(), axis.keySpan()), Shape.ANYTHING);
        }
        whole.add(leading.size());
        Set<String> cells = sweptNames();
        List<Integer> forms = sweep.forms(cells);
        List<Value.Entry> unused = new ArrayList<>();
        Set<Map<String, Target>> targets = new HashSet<>();
        sweep.caseStarts().forEach(start -> {
            whole.add(sweep.hasCases() ? labels(start).get(0).toString() : "").add(forms.size());
            List<Scope> scopes = new ArrayList<>();
            for (int form : forms) {
                List<Value.Entry> real = followedBy(sweep.overrides(start + form), last);
                PointResolver.Inputs inputs = inputsAt(start + form, real);
                scopes.add(inputs.scope());
                targets.add(resolver.analysis().targets(inputs.scenario()));
                whole.add(resolver.lenientKey(inputs) + besides.apply(real));
                if (!sweep.axes().isEmpty()) {
                    List<Value.Entry> marked = followedBy(sweep.marked(start + form, cells), last);
                    PointResolver.Inputs markedInputs = resolver.inputs(marked);
                    // A target that is swept has a mark in its place here, and so differs.
                    targets.add(resolver.analysis().targets(markedInputs.scenario()));
                    whole.add(resolver.lenientKey(markedInputs) + besides.apply(marked));
                }
            }
            followedBy(sweep.overrides(start), last).stream()
                    .filter(entry -> definitions.hasParameter(entry.key())
                            && scopes.stream().noneMatch(scope -> scope.hasUsed(entry.key()))
                            && !boundsSweep(entry.key()))
                    .forEach(unused::add);
        });
        return new Key(
                whole.hash(), unused, targets.size() == 1 ? targets.iterator().next() : Map.of());
    }

    /** Tells whether the first point of some case has a target, which need not hold at the other points. */
    public boolean hasAnyTarget() {
        return resolver.kind().fields().field(Target.FIELD).isPresent()
                && sweep.caseStarts()
                        .anyMatch(start -> !resolver.analysis()
                                .targets(inputsAt(start, sweep.overrides(start)).scenario())
                                .isEmpty());
    }

    /** Returns the names of the cells that a swept value can bring into the inputs. */
    private Set<String> sweptNames() {
        Set<String> names = new HashSet<>(definitions.notebook().names(Role.SCENARIO, Role.DATA));
        // A value that comes through `$` may come from a result, which the index cannot see into.
        if (!definitions.written(cell).filter("sweep"::equals).text().contains("$")) {
            names.retainAll(definitions.references().names(cell).stream()
                    .filter(CellReference::isInlined)
                    .map(CellReference::name)
                    .collect(Collectors.toSet()));
        }
        return names;
    }

    private PointResolver.Inputs inputsAt(int point, List<Value.Entry> overrides) {
        try {
            return resolver.inputs(overrides);
        } catch (ProblemException refused) {
            throw at(point, refused);
        }
    }

    private boolean boundsSweep(String parameter) {
        return Reference.within(definitions.written(cell).filter("sweep"::equals))
                .anyMatch(reference -> reference.name().equals(parameter));
    }

    public static Problem unusedWarning(Value.Entry override) {
        return new Problem(
                override.keySpan(),
                "nothing in this cell's scenario uses `$" + override.key() + "`, so changing it changes nothing");
    }
}
