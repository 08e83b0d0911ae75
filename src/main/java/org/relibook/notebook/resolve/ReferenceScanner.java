package org.relibook.notebook.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Expression;
import org.relibook.expression.ExpressionPlace;
import org.relibook.expression.Name;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.TableFields;
import org.relibook.solver.Analysis;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * This class walks written values beside their declarations, and collects the references to cells that it meets. It never
 * refuses anything. A null shape means that the declaration is unknown, and the names of fields then have to tell.
 */
final class ReferenceScanner {
    /** This record says that `$parameter` stands where a value of that shape is expected. */
    record ParameterUse(String parameter, @Nullable Shape shape) {}

    /** An assignment gives a parameter a value, or if {@code listed}, each of a list of values. */
    record Assignment(String parameter, Value value, boolean listed, boolean needed) {}

    /** A context is all that the scan of a cell depends on besides the cell's own text. */
    record Context(Set<String> parameters, Map<String, CellModelLookup.Subject> cells) {}

    /** A scan is what was found in one cell or value, before any parameter is followed. */
    record Scan(
            List<Reference> references,
            List<CellReference> names,
            List<ParameterUse> uses,
            List<Assignment> assignments,
            List<ReferenceIndex.Measured> measured,
            List<LiveField> live) {}

    /** A parameter that is swept over itself would otherwise be sought in ever deeper lists. */
    private static final int MAX_LIST_DEPTH = 8;

    /** The key `scenario` names another scenario, unless its value shows that it is a constant. */
    private static final Shape SCENARIO_OR_CONSTANT =
            new Shape.Either(List.of(Shape.NUMBER, new Shape.Flag(), Shape.CellName.SCENARIO));

    private final Context context;
    private final ReferenceFields fields;
    private final List<CellReference> names = new ArrayList<>();
    private final List<Reference> bareParameters = new ArrayList<>();
    private final List<ReferenceIndex.Measured> measured = new ArrayList<>();
    private final List<ParameterUse> uses = new ArrayList<>();
    private final List<Assignment> assignments = new ArrayList<>();

    /** A scanner makes one scan. */
    ReferenceScanner(Context context, ReferenceFields fields) {
        this.context = context;
        this.fields = fields;
    }

    Scan scan(CellModelLookup.Subject subject, Value.Mapping written) {
        Runnable search = switch (subject.role()) {
            case PARAMS -> () -> written.entries().forEach(this::parameter);
            case SCENARIO ->
                () -> visit(
                        written, subject.kind() == null ? null : subject.kind().fields(), true);
            case SOLVE -> () -> solve(subject, written);
            case STUDY -> () -> study(subject, written);
            case REQUIREMENTS -> () -> written.entries().forEach(entry -> measures(entry.value(), name -> false, ""));
            case CHART -> () -> chart(written);
            case TABLE -> () -> table(written);
            case HEADER, TEXT, DATA, QUESTION, PICTURE -> () -> {};
        };
        search.run();
        return new Scan(
                Stream.concat(Reference.within(written), bareParameters.stream())
                        .toList(),
                names,
                uses,
                assignments,
                measured,
                LiveField.in(subject.role(), written));
    }

    /** Scans what a parameter is given, for one place in which that parameter is used. */
    Scan scan(Assignment given, @Nullable Shape shape) {
        visit(given.value(), given.listed() ? listOf(shape) : shape, given.needed());
        return new Scan(List.of(), names, uses, assignments, List.of(), List.of());
    }

    private void parameter(Value.Entry entry) {
        if (entry.value() instanceof Value.Mapping control && Parameter.hasControl(control)) {
            for (Value.Entry part :
                    control.filter(Set.of("value", "options")::contains).entries()) {
                assignments.add(
                        new Assignment(entry.key(), part.value(), part.key().equals("options"), false));
            }
        } else {
            assignments.add(new Assignment(entry.key(), entry.value(), false, false));
        }
    }

