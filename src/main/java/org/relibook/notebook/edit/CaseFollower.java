package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.expression.Expression;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.edit.ResultNames.NewStart;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.yaml.Replacement;
import org.relibook.solver.Value;

/** This class edits the other cells so that they name the same figures when a cell's cases come, go or are renamed. */
public final class CaseFollower {
    private static final String COLUMN = "case";
    private static final Set<String> COLUMN_FIELDS = Set.of("x", "series", "where", "columns", "sort");
    private static final Pattern COMPARISON =
            Pattern.compile("(?s)\\s*([\"']?)" + COLUMN + "\\1\\s*(?:==?|!=)\\s*(([\"']?)(.+?)\\3)\\s*");

    /** A pick is the stretch of a scalar in a chart's or a table's `where` that names a case. */
    private record Pick(Value scalar, int start, int end) {}

    private final Definitions definitions;
    private final Cell owner;
    private final ResultNames names;

    public CaseFollower(Definitions definitions, Cell owner) {
        this.definitions = definitions;
        this.owner = owner;
        names = new ResultNames(definitions, owner);
    }

    /** Puts a case into every name, for a cell that had no cases. */
    public Edit into(String name) {
        return edits(cell -> names.rewrite(cell, steps -> Optional.of(new NewStart(0, List.of(name)))));
    }

    /** Takes a case out of every name, for a cell that will have no cases. */
    public Edit outOf(String name) {
        return edits(cell ->
                names.rewrite(cell, steps -> spelling(name, steps).map(count -> new NewStart(count, List.of()))));
    }

    public Edit rename(String old, String name) {
        return edits(cell -> {
            List<Replacement> changes = new ArrayList<>(names.rewrite(
                    cell, steps -> spelling(old, steps).map(count -> new NewStart(count, List.of(name)))));
            // Without quotation marks, a table's `where` would take the name for that of a column or a parameter.
            String spelled = cell.role() == Role.TABLE ? '"' + name + '"' : name.startsWith("$") ? "$" + name : name;
            picks(cell, old)
                    .forEach(pick -> changes.addAll(ResultNames.inSource(
                            cell, pick.scalar(), List.of(new Replacement(pick.start(), pick.end(), spelled)))));
            return changes;
        });
    }

    /** Lists the cells that name a case. */
    public List<Cell> usersOf(String name) {
        List<Cell> naming = names.users(steps -> spelling(name, steps).isPresent());
        return names.others()
                .filter(cell ->
                        naming.contains(cell) || picks(cell, name).findAny().isPresent())
                .toList();
    }

    /** Lists the cells that use the column of the cases' names, which a cell without cases does not have. */
    public List<Cell> usersOfColumn() {
        List<Cell> naming = names.users(steps -> steps.get(steps.size() - 1).equals(COLUMN));
        return names.others()
                .filter(cell -> naming.contains(cell)
                        || (showsOwner(cell)
                                && definitions.written(cell).filter(COLUMN_FIELDS::contains).entries().stream()
                                        .anyMatch(entry -> namesColumn(entry.value()))))
                .toList();
    }

    private static boolean namesColumn(Value value) {
        return value instanceof Value.Mapping mapping
                ? mapping.get(COLUMN) != null
                : CellRenamer.scalars(value)
                        .flatMap(scalar -> Expression.namesIn(scalar.text()).stream())
                        .anyMatch(name -> name.path().equals(COLUMN));
    }

    /** Counts the steps that spell a case, which are several if it has dots and no quotation marks. A swept column comes first. */
    private Optional<Integer> spelling(String name, List<String> steps) {
        if (definitions.written(owner).get("sweep") instanceof Value.Mapping sweep
                && sweep.get(String.join(".", steps)) != null) {
            return Optional.empty();
        }
        return IntStream.range(1, steps.size())
                .filter(count -> String.join(".", steps.subList(0, count)).equals(name))
                .boxed()
                .findFirst();
    }

    private boolean showsOwner(Cell cell) {
        Value data = definitions.written(cell).get("data");
        return cell.role().isView()
                && data != null
                && data.text().split("\\.", 2)[0].equals(owner.name());
    }

    private Stream<Pick> picks(Cell cell, String name) {
        Value where = showsOwner(cell) ? definitions.written(cell).get("where") : null;
        if (where instanceof Value.Mapping conditions) {
            return Stream.ofNullable(conditions.get(COLUMN))
                    .flatMap(CellRenamer::scalars)
                    .filter(value -> value.text().equals(name.startsWith("$") ? "$" + name : name))
                    .map(value -> new Pick(value, 0, value.text().length()));
        }
        Matcher parts = COMPARISON.matcher(where == null ? "" : where.text());
        return where != null
                        && parts.matches()
                        && parts.group(4).equals(name)
                        && !definitions.hasParameter(parts.group(2))
                ? Stream.of(new Pick(where, parts.start(2), parts.end(2)))
                : Stream.empty();
    }

    private Edit edits(Function<Cell, List<Replacement>> changes) {
        return new Edit.Batch(names.others()
                .map(cell -> new Edit.SetSource(
                        cell.id(), cell.source(), Replacement.apply(cell.source(), changes.apply(cell))))
                .filter(edit -> !edit.source().equals(edit.base()))
                .map(Edit.class::cast)
                .toList());
    }
}
