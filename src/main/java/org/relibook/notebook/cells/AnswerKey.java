package org.relibook.notebook.cells;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Field;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * An answer key is the whole text of a question, answer included, kept apart from its notebook. It knows the cells that
 * it refers to by their ids, which copies share, so it still fits a notebook in which one of them has been renamed.
 *
 * @param cellIds the id of each cell that {@code source} refers to, by the name that it has there
 */
public record AnswerKey(String source, Map<String, String> cellIds) {
    private static final Set<String> GRADING_FIELDS = Set.of("answer", "tolerance", "tolerance_pct");
    private static final Set<String> WORDING_FIELDS = Set.of("prompt", "choices", "unit");

    /** A field that has changed. Where it is missing, its text is empty. */
    public record Difference(String field, String before, String after) {
        /** Tells whether the change alters what is asked. */
        public boolean rewords() {
            return WORDING_FIELDS.contains(field);
        }

        /** Whether it can change a mark. */
        public boolean affectsMarks() {
            return GRADING_FIELDS.contains(field);
        }

        /** Whether those who try the question may not see it. */
        public boolean concealed() {
            return !SealedQuestion.isShown(field);
        }
    }

    public AnswerKey {
        cellIds = Map.copyOf(cellIds);
    }

    /** For a question whose text is {@code source} in that notebook. */
    public static AnswerKey of(String source, Notebook notebook) {
        Map<String, String> ids = new TreeMap<>();
        Reference.within(fields(source))
                .filter(reference -> !reference.isParameter())
                .forEach(reference ->
                        notebook.named(reference.name()).ifPresent(cell -> ids.put(cell.name(), cell.id())));
        return new AnswerKey(source, ids);
    }

    /** The text, with the names that its cells have in that notebook. */
    public String sourceIn(Notebook notebook) {
        boolean sameNames = cellIds.keySet().stream()
                .allMatch(name -> renamed(name, notebook).isEmpty());
        return sameNames ? source : SealedQuestion.write((Value.Mapping) withCurrentNames(fields(source), notebook));
    }

    private Optional<Cell> renamed(String name, Notebook notebook) {
        return Optional.ofNullable(cellIds.get(name))
                .flatMap(notebook::find)
                .filter(cell -> !cell.name().equals(name));
    }

    private Value withCurrentNames(Value value, Notebook notebook) {
        if (value instanceof Value.Items items) {
            return new Value.Items(
                    items.values().stream()
                            .map(item -> withCurrentNames(item, notebook))
                            .toList(),
                    items.span());
        }
        if (value instanceof Value.Mapping mapping) {
            return new Value.Mapping(
                    mapping.entries().stream()
                            .map(entry -> new Value.Entry(
                                    entry.key(), entry.keySpan(), withCurrentNames(entry.value(), notebook)))
                            .toList(),
                    mapping.span());
        }
        Reference reference = Reference.of(value);
        if (reference == null || reference.isParameter()) {
            return value;
        }
        return renamed(reference.name(), notebook)
                .<Value>map(cell -> {
                    // A data cell's table has the cell's name, and may be left out.
                    String table = reference.name() + ".";
                    String path = cell.role() == Role.DATA && reference.path().startsWith(table)
                            ? reference.path().substring(table.length())
                            : reference.path();
                    return Value.Scalar.of("$" + cell.name() + "." + path, value.span());
                })
                .orElse(value);
    }

    /** How {@code later}, a question's text in that notebook, differs from this. Layout, comments and renames do not count. */
    public List<Difference> differences(String later, Notebook notebook) {
        Value.Mapping before = fields(sourceIn(notebook));
        Value.Mapping after = fields(later);
        return Stream.of(Question.FIELDS.fields().stream().map(Field::name).toList(), before.keys(), after.keys())
                .flatMap(keys -> keys.stream())
                .distinct()
                .map(field -> new Difference(field, text(before, field), text(after, field)))
                .filter(difference -> !difference.before().equals(difference.after()))
                .toList();
    }

    private static String text(Value.Mapping fields, String field) {
        Value value = fields.get(field);
        return value == null ? "" : value instanceof Value.Scalar ? value.text() : YamlText.write(value);
    }

    /** Returns the prompt as written, or an empty text if there is none. */
    public String prompt() {
        return text(fields(source), "prompt");
    }

    /** The fields that decide a mark and take their value from the notebook, in which it may differ for each student. */
    public Set<String> variableFields() {
        return fields(source).entries().stream()
                .filter(entry ->
                        GRADING_FIELDS.contains(entry.key()) || entry.key().equals("choices"))
                .filter(entry -> Reference.within(entry.value()).findAny().isPresent())
                .map(Value.Entry::key)
                .collect(Collectors.toSet());
    }

    /** Parses a question's fields. A text that cannot be read has none. */
    static Value.Mapping fields(String source) {
        return Checked.of(() -> Yaml.mapping("", source, false))
                .optional()
                .orElse(new Value.Mapping(List.of(), Span.at("", 0, 1)));
    }
}
