package org.relibook.notebook.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.relibook.expression.Expression;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.resolve.LiveField;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.Replacement;

/**
 * A renaming gives cells their new names in references, measures and live text. A cell is named by the first step of a
 * dotted name. A later step is a table, a row or a column, and stays, unless it starts a path into a scenario that has been
 * swept or varied, such as `radio.link.ber`.
 */
public final class Renaming {
    /** This interface tells whether a path is a row or a column of a cell. The cell and {@code before} have the old names. */
    public interface Paths {
        boolean has(String cell, String before, String after);
    }

    private final Map<String, Cell> renamed;
    private final Paths paths;

    /** {@code renamed} holds each cell with its new name, under its old one. */
    public Renaming(Map<String, Cell> renamed, Paths paths) {
        this.renamed = renamed;
        this.paths = paths;
    }

    /** Returns the renaming that leads to a notebook from a version in which the cells with these ids had these names. */
    static Renaming into(Notebook notebook, Map<String, String> idsByOldName) {
        Map<String, Cell> renamed = new HashMap<>();
        idsByOldName.forEach((name, id) ->
                notebook.find(id).filter(cell -> !cell.name().equals(name)).ifPresent(cell -> renamed.put(name, cell)));
        return new Renaming(
                renamed,
                (cell, before, after) -> Optional.ofNullable(renamed.get(cell))
                        .or(() -> notebook.named(cell))
                        .filter(owner -> owner.role().isRun())
                        .flatMap(owner -> Checked.of(owner::parseFields).optional())
                        .filter(fields -> StudyFields.keys(fields).contains(after))
                        .isPresent());
    }

    /** Returns the renaming from one version of a notebook to another. */
    public static Renaming between(Notebook before, Notebook after) {
        Map<String, String> ids = new HashMap<>();
        before.body().stream()
                .filter(cell -> !cell.name().isEmpty())
                .forEach(cell -> ids.putIfAbsent(cell.name(), cell.id()));
        return into(after, ids);
    }

    boolean changesNothing() {
        return renamed.isEmpty();
    }

    /** Returns Markdown with the new names in its live text. */
    public String follow(String markdown) {
        return changesNothing() ? markdown : Replacement.apply(markdown, inLiveText(TextCells.liveText(markdown)));
    }

    public List<Replacement> inLiveText(LiveText text) {
        return text.placeholders().stream()
                .flatMap(placeholder -> placeholder.names().stream()
                        .flatMap(name -> inName(steps(placeholder.measure(), name), true).stream())
                        .map(change -> change.movedBy(placeholder.measureStart())))
                .toList();
    }

    /** The replacements count from the start of the field's written text. */
    public List<Replacement> inField(LiveField field) {
        return inLiveText(field.text()).stream()
                .map(change -> change.movedBy(field.offset()))
                .toList();
    }

    /** Renames in a measure of the cell {@code user}. Its {@code ownNames} start with a table, or are keys of that cell. */
    public List<Replacement> inMeasure(String measure, String user, List<Name> ownNames) {
        return Expression.namesIn(measure).stream()
                .flatMap(name -> ownNames.contains(name)
                        ? inPath(user, steps(measure, name), true).stream()
                        : inName(steps(measure, name), true).stream())
                .toList();
    }

    /** Renames in a text that starts with `$`. */
    public List<Replacement> inReference(String text) {
        return inName(Reference.segments(text.substring(1)), false).stream()
                .map(change -> change.movedBy(1))
                .toList();
    }

    /** A name counts code points, and a replacement counts the units of a string. */
    private static List<Name.Segment> steps(String measure, Name name) {
        return name.segments().stream()
                .map(step -> new Name.Segment(
                        step.text(),
                        measure.offsetByCodePoints(0, step.start()),
                        measure.offsetByCodePoints(0, step.end())))
                .toList();
    }

    private List<Replacement> inName(List<Name.Segment> steps, boolean inMeasure) {
        List<Replacement> changes = new ArrayList<>();
        if (steps.size() < 2) {
            return changes;
        }
        Name.Segment first = steps.get(0);
        Cell cell = renamed.get(first.text());
        if (cell != null && cell.role() == Role.DATA) {
            changes.add(inNameOfData(steps, cell.name(), inMeasure));
        } else if (cell != null && (!inMeasure || (cell.role().givesTables() && steps.size() > 2))) {
            changes.add(new Replacement(
                    first.start(), first.end(), inMeasure ? Name.spelled(cell.name(), true) : cell.name()));
        }
        for (int from = 2; from < steps.size(); from++) {
            inPath(first.text(), steps.subList(from, steps.size()), false).ifPresent(changes::add);
        }
        return changes;
    }

    /** A data cell's table has the cell's name, and may be left out unless a row has that name too. */
    private static Replacement inNameOfData(List<Name.Segment> steps, String name, boolean inMeasure) {
        boolean hasTable =
                steps.size() > 2 && steps.get(1).text().equals(steps.get(0).text());
        int row = hasTable ? 2 : 1;
        boolean needsTable = steps.size() > row + 1 && steps.get(row).text().equals(name);
        return new Replacement(
                steps.get(0).start(),
                steps.get(row - 1).end(),
                (inMeasure ? Name.spelled(name, true) : name)
                        + (needsTable || (hasTable && inMeasure) ? "." + Name.spelled(name, false) : ""));
    }

    /** Renames the scenario with which a path starts. The path is the first step if that is quoted, or else several. */
    private Optional<Replacement> inPath(String owner, List<Name.Segment> steps, boolean startsName) {
        Name.Segment first = steps.get(0);
        String old = first.text().split("\\.", 2)[0];
        Cell scenario = renamed.get(old);
        if (scenario == null || scenario.role() != Role.SCENARIO) {
            return Optional.empty();
        }
        String rest = first.text().substring(old.length());
        if (!rest.isEmpty()) {
            return paths.has(owner, old + rest, scenario.name() + rest)
                    ? Optional.of(new Replacement(first.start() + 1, first.start() + 1 + old.length(), scenario.name()))
                    : Optional.empty();
        }
        StringBuilder fields = new StringBuilder();
        for (Name.Segment step : steps.subList(1, steps.size())) {
            fields.append('.').append(step.text());
            if (paths.has(owner, old + fields, scenario.name() + fields)) {
                return Optional.of(
                        new Replacement(first.start(), first.end(), Name.spelled(scenario.name(), startsName)));
            }
        }
        return Optional.empty();
    }
}
