package org.relibook.solver;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** For a kind whose scenarios are text in a language of their own, and not YAML. Its fields are {@link #FIELDS}. */
public interface Language {
    String SOURCE = "source";
    String CONSTANTS = "constants";

    Shape.Group FIELDS = Shape.Group.of(
            Field.required(SOURCE, Shape.TEXT, "The cell's text."),
            Field.optional(
                    CONSTANTS,
                    new Shape.Named(Shape.ANYTHING),
                    "The values of constants, from parameters and overrides."));

    /** {@code open} is whether the text leaves it without a value. */
    record Constant(String name, boolean open, Shape shape) {}

    record Word(String text, String help) {}

    /** The first word of a cell's fence. */
    String name();

    /** Of files that hold a model. */
    List<String> extensions();

    /** Of files that hold questions about one. */
    List<String> questionExtensions();

    /** The solve cell's field that holds the questions. */
    String questionField();

    /** Those of the model and of the questions; empty if the text cannot be read. */
    Optional<List<Constant>> constants(String model, String questions);

    /** What could be typed: in the questions, or if those are null, in the model. */
    List<Word> words(String model, @Nullable String questions);

    /** Something to start a solve cell with. */
    String firstQuestions(String model);
}
