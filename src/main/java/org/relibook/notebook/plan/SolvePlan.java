package org.relibook.notebook.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.plan.PointResolver.Inputs;
import org.relibook.notebook.resolve.CellReference;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Analysis;
import org.relibook.solver.Column;
import org.relibook.solver.Field;
import org.relibook.solver.Job;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This class is the plan of one solve cell: it proposes the grid of the cell's cases and sweep, and has the key of their
 * merged result. It is immutable.
 */
public final class SolvePlan<S> implements Proposal {
    /** This is a point's job, with the key of its result. */
    public record PreparedPoint(String key, Job job) {}

    private final Definitions definitions;
    private final Cell cell;
    private final PointResolver<S> resolver;
    private final Sweep sweep;
    private final List<Column> leading = new ArrayList<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();
    private final Inputs first;
    private final String key;

    private SolvePlan(Definitions definitions, PointResolver<S> resolver) {
        this.definitions = definitions;
        this.resolver = resolver;
        cell = resolver.cell();
        sweep = resolver.sweep();
        if (sweep.hasCases()) {
            leading.add(Column.text("case", "The case's name.").asKey());
        }
        sweep.axes().forEach(axis -> leading.add(column(axis)));
        first = resolver.inputs(sweep.overrides(0));
        key = cellKey();
    }

    /**
     * @throws ProblemException if the cell is wrong in a way that shows without checking its points
     * @throws ResultLookup.Pending if it uses a result that is still to come
     */
    public static SolvePlan<?> of(Definitions definitions, Cell cell, ResultLookup results) {
        return new SolvePlan<>(definitions, PointResolver.of(definitions, cell, results));
    }

    public Cell cell() {
        return cell;
    }

    public Analysis<S> analysis() {
        return resolver.analysis();
    }

    public String key() {
        return key;
    }

    @Override
    public PointResolver<S> resolver() {
        return resolver;
    }

    @Override
    public int size() {
        return sweep.size();
    }

    @Override
    public List<Value.Entry> overrides(int point) {
        return sweep.overrides(point);
    }

    @Override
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

    public List<Problem> warnings() {
        return List.copyOf(warnings);
    }

    public Problem locate(Warning warning) {
        Span field = resolver.locate(first, warning.field());
        return new Problem(warning.inText() == null ? field : field.within(warning.inText()), warning.message());
    }

    @Override
    public Span sweepSpan() {
        return sweep.axes().isEmpty() ? cell.fenceSpan() : sweep.axes().get(0).keySpan();
    }

    /**
     * Prepares one point for a caller that runs its job itself, without the engine.
     *
     * @throws ProblemException if the scenario is wrong at this point
     */
    public PreparedPoint point(int index) {
        try {
            Point point = resolver.resolve(overrides(index));
            return new PreparedPoint(resolver.key(point), point.prepare(resolver.models()));
        } catch (ProblemException refused) {
            throw at(index, refused);
        }
    }

    /** The first point is not named, since its problems are most likely those of every point. */
    @Override
    public ProblemException at(int point, ProblemException refused) {
        return point == 0 ? refused : PointResolver.naming(describe(point), refused);
    }

    private Column column(SweepAxis axis) {
        Optional<Field> field =
                new FieldPath(axis.key(), axis.keySpan()).field(resolver.kind().fields());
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
        ResultKey whole = ResultKey.of("cell", resolver.kind(), analysis())
                .add(sweep.axes().size());
        for (SweepAxis axis : sweep.axes()) {
            whole.add(axis.key()).add(new Value.Items(axis.values(), axis.keySpan()), Shape.ANYTHING);
        }
        whole.add(leading.size());
        Set<String> cells = sweptNames();
        List<Integer> forms = sweep.forms(cells);
        sweep.caseStarts().forEach(start -> {
            whole.add(sweep.hasCases() ? labels(start).get(0).toString() : "").add(forms.size());
            List<Scope> scopes = new ArrayList<>();
            for (int form : forms) {
                Inputs real = inputsAt(start + form);
                scopes.add(real.scope());
                whole.add(resolver.lenientKey(real));
                if (!sweep.axes().isEmpty()) {
                    whole.add(resolver.lenientKey(resolver.inputs(sweep.marked(start + form, cells))));
                }
            }
            warnOfUnused(sweep.overrides(start), scopes);
        });
        return whole.hash();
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

    private Inputs inputsAt(int point) {
        try {
            return resolver.inputs(sweep.overrides(point));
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

    private boolean boundsSweep(String parameter) {
        return Reference.within(definitions.written(cell).filter("sweep"::equals))
                .anyMatch(reference -> reference.name().equals(parameter));
    }
}
