package org.relibook.solver;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A language is the notation of a kind whose scenarios are not written in YAML. Such a kind's fields are {@link
 * #FIELDS}.
 */
public interface Language {
    String SOURCE = "source";
    String CONSTANTS = "constants";

    Shape.Group FIELDS = Shape.Group.of(
            Field.required(SOURCE, Shape.TEXT, "The cell's text."),
            Field.optional(
                    CONSTANTS,
                    new Shape.Named(Shape.ANYTHING),
                    "The values of constants, from parameters and overrides."));

    /** A constant is a name that can be given a value from outside. It is {@code open} if the text gives it none. */
    record Constant(String name, boolean open, Shape shape) {}

    /**
     * A constant value is the number that a text gives one of its constants.
     *
     * @param derived whether the text defines it by other constants
     * @param place where it is defined, counted from the start of the model, or of the questions if {@code inQuestions}
     */
    record ConstantValue(String name, double value, boolean derived, boolean inQuestions, Span place) {}

    record Word(String text, String help) {}

    /** Returns the language's name, which is the first word of a cell's fence. */
    String name();

    /** Lists the extensions of files that hold a model. */
    List<String> extensions();

    /** Lists the extensions of files that hold questions about a model. */
    List<String> questionExtensions();

    /** Names the solve cell's field that holds the questions. */
    String questionField();

    /** Lists the constants of the model and of the questions, or gives nothing if the text cannot be read. */
    Optional<List<Constant>> constants(String model, String questions);

    /**
     * Lists the numbers that the constants come to when some are {@code given} from outside. Those that have none, or
     * whose text is wrong, are left out.
     */
    default List<ConstantValue> constantValues(String model, String questions, Map<String, Value> given) {
        return List.of();
    }

    /** Lists the words that completion offers in the questions, or if those are null, in the model. */
    List<Word> words(String model, @Nullable String questions);

    /** Returns questions with which a new solve cell can start. */
    String firstQuestions(String model);
}
