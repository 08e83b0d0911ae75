package org.relibook.notebook.resolve;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.FrontMatter;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Picture;
import org.relibook.notebook.PictureCells;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.data.DataTable;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.ModelKind;
import org.relibook.solver.Models;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/**
 * This class holds what a notebook's cells say before anything is solved: their fields and data, the parameters, and
 * the references between them. It checks that a cell can be used before it hands out its contents.
 */
public final class Definitions {
    private static final String OVERRIDE_PLACE = "--set ";

    private final Notebook notebook;
    private final Models models;
    private final Map<String, Value> overrides;
    private final Map<String, Cell> byName = new HashMap<>();
    private final ParsedCells parsed;
    private final Map<String, Checked<Parameter>> parameters = new LinkedHashMap<>();
    private final Map<String, Value.Entry> declarations = new HashMap<>();
    private final Map<String, List<Cell>> namesakes = new HashMap<>();
    private final Set<String> commented;
    private final ReferenceIndex references;
    private final DependencyGraph dependencies;

    /** Reads a notebook. {@code overrides} replace the values of parameters, or have any other key that `set` takes. */
    public Definitions(Notebook notebook, Models models, Map<String, Value> overrides) {
        this(notebook, models, overrides, null);
    }

    private Definitions(
            Notebook notebook, Models models, Map<String, Value> overrides, @Nullable Definitions previous) {
        this.notebook = notebook;
        this.models = models;
        this.overrides = overrides;
        commented = CommentedCells.in(notebook);
        parsed = new ParsedCells(notebook, models, previous == null ? null : previous.parsed);
        for (Cell cell : notebook.cells()) {
            if (!cell.name().isEmpty()) {
                byName.putIfAbsent(cell.name(), cell);
                namesakes
                        .computeIfAbsent(cell.name(), first -> new ArrayList<>())
                        .add(cell);
            }
            for (Value.Entry entry : cell.role() == Role.PARAMS ? written(cell).entries() : List.<Value.Entry>of()) {
                Value.Entry earlier = declarations.putIfAbsent(entry.key(), entry);
                if (earlier == null) {
                    parameters.put(entry.key(), Checked.of(() -> Parameter.read(entry)));
                } else {
                    Problem twice = new Problem(
                            entry.keySpan(),
                            "another cell already has a parameter `" + entry.key() + "`"
                                    + ifCommented(earlier.keySpan().cell(), cell.id()) + "; rename or remove one");
                    parameters.put(entry.key(), new Checked<>(null, List.of(twice)));
                }
            }
        }
        Map<String, Value> values = new HashMap<>();
        parameters.forEach((name, parameter) ->
                parameter.optional().ifPresent(read -> values.put(name, overrides.getOrDefault(name, read.value()))));
        references = new ReferenceIndex(
                notebook, models, parsed::written, values, previous == null ? null : previous.references);
        dependencies =
                new DependencyGraph(notebook, byName, declarations, values, references, this::implicitReferences);
    }

    /** A constant with no value refers to the parameter of its name. */
    private Stream<Reference> implicitReferences(Cell cell) {
        ModelKind<?> kind = references.kinds().of(cell).kind();
        if (kind == null || cell.role() == Role.STUDY) {
            return Stream.empty();
        }
        Value.Mapping scenario = written(references.kinds().scenarioOf(cell).orElseThrow());
        return Reference.within(new ScenarioConstants(new Scenario<>(kind, scenario), written(cell))
                .withParameters(scenario.filter(key -> false), this));
    }

    /** Returns the definitions of the notebook after an edit. Only cells that changed are read again. */
    public Definitions after(Notebook edited) {
        return new Definitions(edited, models, overrides, this);
    }

    public Notebook notebook() {
        return notebook;
    }

    public Models models() {
        return models;
    }

    public ReferenceIndex references() {
        return references;
    }

    /** Returns a YAML cell's fields with their references unresolved, or none if it cannot be read. */
    public Value.Mapping written(Cell cell) {
        return parsed.written(cell);
    }

