package org.relibook.notebook.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.measure.MeasureScope;
import org.relibook.notebook.measure.SampledInputs;
import org.relibook.notebook.plan.CellPlan;
import org.relibook.notebook.plan.InputNumbers;
import org.relibook.notebook.plan.PointGrid;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.solver.Digest;
import org.relibook.solver.Input;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Target;
import org.relibook.solver.Value;
import org.relibook.solver.Warning;

/**
 * This class is the plan of one study cell. It gives the {@link Study} at each point of the cell's cases and sweep, and has
 * the key of their merged result. It is immutable, and any thread may use it.
 */
public final class StudyPlan implements CellPlan {
    /** Raising it makes every stored study stale: for any change to what a method gives. */
    private static final int VERSION = 1;

    /** The field of a warning starts with one of these if it is a model's own, or is about a varied key. */
    private static final String IN_MODEL = "model:";

    private static final String AT_KEY = "key:";

    private final Definitions definitions;
    private final Cell cell;
    private final Value.Mapping written;
    private final StudyMethod method;
    private final PointResolver<?> resolver;
    private final PointGrid grid;
    private final StudyMeasures measures;

    /** These overrides hide the present values of the varied keys, which only a sensitivity depends on. */
    private final List<Value.Entry> standIns;

    private final String key;
    private final Map<String, Target> targets;
    private final List<Problem> warnings = new ArrayList<>();

    private StudyPlan(Definitions definitions, Cell cell, ResultLookup results) {
        this.definitions = definitions;
        this.cell = cell;
        written = definitions.fields(cell);
        method = StudyCellCheck.method(written);
        Input fields = StudyCellCheck.fields(written, method);
        resolver = PointResolver.of(definitions, StudyCellCheck.solveCell(definitions, cell, fields), results);
        grid = PointGrid.around(definitions, cell, fields, resolver);
        measures = new StudyMeasures(definitions, resolver, written);
        Value vary = resolved(grid.overrides(0)).get(StudyFields.VARY);
        StudyCellCheck.requireFormOfVary(vary, method);
        List<Value.Entry> varied = vary == null ? List.of() : SwingReader.keys(vary);
        standIns = method == StudyMethod.SENSITIVITY ? List.of() : StudyReader.standIns(vary);
        // Mistakes in the fields come first, since a wrong `vary` would otherwise be reported as a wrong key.
        checkedFields(0);
        if (method != StudyMethod.SENSITIVITY) {
            StudyCellCheck.requireNotSwept(written, varied);
        }
        PointGrid.Key base = grid.key(standIns, this::besidesInputs);
        key = Digest.hex("study " + VERSION + " " + base.hash() + otherKeys(varied));
        targets = base.targets();
        warn(base, varied);
    }

    /**
     * @throws ProblemException if the cell is wrong in a way that shows without checking its points
     * @throws ResultLookup.Pending if it uses a result that is still to come
     */
    public static StudyPlan of(Definitions definitions, Cell cell, ResultLookup results) {
        return new StudyPlan(definitions, cell, results);
    }

    /** Returns the method's own fields, with their references resolved. Measures have none. */
    private Value.Mapping resolved(List<Value.Entry> overrides) {
        Value.Mapping own = written.filter(name ->
                name.equals(StudyFields.METHOD) || method.fields().field(name).isPresent());
        Value.Mapping resolved =
                resolver.scope(overrides).resolve(own.filter(name -> !StudyFields.MEASURING.contains(name)));
        for (Value.Entry entry : own.filter(StudyFields.MEASURING::contains).entries()) {
            resolved = resolved.with(entry);
        }
        return resolved;
    }

    private Input checkedFields(int point) {
        Shape.Group declared = Shape.Group.of(
                        StudyFields.COMMON.field(StudyFields.METHOD).orElseThrow())
                .and(method.fields());
        return Input.check(resolved(grid.overrides(point)), declared, "study");
    }

    private String besidesInputs(List<Value.Entry> overrides) {
        // A limit or a range that refers to a varied parameter means its present value.
        Value.Mapping fields = resolved(overrides.subList(0, overrides.size() - standIns.size()));
        return fields.canonical() + fields.text() + measures.outsideValues(overrides);
    }

    /** Options may name cells, whose contents count. A sensitivity also depends on where each key leads. */
    private String otherKeys(List<Value.Entry> varied) {
        StringBuilder keys = new StringBuilder();
        if (method == StudyMethod.SENSITIVITY) {
            List<Value.Entry> marks = varied.isEmpty()
                    ? new StudyInputs(definitions, resolver, grid.overrides(0)).parameterMarks()
                    : varied.stream()
                            .map(entry -> InputNumbers.mark(entry.key(), entry.keySpan()))
                            .toList();
            keys.append(grid.key(marks, overrides -> "").hash());
            Set<String> upstream = definitions.upstream(cell);
            definitions.notebook().body().stream()
                    .filter(other -> varied.isEmpty() && other.role() == Role.SCENARIO && upstream.contains(other.id()))
                    .filter(other -> !other.name()
                            .equals(definitions
                                    .written(resolver.cell())
                                    .nearest("scenario")
                                    .text()))
                    .forEach(other -> keys.append(' ').append(other.name()));
        }
        for (Value.Entry entry : varied) {
            for (Value option : StudyReader.options(entry)) {
                if (!StudyReader.isNumber(option)) {
                    List<Value.Entry> chosen = PointGrid.followedBy(
                            standIns, List.of(new Value.Entry(entry.key(), entry.keySpan(), option)));
                    keys.append(grid.key(chosen, overrides -> "").hash());
                }
            }
        }
        return keys.toString();
    }

