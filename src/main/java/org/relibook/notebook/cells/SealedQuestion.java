package org.relibook.notebook.cells;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;

/** This class removes and restores a question's answer, which the server keeps under the key in the `sealed` field. */
public final class SealedQuestion {
    static final String FIELD = "sealed";
    static final Shape.Group FIELDS = new Shape.Group(Stream.concat(
                    Question.FIELDS.fields().stream().filter(field -> isShown(field.name())),
                    Stream.of(Field.required(FIELD, Shape.TEXT, "The key to the answer, which the server keeps.")))
            .toList());

    private SealedQuestion() {}

    static boolean isShown(String field) {
        return Set.of("prompt", "choices", "unit", "hint").contains(field);
    }

    /** The key of a cell that is sealed. */
    public static Optional<String> key(Cell cell) {
        Value.Mapping fields = fields(cell);
        return Optional.ofNullable(fields.get("answer") == null ? fields.get(FIELD) : null)
                .map(Value::text);
    }

    /** What is asked, as text: while this stays the same, so does the question. */
    public static String wording(Cell cell) {
        return write(fields(cell).filter(field -> isShown(field) && !field.equals("hint")));
    }

    /** Written afresh from the fields that may be shown, so that no comment or misspelt field gives the answer away. */
    public static Cell seal(Cell cell, String key) {
        Value.Mapping fields = fields(cell);
        String shown = fields.get("prompt") == null
                ? "prompt: This question is not ready yet."
                : write(fields.filter(SealedQuestion::isShown));

        return cell.withSource(shown + "\n" + FIELD + ": " + YamlText.quote(key));
    }

    /** The text of a question that asks what a sealed cell asks, and has the answer that {@code source} has. */
    public static String unseal(Cell sealed, String source) {
        return write(fields(sealed).filter(SealedQuestion::isShown)) + "\n"
                + write(AnswerKey.fields(source).filter(field -> !isShown(field)));
    }

    /** The question that {@code source} gives in the place of a sealed cell, with that notebook's values and results. */
    public static Question open(Definitions definitions, Cell sealed, String source, ResultLookup results) {
        Cell whole = sealed.withSource(source);
        Notebook notebook = definitions.notebook().map(cell -> cell.id().equals(sealed.id()) ? whole : cell);
        return Question.of(definitions.after(notebook), whole, results);
    }

    private static Value.Mapping fields(Cell cell) {
        return AnswerKey.fields(cell.source());
    }

    static String write(Value.Mapping fields) {
        return fields.entries().stream()
                .map(entry -> YamlText.quote(entry.key()) + ": " + YamlText.write(entry.value()))
                .collect(Collectors.joining("\n"));
    }
}
