package org.relibook.notebook.cells;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.LiveField;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.Replacement;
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
        Value.Mapping fields = fields(source);
        Stream<List<Name.Segment>> references = Reference.within(fields)
                .map(reference ->
                        Reference.segments(reference.name() + (reference.isParameter() ? "" : "." + reference.path())));
        Stream<List<Name.Segment>> live = LiveField.in(Role.QUESTION, fields).stream()
                .flatMap(field -> field.text().placeholders().stream())
                .flatMap(placeholder -> placeholder.names().stream())
                .map(Name::segments);
        Stream.concat(references, live)
                .filter(steps -> steps.size() > 1)
                .flatMap(steps -> cellsIn(steps, notebook))
                .forEach(cell -> ids.put(cell.name(), cell.id()));
        return new AnswerKey(source, ids);
    }

    /** A dotted name starts with a cell, and a path in it may start with a scenario. */
    private static Stream<Cell> cellsIn(List<Name.Segment> steps, Notebook notebook) {
        return Stream.concat(
                notebook.named(steps.get(0).text()).stream(),
                steps.stream()
                        .skip(2)
                        .flatMap(step -> notebook.named(step.text().split("\\.", 2)[0]).stream())
                        .filter(cell -> cell.role() == Role.SCENARIO));
    }

    /** The text, with the names that its cells have in that notebook. */
    public String sourceIn(Notebook notebook) {
        Renaming renaming = Renaming.into(notebook, cellIds);
        if (renaming.changesNothing()) {
            return source;
        }
        Value.Mapping fields = fields(source);
        Map<Value, List<Replacement>> live = new HashMap<>();
        LiveField.in(Role.QUESTION, fields).forEach(field -> live.put(field.written(), renaming.inField(field)));
        return SealedQuestion.write((Value.Mapping) changed(
                fields,
                value -> Reference.of(value) == null
                        ? live.getOrDefault(value, List.of())
                        : renaming.inReference(value.text())));
    }

    private static Value changed(Value value, Function<Value, List<Replacement>> changes) {
        if (value instanceof Value.Items items) {
            return new Value.Items(
                    items.values().stream().map(item -> changed(item, changes)).toList(), items.span());
        }
        if (value instanceof Value.Mapping mapping) {
            return new Value.Mapping(
                    mapping.entries().stream()
                            .map(entry ->
                                    new Value.Entry(entry.key(), entry.keySpan(), changed(entry.value(), changes)))
                            .toList(),
                    mapping.span());
        }
        List<Replacement> replacements = changes.apply(value);
        return replacements.isEmpty()
                ? value
                : Value.Scalar.of(Replacement.apply(value.text(), replacements), value.span());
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
