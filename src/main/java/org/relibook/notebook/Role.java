package org.relibook.notebook;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relibook.notebook.fields.RequirementFields;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.markdown.Fence;
import org.relibook.notebook.markdown.FencedFields;

/**
 * A role says what a cell is for, such as parameters, a scenario or a chart. Code that holds for any cell with
 * some trait asks for that trait, as with {@link #isRun} or {@link #givesTables}.
 *
 * <p>To add a kind of cell, declare it here with its language and traits. Its name in lower case becomes the word in its
 * fence. The compiler then points at each switch that has to say what the cell does: which fields it has, how it is
 * evaluated, shown and first filled in. Put the class that reads its fields in {@code notebook.cells}, and list it in the
 * menu of {@code CellTemplates}. A new kind of model is not a new role, but a {@code ModelKind}.
 */
public enum Role {
    /** The header is the front matter. Every notebook starts with one, which may be empty. */
    HEADER("yaml"),
    TEXT("markdown"),
    PARAMS("yaml"),
    SCENARIO("yaml", Trait.NAMED, Trait.MODEL, Trait.CODE),
    DATA("csv", Trait.NAMED, Trait.MODEL, Trait.TABLES),
    SOLVE("yaml", Trait.NAMED, Trait.MODEL, Trait.CODE, Trait.TABLES, Trait.RUN, Trait.FORM),
    STUDY("yaml", Trait.NAMED, Trait.MODEL, Trait.CODE, Trait.TABLES, Trait.RUN, Trait.FORM),
    REQUIREMENTS("yaml", Trait.NAMED, Trait.MODEL, Trait.CODE, Trait.TABLES, Trait.FORM),
    CHART("yaml", Trait.FORM, Trait.VIEW),
    TABLE("yaml", Trait.FORM, Trait.VIEW),
    QUESTION("yaml", Trait.NAMED),
    PICTURE("base64", Trait.NAMED, Trait.MODEL);

    private enum Trait {
        NAMED,
        MODEL,
        CODE,
        TABLES,
        RUN,
        FORM,
        VIEW
    }

    private static final List<Role> FENCED =
            Stream.of(values()).filter(role -> role != HEADER && role != TEXT).toList();

    private final String language;

    @SuppressWarnings("ImmutableEnumChecker") // Set.of gives an unmodifiable set.
    private final Set<Trait> traits;

    Role(String language, Trait... traits) {
        this.language = language;
        this.traits = Set.of(traits);
    }

    /** Returns the roles that a fence can give. */
    public static List<Role> fenced() {
        return FENCED;
    }

    /** Returns the roles that pass a test, in the order in which messages list them: those that are run come first. */
    public static Role[] matching(Predicate<Role> test) {
        return FENCED.stream()
                .filter(test)
                .sorted(Comparator.comparing(role -> !role.isRun()))
                .toArray(Role[]::new);
    }

    /** Returns the role of the block that a fence opens, or {@link #TEXT} if it is not a cell. */
    static Role of(Fence fence, List<String> linesAfter) {
        Role role = namedBy(fence);
        if (role == PICTURE) {
            return PictureCells.opensCell(fence, linesAfter) ? role : TEXT;
        }
        Set<String> fields = role.identifyingFields();
        return fields.isEmpty()
                        || (fence.word(0).equals(role.language) && FencedFields.hasAny(fence, linesAfter, fields))
                ? role
                : TEXT;
    }

    /** Returns the role that a fence's second word names, or {@link #TEXT} if there is none. */
    static Role namedBy(Fence fence) {
        return possibleFor(fence).stream()
                .filter(role -> role.word().equals(fence.word(1)))
                .findFirst()
                .orElse(TEXT);
    }

    /**
     * The first release took a fence with one of the later roles for text. So that its notebooks keep their meaning, such a
     * block is a cell only if it has one of these fields. The first release's own roles have none.
     */
    Set<String> identifyingFields() {
        return switch (this) {
            case STUDY -> StudyFields.names();
            case TABLE -> Set.of("data");
            case REQUIREMENTS -> Set.copyOf(RequirementFields.ALL.names());
            case HEADER, TEXT, PARAMS, SCENARIO, DATA, SOLVE, CHART, QUESTION, PICTURE -> Set.of();
        };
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
        return traits.contains(Trait.NAMED);
    }

    /** Tells whether the cell is part of the model, so that results and answers depend on its text. */
    public boolean describesModel() {
        return traits.contains(Trait.MODEL);
    }

    /** Tells whether the cell's text is code, which readers can unfold to see how a result came about. */
    public boolean isCode() {
        return traits.contains(Trait.CODE);
    }

    /** Tells whether the cell gives tables, which charts and `$cell.table.column` can use. */
    public boolean givesTables() {
        return traits.contains(Trait.TABLES);
    }

    /** Tells whether the cell is run on the pool, so that it can be stale, show progress and be stopped. */
    public boolean isRun() {
        return traits.contains(Trait.RUN);
    }

    /** Tells whether the cell can be edited in a form as well as in its text. */
    public boolean hasForm() {
        return traits.contains(Trait.FORM);
    }

    /** Tells whether the cell only shows another cell's table, as a chart does. It may have a name and a live title. */
    public boolean isView() {
        return traits.contains(Trait.VIEW);
    }

    /** Lists the roles that a fence could name. `picture` is a common word, so it counts only after its own language. */
    static List<Role> possibleFor(Fence fence) {
        return fenced().stream()
                .filter(role -> role != PICTURE || role.language.equals(fence.word(0)))
                .toList();
    }

    /** Tells whether a cell holds the contents of a file, in which nothing refers to a parameter or to another cell. */
    public boolean holdsFile() {
        return this == DATA || this == PICTURE;
    }
}
