package org.relibook.notebook.resolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.markdown.Placeholder;
import org.relibook.notebook.resolve.ReferenceScanner.Assignment;
import org.relibook.notebook.resolve.ReferenceScanner.Context;
import org.relibook.notebook.resolve.ReferenceScanner.ParameterUse;
import org.relibook.notebook.resolve.ReferenceScanner.Scan;
import org.relibook.solver.Models;
import org.relibook.solver.Value;

/**
 * This class is the index of the references in a notebook, each with its position. Dependencies, renames, completion and the
 * keys of sweeps all read it. It is immutable.
 *
 * <p>A value names a cell if its field is declared as a reference, or if it is given to a parameter that such a field uses:
 * as the parameter's value, as one of its options, or under `set`, `cases` or `sweep`. A cell is scanned once for each
 * version of its text, and again only if the notebook's names, kinds or analyses change.
 */
public final class ReferenceIndex {
    /** This is an assignment with its owner: the id of a cell, or `$name` for the present value of a parameter. */
    private record Owned(String owner, Assignment assignment) {}

    /**
     * This is a measure in a study or a requirement. Its {@code ownNames} start with a table of the studied cell, or are keys
     * of the study, and its other dotted names start with a cell's name.
     */
    public record Measured(Value written, List<Name> ownNames) {}

    private static final Scan NOTHING = new Scan(List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    private final ReferenceFields fields;
    private final CellModelLookup kinds;
    private final Context context;
    private final IdentityHashMap<Value.Mapping, Scan> byText = new IdentityHashMap<>();
    private final Map<String, Scan> byCell = new HashMap<>();
    private final Map<String, Set<CellReference>> throughParameters = new HashMap<>();

    /**
     * Indexes a notebook. {@code values} are the present values of its parameters. The scans of {@code previous} are reused
     * for each cell for which {@code written} gives the very same object.
     */
    ReferenceIndex(
            Notebook notebook,
            Models models,
            Function<Cell, Value.Mapping> written,
            Map<String, Value> values,
            @Nullable ReferenceIndex previous) {
        fields = previous == null ? new ReferenceFields(models) : previous.fields;
        kinds = new CellModelLookup(notebook, models, written);
        Set<String> parameters = new HashSet<>();
        notebook.body().stream()
                .filter(cell -> cell.role() == Role.PARAMS)
                .forEach(cell -> parameters.addAll(written.apply(cell).keys()));
        context = new Context(parameters, kinds.byName());
        Map<Value.Mapping, Scan> known =
                previous != null && previous.context.equals(context) ? previous.byText : Map.of();
        for (Cell cell : notebook.body()) {
            Value.Mapping text = written.apply(cell);
            if (!text.entries().isEmpty()) {
                Scan scan = Objects.requireNonNullElseGet(
                        known.get(text), () -> new ReferenceScanner(context, fields).scan(kinds.of(cell), text));
                byText.put(text, scan);
                byCell.put(cell.id(), scan);
            }
        }
        followParameters(values);
    }

    /** Indexes a notebook's YAML cells without reading its data. A cell that cannot be parsed has no references here. */
    public static ReferenceIndex of(Notebook notebook, Models models) {
        Map<String, Value.Mapping> parsed = new HashMap<>();
        for (Cell cell : notebook.body()) {
            if (cell.language().equals("yaml")) {
                Checked.of(cell::parseFields).optional().ifPresent(text -> parsed.put(cell.id(), text));
            }
        }
        return new ReferenceIndex(
                notebook,
                models,
                cell -> parsed.getOrDefault(cell.id(), new Value.Mapping(List.of(), cell.fenceSpan())),
                Map.of(),
                null);
    }

    /** Scans all that each parameter is given, with the shape of each place where it is used. That may turn up more uses. */
    private void followParameters(Map<String, Value> values) {
        Map<String, List<Owned>> given = new HashMap<>();
        Set<String> unused = new HashSet<>(context.parameters());
        Deque<ParameterUse> open = new ArrayDeque<>();
        byCell.forEach((id, scan) -> {
            scan.assignments()
                    .forEach(assignment -> given.computeIfAbsent(assignment.parameter(), first -> new ArrayList<>())
                            .add(new Owned(id, assignment)));
            scan.references().stream().filter(Reference::isParameter).forEach(used -> unused.remove(used.name()));
            open.addAll(scan.uses());
        });
        values.forEach((name, value) -> given.computeIfAbsent(name, first -> new ArrayList<>())
                .add(new Owned("$" + name, new Assignment(name, value, false, true))));
        // Nothing declares the shape of a parameter that is not used yet.
        unused.forEach(name -> open.add(new ParameterUse(name, null)));
        Set<ParameterUse> followed = new HashSet<>();
        while (!open.isEmpty()) {
            ParameterUse use = open.remove();
            for (Owned owned : followed.add(use) ? given.getOrDefault(use.parameter(), List.of()) : List.<Owned>of()) {
                Scan scan = new ReferenceScanner(context, fields).scan(owned.assignment(), use.shape());
                throughParameters
                        .computeIfAbsent(owned.owner(), first -> new LinkedHashSet<>())
                        .addAll(scan.names());
                open.addAll(scan.uses());
            }
        }
    }

    CellModelLookup kinds() {
        return kinds;
    }

    /** Returns the references that a cell writes with `$`, to parameters and to results. */
    List<Reference> references(Cell cell) {
        return byCell.getOrDefault(cell.id(), NOTHING).references();
    }

    public List<Measured> measures(Cell cell) {
        return byCell.getOrDefault(cell.id(), NOTHING).measured();
    }

    public List<LiveField> liveFields(Cell cell) {
        return byCell.getOrDefault(cell.id(), NOTHING).live();
    }

    /** Returns the names in a cell's live text. They are kept apart from the rest, since they may mean nothing at all. */
    Stream<Name> liveNames(Cell cell) {
        Stream<LiveText> texts = cell.role() == Role.TEXT
                ? Stream.of(TextCells.liveText(cell))
                : liveFields(cell).stream().map(LiveField::text);
        return texts.flatMap(text -> text.placeholders().stream())
                .filter(Placeholder::wellFormed)
                .flatMap(placeholder -> placeholder.names().stream());
    }

    /** Returns every place in a cell's fields that names a cell, other than in live text. */
    public List<CellReference> names(Cell cell) {
        return Stream.concat(namesInFields(cell).stream(), namesGivenToParameters(cell).stream())
                .toList();
    }

    /** Returns the names that stand in a cell's reference fields, or in its overrides of such fields. */
    public List<CellReference> namesInFields(Cell cell) {
        return Collections.unmodifiableList(
                byCell.getOrDefault(cell.id(), NOTHING).names());
    }

    /** Returns the names that a cell gives to parameters. */
    Collection<CellReference> namesGivenToParameters(Cell cell) {
        return throughParameters.getOrDefault(cell.id(), Set.of());
    }

    /** Returns the names in a parameter's present value. */
    Collection<CellReference> namesInValueOf(String parameter) {
        return throughParameters.getOrDefault("$" + parameter, Set.of());
    }
}
