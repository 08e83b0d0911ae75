package org.relibook.notebook.resolve;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.ChartFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.TableFields;
import org.relibook.solver.Analysis;
import org.relibook.solver.Input;
import org.relibook.solver.Models;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/**
 * This class tells from declarations which fields are references to cells. Its static methods serve a value whose shape is
 * known. An instance serves one whose shape is not, as in a scenario of an unknown kind: it goes by the names under which
 * any of the kinds declares a reference.
 */
public final class ReferenceFields {
    private final Models models;

    /** It is worked out on first use, since that loads the classes of every kind. */
    private volatile @Nullable Map<String, Shape> byName;

    ReferenceFields(Models models) {
        this.models = models;
    }

    /** Returns the names of all fields, of kinds and of cells, that are declared to name a cell with that role. */
    public static Set<String> naming(Role role, Models models) {
        Set<String> names = new TreeSet<>();
        declared(Stream.concat(
                        groups(models),
                        Stream.of(SolveFields.COMMON, StudyFields.COMMON, ChartFields.ALL, TableFields.ALL)))
                .forEach((name, shape) -> {
                    if (Shape.forms(shape).stream()
                            .map(CellReference.Target::of)
                            .anyMatch(target -> target != null && target.accepts(role))) {
                        names.add(name);
                    }
                });
        return names;
    }

    /** Guesses the shape under a key, which may be a dotted path. It is null if no kind has such a reference. */
    @Nullable
    Shape guess(String key) {
        Map<String, Shape> known = byName;
        if (known == null) {
            known = declared(groups(models));
            byName = known;
        }
        // Places in lists are left out, because a guessed shape stands for a list of such values too.
        List<String> steps = Stream.of(key.split("\\.", -1))
                .filter(step -> !FieldPath.isIndex(step))
                .toList();
        for (int last = steps.size() - 1; last >= 0; last--) {
            Shape shape = known.get(steps.get(last));
            if (shape != null) {
                return FieldPath.shapeAt(shape, steps.subList(last + 1, steps.size()));
            }
        }
        return null;
    }

    private static Stream<Shape.Group> groups(Models models) {
        return models.kinds().stream()
                .flatMap(kind -> Stream.concat(
                        Stream.of(kind.fields()), kind.analyses().stream().map(Analysis::options)));
    }

    /** Gives each name of a reference field one shape, whose forms are all those that it is declared with. */
    private static Map<String, Shape> declared(Stream<Shape.Group> groups) {
        Map<String, Set<Shape>> forms = new HashMap<>();
        Set<String> named = new HashSet<>();
        groups.forEach(group -> collect("", group, forms, named));
        Map<String, Shape> shapes = new HashMap<>();
        forms.forEach((name, own) -> {
            if (named.contains(name)) {
                own.add(new Shape.Named(new Shape.Either(List.copyOf(own))));
            }
            shapes.put(name, new Shape.Either(List.copyOf(own)));
        });
        return shapes;
    }

    /** Adds to {@code named} each field that holds entries under names of the user's choosing. */
    private static void collect(String field, Shape shape, Map<String, Set<Shape>> forms, Set<String> named) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.Group group) {
                group.fields().forEach(inner -> collect(inner.name(), inner.shape(), forms, named));
            } else if (form instanceof Shape.ListOf list) {
                collect(field, list.item(), forms, named);
            } else if (form instanceof Shape.Named entries) {
                named.add(field);
                collect(field, entries.item(), forms, named);
            } else if (isReference(form)) {
                forms.computeIfAbsent(field, first -> new LinkedHashSet<>()).add(form);
            }
        }
    }

    private static boolean isReference(Shape shape) {
        return CellReference.Target.of(shape) != null;
    }

    /** Tells whether a reference is declared anywhere within a shape. */
    public static boolean occurIn(Shape shape) {
        if (shape instanceof Shape.Group group) {
            return group.fields().stream().anyMatch(field -> occurIn(field.shape()));
        } else if (shape instanceof Shape.Either either) {
            return either.options().stream().anyMatch(ReferenceFields::occurIn);
        } else if (shape instanceof Shape.ListOf list) {
            return occurIn(list.item());
        }
        return shape instanceof Shape.Named named ? occurIn(named.item()) : isReference(shape);
    }

    /** Returns the forms in which a scalar is a reference. There are none if another form takes it, such as a number. */
    static List<Shape> formsOf(Value.Scalar scalar, Shape shape) {
        if (!(shape instanceof Shape.Either either)) {
            return isReference(shape) ? List.of(shape) : List.of();
        }
        List<Shape> references =
                either.options().stream().filter(ReferenceFields::isReference).toList();
        boolean literal = !references.isEmpty()
                && either.options().stream()
                        .anyMatch(form -> !isReference(form)
                                && Checked.of(() -> Input.check(scalar, form, ""))
                                        .optional()
                                        .isPresent());
        return literal ? List.of() : references;
    }

    /** Returns the shape of a list's items, or null if the shape admits no list. */
    static @Nullable Shape item(Shape shape) {
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.ListOf list) {
                return list.item();
            }
        }
        return null;
    }

    /**
     * Returns the group or the named entries that a mapping is read as, or null if the shape admits no mapping. A scenario
     * may be written out in place of its name.
     */
    public static @Nullable Shape entries(Value.Mapping mapping, Shape shape) {
        Shape found = null;
        for (Shape form : Shape.forms(shape)) {
            if (form instanceof Shape.Scenario used) {
                Value kind = mapping.get(Scenario.KIND);
                if (kind != null && kind.text().equals(used.kind().name())) {
                    return used.kind().fields();
                }
                found = found == null ? used.kind().fields() : found;
            } else if (form instanceof Shape.Group || form instanceof Shape.Named || form instanceof Shape.Anything) {
                found = form;
            }
        }
        return found;
    }
}