    private void solve(CellModelLookup.Subject subject, Value.Mapping written) {
        Shape.Group declared = subject.findAnalysis()
                .map(Analysis::options)
                .map(SolveFields.COMMON::and)
                .orElse(SolveFields.COMMON);
        for (Value.Entry entry : written.entries()) {
            if (SolveFields.OVERRIDING.contains(entry.key())) {
                overrides(subject, entry);
            } else {
                visit(entry, declared, !(entry.key().equals(SolveFields.SCENARIO) && subject.isStandalone()));
            }
        }
    }

    private void study(CellModelLookup.Subject subject, Value.Mapping written) {
        String solve = Optional.ofNullable(written.get(StudyFields.SOLVE))
                .map(Value::text)
                .orElse("");
        Set<String> keys = StudyFields.keys(written);
        for (Value.Entry entry : written.entries()) {
            if (SolveFields.OVERRIDING.contains(entry.key())) {
                overrides(subject, entry);
            } else if (StudyFields.MEASURING.contains(entry.key())) {
                measures(
                        entry.value(),
                        name -> keys.contains(name.path())
                                || StudyFields.startsWithTable(name, solve, subject::hasTable),
                        solve);
            } else if (entry.key().equals(StudyFields.VARY) && entry.value() instanceof Value.Mapping varied) {
                for (Value.Entry key : varied.entries()) {
                    if (key.value() instanceof Value.Mapping group && group.get(StudyFields.OPTIONS) != null) {
                        Value.Entry options =
                                new Value.Entry(key.key(), key.keySpan(), group.nearest(StudyFields.OPTIONS));
                        overrides(subject, new Value.Mapping(List.of(options), group.span()), true, true);
                    }
                }
            } else if (entry.key().equals(StudyFields.SOLVE)) {
                visit(entry, StudyFields.COMMON, true);
            }
        }
    }

    /** Collects the names in measures. {@code isOwn} tells which dotted names start with no cell's name. */
    private void measures(Value value, Predicate<Name> isOwn, String studied) {
        if (value instanceof Value.Items items) {
            items.values().forEach(item -> measures(item, isOwn, studied));
        } else if (value instanceof Value.Mapping mapping) {
            mapping.entries().forEach(entry -> measures(entry.value(), isOwn, studied));
        } else if (Reference.of(value) == null) {
            measured.add(new ReferenceIndex.Measured(
                    value,
                    Expression.namesIn(value.text()).stream().filter(isOwn).toList()));
            for (Name name : Expression.namesIn(value.text())) {
                Name.Segment first = name.segments().get(0);
                Span place = ExpressionPlace.of(value, first.start(), first.end());
                if (!name.isDotted()) {
                    bareParameters.add(new Reference(first.text(), "", place));
                } else if (!isOwn.test(name)) {
                    names.add(new CellReference(
                            first.text(),
                            place,
                            first.text().equals(studied) ? CellReference.Target.SOLVE : CellReference.Target.TABLE,
                            true));
                }
            }
        }
    }

    /** Scans `set`, `cases` or `sweep`. */
    private void overrides(CellModelLookup.Subject subject, Value.Entry entry) {
        if (entry.key().equals("cases") && entry.value() instanceof Value.Mapping cases) {
            cases.entries().forEach(each -> overrides(subject, each.value(), false, true));
        } else {
            overrides(subject, entry.value(), entry.key().equals("sweep"), true);
        }
    }

    /** A dotted name in `where` is a swept column, unless it starts with a cell that has tables. */
    private void table(Value.Mapping written) {
        visit(written, TableFields.ALL, true);
        Value where = written.get("where");
        if (where != null) {
            measures(
                    where,
                    name -> {
                        CellModelLookup.Subject named =
                                context.cells().get(name.segments().get(0).text());
                        return named == null || !named.role().givesTables();
                    },
                    "");
        }
    }

    /** The keys of a sweep become columns, so `where` may pick rows by the name of a cell. */
    private void chart(Value.Mapping written) {
        visit(written, ChartFields.ALL, true);
        Value data = written.get("data");
        Value where = written.get("where");
        CellModelLookup.Subject source = data == null ? null : context.cells().get(cellName(data));
        if (where != null && (source == null || source.role() != Role.DATA)) {
            overrides(source == null ? new CellModelLookup.Subject(Role.CHART, null, "") : source, where, true, false);
        }
    }

