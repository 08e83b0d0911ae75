package org.relibook.notebook;

import java.util.List;
import java.util.Locale;
import org.relibook.notebook.markdown.Fence;

/** A role says what a cell is for, such as parameters, a scenario or a chart. */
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

    /** Returns the role that a fence's second word names, or {@link #TEXT} if the block is not a cell. */
    static Role of(Fence fence) {
        return fenced().stream()
                .filter(role -> role.word().equals(fence.word(1)))
                .findFirst()
                .orElse(TEXT);
    }

    /** Other programs' front matter has YAML tags, as in R Markdown's `date: !r Sys.Date()`. */
    public boolean allowsYamlTags() {
        return this == HEADER;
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