    private void warn(PointGrid.Key base, List<Value.Entry> varied) {
        Set<String> usedHere = new HashSet<>(measures.parameters());
        Reference.within(written).filter(Reference::isParameter).forEach(reference -> usedHere.add(reference.name()));
        Stream.concat(
                        base.unused().stream(),
                        varied.stream()
                                .filter(entry ->
                                        definitions.hasParameter(entry.key()) && !definitions.uses(cell, entry.key())))
                .filter(entry -> entry.keySpan().cell().equals(cell.id()) && !usedHere.contains(entry.key()))
                .map(PointGrid::unusedWarning)
                .distinct()
                .forEach(warnings::add);
        warnings.addAll(measures.warnings(varied.stream().map(Value.Entry::key).collect(Collectors.toSet())));
        SampledInputs.warning(definitions, resolver.cell(), placeOf(StudyFields.SOLVE))
                .ifPresent(warnings::add);
        Set<String> needed = definitions.neededResults(cell);
        for (Cell other : definitions.notebook().body()) {
            if (!other.role().isRun() || other.equals(cell) || !needed.contains(other.id())) {
                continue;
            }
            for (String parameter : varied.isEmpty()
                    ? definitions.parameterNames()
                    : varied.stream().map(Value.Entry::key).toList()) {
                if (definitions.uses(other, parameter)) {
                    warnings.add(new Problem(
                            placeOfKey(parameter),
                            "`" + other.name() + "` uses `" + parameter + "` too, but only `"
                                    + resolver.cell().name() + "` is solved again, so what the study takes from `"
                                    + other.name()
                                    + "` stays as it is now; to follow it, put both steps in one scenario"));
                }
            }
        }
    }

    @Override
    public Cell cell() {
        return cell;
    }

    public StudyMethod method() {
        return method;
    }

    @Override
    public String key() {
        return key;
    }

    @Override
    public PointGrid grid() {
        return grid;
    }

    public PointResolver<?> resolver() {
        return resolver;
    }

    @Override
    public List<Problem> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    /**
     * Reads the study at one point of the grid.
     *
     * @throws ProblemException if it is wrong there
     */
    public Study study(int point) {
        try {
            return new StudyReader(checkedFields(point), new StudyInputs(definitions, resolver, grid.overrides(point)))
                    .read(method, measures.parameters());
        } catch (ProblemException refused) {
            throw grid.at(point, refused);
        }
    }

    /** Returns the scenario's targets, each under `table.column`, or none if they differ between the study's points. */
    public Map<String, Target> targets() {
        return targets;
    }

    /** Returns the plain words for each key that is varied. */
    public Map<String, String> captions() {
        Value vary = resolved(grid.overrides(0)).get(StudyFields.VARY);
        List<String> keys = new ArrayList<>();
        if (vary == null) {
            keys.addAll(measures.parameters());
            // A study whose inputs cannot be listed says so when it is checked.
            Checked.of(() -> new StudyInputs(definitions, resolver, grid.overrides(0)).all())
                    .optional()
                    .ifPresent(all -> all.forEach(input -> keys.add(input.key())));
        } else {
            SwingReader.keys(vary).forEach(entry -> keys.add(entry.key()));
        }
        return InputCaptions.of(grid, keys);
    }

    /** Tells whether the study itself has chosen what to vary. */
    public boolean variesEverything() {
        return written.get(StudyFields.VARY) == null;
    }

    /** Returns what the names in the measures stand for at a point that has these overrides and gave this result. */
    public MeasureScope scope(Supplier<List<Value.Entry>> overrides, Result solved) {
        return measures.scope(overrides, solved);
    }

    /** Makes a model's warning into one of the study's, which {@link #locate} places in the model. */
    public static Warning fromModel(Warning warning, String point) {
        return new Warning(
                IN_MODEL + warning.field(),
                warning.inText(),
                warning.message() + (point.isEmpty() ? "" : " (at " + point + ")"),
                false);
    }

    public static Warning warningAt(Study.Key key, String message) {
        return new Warning(AT_KEY + key.name(), message);
    }

    /** Places a warning of the study's result. Its field is one of the study's own, unless this class made it. */
    @Override
    public Problem locate(Warning warning) {
        String field = warning.field();
        if (field.startsWith(IN_MODEL)) {
            return resolver.locate(
                    PointGrid.followedBy(grid.overrides(0), standIns),
                    new Warning(field.substring(IN_MODEL.length()), warning.inText(), warning.message(), false));
        }
        return new Problem(
                field.startsWith(AT_KEY) ? placeOfKey(field.substring(AT_KEY.length())) : placeOf(field),
                warning.message());
    }

    /** Returns the place of one of the study's fields, or of its fence if that field is not written. */
    public Span placeOf(String field) {
        Value found = written.nearest(field);
        return found.equals(written) ? cell.fenceSpan() : found.span();
    }

    private Span placeOfKey(String name) {
        return Stream.ofNullable(written.get(StudyFields.VARY))
                .flatMap(vary -> SwingReader.keys(vary).stream())
                .filter(entry -> entry.key().equals(name))
                .map(Value.Entry::keySpan)
                .findFirst()
                .orElseGet(() -> placeOf(StudyFields.METHOD));
    }
}