    private void overrides(CellModelLookup.Subject subject, Value group, boolean listed, boolean needed) {
        if (!(group instanceof Value.Mapping mapping)) {
            visit(group, null, needed);
            return;
        }
        for (Value.Entry entry : mapping.entries()) {
            if (context.parameters().contains(entry.key())) {
                assignments.add(new Assignment(entry.key(), entry.value(), listed, needed));
            } else {
                Shape shape = overridden(subject, entry.key());
                shape = shape == null ? fields.guess(entry.key()) : shape;
                visit(entry.value(), listed ? listOf(shape) : shape, needed);
            }
        }
    }

    /** A key leads into the scenario, or else the analysis's fields, or else another scenario, as when a point is resolved. */
    private @Nullable Shape overridden(CellModelLookup.Subject subject, String key) {
        List<String> steps = List.of(key.split("\\.", -1));
        ModelKind<?> kind = subject.kind();
        boolean hasLanguage = kind != null && kind.language().isPresent();
        if (kind != null
                && !hasLanguage
                && !subject.isStandalone()
                && kind.fields().field(steps.get(0)).isPresent()) {
            return FieldPath.shapeAt(kind.fields(), steps);
        }
        Shape.Group options = subject.findAnalysis().map(Analysis::options).orElse(Shape.Group.of());
        if (options.field(steps.get(0)).isPresent()) {
            return FieldPath.shapeAt(options, steps);
        }
        if (key.equals(SolveFields.SCENARIO)) {
            return SCENARIO_OR_CONSTANT;
        }
        if (steps.size() == 1) {
            // In a language, any other key is a constant.
            return hasLanguage ? Shape.ANYTHING : null;
        }
        CellModelLookup.Subject other = context.cells().get(steps.get(0));
        return other == null || other.role() != Role.SCENARIO || other.kind() == null
                ? null
                : FieldPath.shapeAt(other.kind().fields(), steps.subList(1, steps.size()));
    }

    private static @Nullable Shape listOf(@Nullable Shape item) {
        int depth = 0;
        for (Shape inner = item; inner instanceof Shape.ListOf list; inner = list.item()) {
            depth++;
        }
        return item == null || depth >= MAX_LIST_DEPTH ? item : Shape.list(item, 0);
    }

    private void visit(Value.Entry entry, @Nullable Shape parent, boolean needed) {
        Shape shape = parent == null ? null : FieldPath.shapeAt(parent, List.of(entry.key()));
        visit(entry.value(), shape == null ? fields.guess(entry.key()) : shape, needed);
    }

    /** Brackets that are missing, or are too many, do not hide a reference. */
    private void visit(Value value, @Nullable Shape shape, boolean needed) {
        Shape item = shape == null ? null : ReferenceFields.item(shape);
        Reference reference = Reference.of(value);
        if (reference != null) {
            if (reference.isParameter() && (shape == null || ReferenceFields.occurIn(shape))) {
                uses.add(new ParameterUse(reference.name(), shape));
            }
        } else if (value instanceof Value.Items items) {
            items.values().forEach(each -> visit(each, item == null ? shape : item, needed));
        } else if (value instanceof Value.Mapping mapping) {
            Shape parent = shape == null ? null : ReferenceFields.entries(mapping, shape);
            if (parent == null && item != null) {
                visit(mapping, item, needed);
            } else {
                mapping.entries().forEach(entry -> visit(entry, parent, needed));
            }
        } else if (shape instanceof Shape.ListOf) {
            visit(value, item, needed);
        } else if (shape != null && value instanceof Value.Scalar scalar) {
            for (Shape form : ReferenceFields.formsOf(scalar, shape)) {
                names.add(new CellReference(
                        cellName(scalar), scalar.span(), requireNonNull(CellReference.Target.of(form)), needed));
            }
        }
    }

    private static String cellName(Value value) {
        return value.text().split("\\.", 2)[0];
    }
}
