package org.relibook.notebook;

import java.util.List;
import java.util.Locale;

/** What a cell is for. */
public enum Role {
    /** The front matter. Every notebook starts with one, which may be empty. */
    HEADER("yaml"),
    TEXT("markdown"),
    PARAMS("yaml"),
    SCENARIO("yaml"),
    DATA("csv"),
    SOLVE("yaml"),
    CHART("yaml"),
    QUESTION("yaml");

    private final String language;

    Role(String language) {
        this.language = language;
    }

    /** The roles that a fence can give. */
    public static List<Role> fenced() {
        return List.of(PARAMS, SCENARIO, DATA, SOLVE, CHART, QUESTION);
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String language() {
        return language;
    }

    public boolean needsName() {
        return this == SCENARIO || this == DATA || this == SOLVE || this == QUESTION;
    }
}