    public boolean isReadable(Cell cell) {
        return parsed.readable(cell).isPresent();
    }

    /**
     * Returns the fields as {@link #written} does, but throws a {@link ProblemException} if the cell cannot be used.
     */
    public Value.Mapping fields(Cell cell) {
        requireUsable(cell);
        return parsed.fields(cell);
    }

    /** Throws a {@link ProblemException} if the data cell cannot be used. */
    public Table table(Cell cell) {
        return measurements(cell).table();
    }

    /**
     * Returns the names of the tables that a cell will give, without running it.
     *
     * @throws ProblemException if the cell is too wrong to tell
     */
    public List<String> tableNames(Cell cell) {
        return switch (cell.role()) {
            case SOLVE -> SolveFields.tableNames(this, cell);
            case STUDY ->
                StudyMethod.named(Input.check(
                                        fields(cell).filter(StudyFields.COMMON.names()::contains),
                                        StudyFields.COMMON,
                                        "study")
                                .get(StudyFields.METHOD)
                                .text())
                        .orElseThrow()
                        .tableNames();
            case REQUIREMENTS -> List.of(RequirementFields.TABLE);
            case DATA -> List.of(cell.name());
            case HEADER, TEXT, PARAMS, SCENARIO, CHART, TABLE, QUESTION, PICTURE -> List.of();
        };
    }

    /** Throws a {@link ProblemException} if the picture cell cannot be used. */
    public Picture picture(Cell cell) {
        requireUsable(cell);
        return PictureCells.read(cell).get();
    }

    public Measurements measurements(Cell cell) {
        return data(cell).measurements();
    }

    private DataTable data(Cell cell) {
        requireUsable(cell);
        return parsed.table(cell);
    }

    private void requireUsable(Cell cell) {
        FrontMatter.requireKnownFormat(written(notebook.header()));
        if (cell.name().isEmpty() && cell.role().needsName()) {
            throw new ProblemException(
                    cell.fenceSpan(),
                    "this cell needs a name, as in `" + cell.language() + " "
                            + cell.role().word() + " my_" + cell.role().word() + "`");
        }
        if (!cell.name().isEmpty() && !Cell.isName(cell.name())) {
            throw new ProblemException(
                    cell.fenceSpan(), "`" + cell.name() + "` cannot be a name; use only letters, digits and `_`");
        }
        if (!cell.name().isEmpty() && !cell.equals(byName.get(cell.name()))) {
            throw new ProblemException(
                    cell.fenceSpan(),
                    "an earlier cell is also called `" + cell.name() + "`"
                            + ifCommented(
                                    requireNonNull(byName.get(cell.name())).id(), cell.id())
                            + "; give each its own name");
        }
        dependencies.requireNoCycle(cell);
    }

    /** Finds the cell that a name means, which must have one of {@code roles}. */
    public Cell cell(String name, Span place, Role... roles) {
        Cell cell = byName.get(name);
        String wanted = Spelling.alternatives(
                        Arrays.stream(roles).map(Role::word).toList())
                .replace("`", "");
        if (cell == null || !List.of(roles).contains(cell.role())) {
            String fault = cell == null
                    ? "no " + wanted + " cell is called `" + name + "`"
                    : "`" + name + "` is a " + cell.role().word() + " cell, not a " + wanted + " cell";
            throw new ProblemException(place, fault + "; " + Spelling.advice(name, notebook.names(roles)));
        }
        // With two cells of that name, either might be meant.
        namesakes.getOrDefault(name, List.of()).forEach(this::requireUsable);
        return cell;
    }

    /** Returns the place of an override's key. It lies in no cell, and the override's value has the lines after it. */
    public static Span placeOfOverride(String key) {
        return Span.at(OVERRIDE_PLACE + key, 0, 1);
    }

    public static boolean isInOverride(Span span) {
        return span.cell().startsWith(OVERRIDE_PLACE);
    }

