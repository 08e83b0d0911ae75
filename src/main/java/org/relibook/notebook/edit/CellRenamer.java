package org.relibook.notebook.edit;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.resolve.CellReference;
import org.relibook.notebook.resolve.ReferenceFields;
import org.relibook.notebook.resolve.ReferenceIndex;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Models;
import org.relibook.solver.Span;

/** This class rewrites every reference to a cell when that cell is renamed. */
final class CellRenamer {
    /** These are the kinds that every server and command runs with. They are loaded once. */
    static final Models INSTALLED = Models.installed();

    private static final String NAME_START = "(?<![\\p{L}\\p{Nd}_$.&*])";
    private static final String NAME_END = "(?![\\p{L}\\p{Nd}_])";
    private static final String LIST = "\\[[^\\[\\]]*+]|(?:-[ \\t][^\\n]*+\\s*+)++";

    private final Cell target;
    private final String name;
    private final String old;
    private final Models models;
    private final ReferenceIndex index;
    private final Pattern mention;

    private CellRenamer(Notebook notebook, Models models, Cell target, String name) {
        this.target = target;
        this.name = name;
        this.models = models;
        old = Pattern.quote(target.name());
        index = ReferenceIndex.of(notebook, models);
        // A data cell's table has the cell's name.
        String table = target.role() == Role.DATA ? "(?:\\." + old + NAME_END + ")?" : "";
        mention = Pattern.compile(NAME_START + old + NAME_END + table);
    }

    /** Rewrites the references to {@code target}. The cell itself keeps its name. */
    static Notebook follow(Notebook notebook, Models models, Cell target, String name) {
        CellRenamer renamer = new CellRenamer(notebook, models, target, name);
        boolean startsPaths = target.role() == Role.SCENARIO && renamer.isUsedByAScenario(notebook);
        return notebook.map(user -> user.language().equals("yaml") && user.role() != Role.HEADER
                ? user.withSource(renamer.rewrite(user, startsPaths))
                : user);
    }

    /** Only then does a path that starts with the name lead into this scenario, and not into a field of that name. */
    private boolean isUsedByAScenario(Notebook notebook) {
        for (Cell cell : notebook.body()) {
            if (cell.role() != Role.CHART && references(cell).anyMatch(CellReference::isInlined)) {
                return true;
            }
            if (cell.role() == Role.SCENARIO
                    && cell.language().equals("yaml")
                    && !isReadable(cell)
                    && !inUnreadable(cell.source()).equals(cell.source())) {
                return true;
            }
        }
        return false;
    }

    private Stream<CellReference> references(Cell user) {
        return index.names(user).stream().filter(reference -> reference.refersTo(target));
    }

    private static boolean isReadable(Cell cell) {
        return Checked.of(cell::parseFields).optional().isPresent();
    }

    private String rewrite(Cell user, boolean startsPaths) {
        String source = isReadable(user)
                ? inPlaces(
                        user.source(), references(user).map(CellReference::span).toList())
                : inUnreadable(user.source());
        String table = target.role() == Role.DATA ? "(?:\\." + old + "(?=\\.))?" : "";
        source = source.replaceAll("\\$" + old + table + "(?=\\.)", "\\$" + name);
        if (startsPaths) {
            // A swept path is a column too, in a chart and in a reference to a result.
            source = source.replaceAll(
                    "(\\$" + Cell.NAME + "\\." + Cell.NAME + "\\.)" + old + "(?=\\.\\p{L})", "$1" + name);
            if (user.role().isRun() || user.role() == Role.CHART) {
                source = source.replaceAll(NAME_START + old + "(?=\\.\\p{L})", name);
            }
        }
        return source;
    }

    private String inPlaces(String source, List<Span> places) {
        return YamlText.replaceEach(
                source, places, text -> mention.matcher(text).replaceFirst(name));
    }

    /** A cell with a syntax error follows a new name too, as far as its text shows where one stands. */
    private String inUnreadable(String source) {
        String fields = String.join(
                "|",
                ReferenceFields.naming(target.role(), models).stream()
                        .map(Pattern::quote)
                        .toList());
        if (fields.isEmpty()) {
            return source;
        }
        return Pattern.compile("((?<!\\w)(?:" + fields + ")[\"']?:\\s+)(" + LIST + "|[^\\s,}]++)")
                .matcher(source)
                .replaceAll(field -> Matcher.quoteReplacement(
                        field.group(1) + mention.matcher(field.group(2)).replaceAll(name)));
    }
}
