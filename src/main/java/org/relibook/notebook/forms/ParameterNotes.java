package org.relibook.notebook.forms;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.fields.StudyMethod;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Parameter;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.solver.Value;

/** This class finds out why a parameter moves no result, from the cells' text alone. */
public final class ParameterNotes {
    /** {@code overridden} says which cells give the parameter other values, and is empty if it moves any result. */
    public record Note(boolean used, String overridden) {}

    private static final int MAX_NAMED = 3;

    private final Definitions definitions;
    private final Parameter parameter;
    private final String name;

    private ParameterNotes(Definitions definitions, Parameter parameter) {
        this.definitions = definitions;
        this.parameter = parameter;
        name = parameter.name();
    }

    public static Note on(Definitions definitions, Parameter parameter) {
        return new ParameterNotes(definitions, parameter).note();
    }

    /** Returns all that the notes depend on, which leaves out the numbers that sliders change. */
    public static List<Object> basis(Definitions definitions) {
        List<Object> basis = new ArrayList<>();
        for (Cell cell : definitions.notebook().body()) {
            if (cell.role() == Role.PARAMS) {
                definitions
                        .parameters(cell)
                        .forEach(parameter -> basis.add(List.of(
                                parameter.name(),
                                parameter.slider() != null,
                                parameter.value() instanceof Value.Scalar scalar && scalar.value() instanceof Double
                                        ? ""
                                        : parameter.value().canonical())));
            } else {
                basis.add(cell);
            }
        }
        return basis;
    }

    private Note note() {
        List<Cell> users = definitions.notebook().body().stream()
                .filter(cell -> cell.role() != Role.PARAMS && definitions.uses(cell, name))
                .toList();
        List<Cell> solved = users.stream().filter(cell -> cell.role().isRun()).toList();
        List<String> ways = solved.stream().map(this::wayOfOverriding).toList();
        if (solved.isEmpty() || ways.contains("")) {
            return new Note(!users.isEmpty(), "");
        }
        String control = parameter.slider() == null ? "the value here" : "the slider";
        if (solved.size() == 1) {
            return new Note(
                    true,
                    "`" + solved.get(0).name() + "` " + ways.get(0) + ", so " + control
                            + " does not change its result.");
        }
        return new Note(
                true,
                IntStream.range(0, Math.min(MAX_NAMED, solved.size()))
                                .mapToObj(index -> "`" + solved.get(index).name() + "` " + ways.get(index))
                                .collect(Collectors.joining(
                                        " and ", "", solved.size() > MAX_NAMED ? " and more cells override it" : ""))
                        + ", so " + control + " does not change their results.");
    }

    /** Says how a cell overrides the parameter at all of its points, or returns an empty text. */
    private String wayOfOverriding(Cell cell) {
        Value.Mapping written = definitions.written(cell);
        Cell solve = cell.role() == Role.SOLVE
                ? cell
                : definitions
                        .notebook()
                        .named(written.nearest(StudyFields.SOLVE).text())
                        .orElse(cell);
        // An override may build on the parameter's own value, as the end of a sweep does in `to: $ber`.
        if (refersToIt(written) || refersToIt(definitions.written(solve).filter("set"::equals))) {
            return "";
        }
        List<Value.Entry> cases = StartingValues.entries(written.get("cases"));
        if (covers(solve, written.get("sweep"))) {
            return "sweeps this";
        } else if (!cases.isEmpty() && cases.stream().allMatch(each -> covers(solve, each.value()))) {
            return "sets this in every case";
        } else if (covers(solve, written.get("set"))
                || covers(solve, definitions.written(solve).get("set"))) {
            return "sets this itself";
        }
        boolean around = written.nearest(StudyFields.METHOD).text().equals(StudyMethod.SENSITIVITY.word());
        return !around && covers(solve, written.get(StudyFields.VARY)) ? "varies this" : "";
    }

    private boolean refersToIt(Value value) {
        return Reference.within(value)
                .anyMatch(
                        reference -> reference.isParameter() && reference.name().equals(name));
    }

    /** Tells whether some overrides replace the parameter itself, or each field of a scenario in which it stands. */
    private boolean covers(Cell solve, @Nullable Value overrides) {
        List<String> keys =
                StartingValues.entries(overrides).stream().map(Value.Entry::key).toList();
        if (keys.isEmpty() || keys.contains(name)) {
            return !keys.isEmpty();
        }
        String solved = definitions.written(solve).nearest(SolveFields.SCENARIO).text();
        List<String> places = new ArrayList<>();
        for (Cell cell : definitions.notebook().body()) {
            if (definitions.upstream(solve).contains(cell.id())) {
                boolean own = cell.role() == Role.SCENARIO && cell.name().equals(solved);
                collectPlaces(definitions.written(cell), own ? "" : cell.label() + ".", places);
            }
        }
        return !places.isEmpty()
                && places.stream()
                        .allMatch(place -> keys.stream()
                                .anyMatch(key -> !definitions.hasParameter(key) && place.startsWith(key + ".")));
    }

    private void collectPlaces(Value value, String prefix, List<String> places) {
        if (value instanceof Value.Mapping mapping) {
            mapping.entries().forEach(entry -> collectPlaces(entry.value(), prefix + entry.key() + ".", places));
        } else if (value instanceof Value.Items items) {
            IntStream.range(0, items.values().size())
                    .forEach(index -> collectPlaces(items.values().get(index), prefix + index + ".", places));
        } else if (refersToIt(value)) {
            places.add(prefix);
        }
    }
}