    /** Returns the values that stand in for those of parameters, constants and fields, by key. */
    public Map<String, Value> overrides() {
        return new TreeMap<>(overrides);
    }

    public List<String> parameterNames() {
        return List.copyOf(parameters.keySet());
    }

    Span placeOfParameter(String name) {
        return requireNonNull(declarations.get(name)).value().span();
    }

    public boolean hasParameter(String name) {
        return parameters.containsKey(name);
    }

    /** Returns those of a cell's parameters that can be used. */
    public List<Parameter> parameters(Cell cell) {
        return written(cell).keys().stream()
                .flatMap(name -> requireNonNull(parameters.get(name)).optional().stream())
                .toList();
    }

    /** Returns a parameter's value, in which references are still to be resolved. */
    public Value parameter(String name, Span place) {
        Checked<Parameter> parameter = parameters.get(name);
        if (parameter == null) {
            // The parameter may well be in a cell that cannot be read; that is then the thing to mend.
            notebook.cells().stream()
                    .filter(cell -> cell.role() == Role.PARAMS && cell.source().contains(name))
                    .forEach(this::fields);
            String advice = parameters.isEmpty()
                    ? "add `" + name + ": …` to a params cell"
                    : Spelling.advice(name, parameters.keySet());
            throw new ProblemException(place, "there is no parameter `" + name + "`; " + advice);
        }
        dependencies.requireNoCycle(name);
        Value value = parameter.get().value();
        return overrides.getOrDefault(name, value);
    }

    /** Returns the ids of a cell and of all the cells that it refers to, directly or through others. */
    public Set<String> upstream(Cell cell) {
        return dependencies.upstream(cell);
    }

    /** Returns those of {@link #upstream} whose results the cell needs. A study needs none of the cell that it studies. */
    public Set<String> neededResults(Cell cell) {
        return dependencies.neededResults(cell);
    }

    /** Tells whether a cell uses a parameter, directly or through other cells and parameters. */
    public boolean uses(Cell cell, String parameter) {
        return hasParameter(parameter) && dependencies.uses(cell, parameter);
    }

    /** Returns the front matter's warnings, and throws a {@link ProblemException} if it is wrong. */
    public List<Problem> checkHeader() {
        return FrontMatter.check(fields(notebook.header()));
    }

    /** Returns a warning if the cell stands inside an HTML comment. */
    public Optional<Problem> commentWarning(Cell cell) {
        return commented.contains(cell.id())
                ? Optional.of(new Problem(
                        cell.fenceSpan(),
                        "this cell is inside an HTML comment, but it still counts; to leave it out, delete it, or take `"
                                + cell.role().word() + "` out of its opening fence in the file"))
                : Optional.empty();
    }

    /** Words a remark for a problem about two cells that clash, of which the author may have thought one to be gone. */
    private String ifCommented(String first, String second) {
        return commented.contains(first) || commented.contains(second)
                ? " (" + (commented.contains(first) && commented.contains(second) ? "each" : "one")
                        + " of the two is inside an HTML comment, where a cell still counts)"
                : "";
    }

    /** Returns the warnings of a text or a data cell. */
    public List<Problem> warnings(Cell cell) {
        if (cell.role() != Role.DATA) {
            return TextCells.warnings(cell);
        }
        DataTable data = data(cell);
        return data.strayValues().isEmpty() || isLeftToModels(cell)
                ? data.warnings()
                : Stream.concat(data.warnings().stream(), data.strayValues().stream())
                        .toList();
    }

    /** A model knows which words belong in its data, and refuses the others. A chart would just take them for text. */
    private boolean isLeftToModels(Cell data) {
        return notebook.body().stream()
                        .filter(cell -> cell.role().isCode())
                        .anyMatch(cell -> upstream(cell).contains(data.id()))
                && notebook.body().stream()
                        .flatMap(cell -> references.namesInFields(cell).stream())
                        .noneMatch(name -> name.target() == CellReference.Target.TABLE && name.refersTo(data));
    }
}
