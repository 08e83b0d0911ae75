package org.relibook.notebook.fields;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.relibook.solver.Shape;

/** A study method is one of the four questions that a study cell can ask, with the fields and tables that it has. */
public enum StudyMethod {
    SENSITIVITY("What matters most?", "inputs"),
    GOAL("What value do I need?", "goal", "points"),
    OPTIMISE("What is best?", "best", "points"),
    UNCERTAINTY("How sure is it?", "summary", "inputs", "samples");

    private final String question;

    @SuppressWarnings("ImmutableEnumChecker") // List.of gives an unmodifiable list.
    private final List<String> tables;

    StudyMethod(String question, String... tables) {
        this.question = question;
        this.tables = List.of(tables);
    }

    public static Optional<StudyMethod> named(String word) {
        return Stream.of(values()).filter(method -> method.word().equals(word)).findFirst();
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String question() {
        return question;
    }

    public List<String> tableNames() {
        return tables;
    }

    /** Returns the fields that this method adds to {@link StudyFields#COMMON}. */
    public Shape.Group fields() {
        return switch (this) {
            case SENSITIVITY -> StudyFields.SENSITIVITY;
            case GOAL -> StudyFields.GOAL;
            case OPTIMISE -> StudyFields.OPTIMISE;
            case UNCERTAINTY -> StudyFields.UNCERTAINTY;
        };
    }
}
