package org.relibook.notebook;

import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.yaml.Yaml;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * A cell is one block of a notebook: its front matter, some Markdown, or a fenced block with a role. {@code source} has
 * plain line feeds and no fence. {@code verbatim} is the stretch of the file that it came from, blank lines after it
 * included, and is dropped once the cell is edited. An indented cell's is written afresh instead, since the
 * indent may be what keeps it in a list. {@code mark} is the {@link MarkLine} above the cell as the file has it, with
 * its line end and any blank lines after it, and is empty if there is none.
 */
public record Cell(
        String id,
        Role role,
        String language,
        String name,
        String source,
        boolean collapsed,
        @Nullable String verbatim,
        String mark) {
    public static final String NAME = "[\\p{L}\\p{Nd}_]+";
    private static final Pattern VALID_NAME = Pattern.compile(NAME);

    public static Cell create(Role role, String language, String name, String source) {
        return new Cell(UUID.randomUUID().toString(), role, language, name, source, false, null, "");
    }

    public static Cell create(Role role, String name, String source) {
        return create(role, role.language(), name, source);
    }

    public static boolean isName(String name) {
        return VALID_NAME.matcher(name).matches();
    }

    public Cell withSource(String text) {
        return text.equals(source) ? this : edited(name, text);
    }

    public Cell withName(String newName) {
        return edited(newName, source);
    }

    private Cell edited(String newName, String text) {
        Cell plain = new Cell(id, role, language, newName, text, collapsed, null, mark);
        return verbatim == null
                ? plain
                : new Cell(
                        id, role, language, newName, text, collapsed, NotebookFile.indentedLike(verbatim, plain), mark);
    }

    public Cell withCollapsed(boolean hidden) {
        return new Cell(id, role, language, name, source, hidden, verbatim, mark);
    }

    public Cell withId(String newId) {
        return new Cell(newId, role, language, name, source, collapsed, verbatim, mark);
    }

    public Show show() {
        return MarkLine.read(mark);
    }

    public Cell withShow(Show wanted) {
        if (wanted == show()) {
            return this;
        }
        String line = wanted == Show.SHOWN ? "" : NotebookFile.lineAbove(this, MarkLine.of(wanted));
        return new Cell(id, role, language, name, source, collapsed, verbatim, line);
    }

    /**
     * Parses the source as YAML fields. References are not resolved.
     *
     * @throws ProblemException if the source is not a YAML mapping
     */
    public Value.Mapping parseFields() {
        return Yaml.mapping(id, source, role.allowsYamlTags());
    }

    /** Returns the cell's name, or its role if it has none. */
    public String label() {
        return name.isEmpty() ? role.word() : name;
    }

    /** The opening fence, where a problem with the cell as a whole is reported. */
    public Span fenceSpan() {
        return Span.at(id, 0, 1);
    }
}
