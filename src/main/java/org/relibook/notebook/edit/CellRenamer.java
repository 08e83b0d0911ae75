package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.cells.Renaming;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.resolve.CellReference;
import org.relibook.notebook.resolve.LiveField;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.resolve.ReferenceFields;
import org.relibook.notebook.resolve.ReferenceIndex;
import org.relibook.notebook.yaml.Replacement;
import org.relibook.notebook.yaml.WrittenScalar;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Models;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class rewrites every reference to a cell when that cell is renamed. */
final class CellRenamer {
    /** These are the kinds that every server and command runs with. They are loaded once. */
    static final Models INSTALLED = Models.installed();

    private static final String NAME_START = "(?<![\\p{L}\\p{Nd}_$.&*])";
    private static final String NAME_END = "(?![\\p{L}\\p{Nd}_])";
    private static final String LIST = "\\[[^\\[\\]]*+]|(?:-[ \\t][^\\n]*+\\s*+)++";

    /** This finds a reference to a result where no parsed value shows it: in a comment, or in a cell with a syntax error. */
    private static final Pattern REFERENCE =
            Pattern.compile("(?<!\\$)\\$" + Cell.NAME + "\\.(?:(?<=\\.)\"[^\"\\n]*+\"|[^\\s,\\]}'\"$])*+");

    private final Notebook notebook;
    private final Cell target;
    private final String name;
    private final String old;
    private final Models models;
    private final ReferenceIndex index;
    private final Pattern mention;
    private final boolean startsPaths;
    private final Renaming renaming;

    private CellRenamer(Notebook notebook, Models models, Cell target, String name) {
        this.notebook = notebook;
        this.target = target;
        this.name = name;
        this.models = models;
        old = Pattern.quote(target.name());
        index = ReferenceIndex.of(notebook, models);
        // A data cell's table has the cell's name.
        String table = target.role() == Role.DATA ? "(?:\\." + old + NAME_END + ")?" : "";
        mention = Pattern.compile(NAME_START + old + NAME_END + table);
        startsPaths = target.role() == Role.SCENARIO && isUsedByAScenario();
        renaming = new Renaming(
                Map.of(target.name(), target.withName(name)),
                (cell, before, after) -> startsPaths && hasPath(cell, before));
    }

    /** Rewrites the references to {@code target}. The cell itself keeps its name. */
    static Notebook follow(Notebook notebook, Models models, Cell target, String name) {
        CellRenamer renamer = new CellRenamer(notebook, models, target, name);
        return notebook.map(user -> {
            List<Replacement> changes = renamer.changes(user);
            return changes.isEmpty() ? user : user.withSource(Replacement.apply(user.source(), changes));
        });
    }

    /** Only then does a path that starts with the name lead into this scenario, and not into a field of that name. */
    private boolean isUsedByAScenario() {
        for (Cell cell : notebook.body()) {
            if (!cell.role().isView() && references(cell).anyMatch(CellReference::isInlined)) {
                return true;
            }
            if (cell.role() == Role.SCENARIO
                    && cell.language().equals("yaml")
                    && !isReadable(cell)
                    && !inUnreadableFields(cell.source()).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a path into the scenario is a column or a row of a cell, and not a row's key followed by a column. */
    private boolean hasPath(String cell, String path) {
        Cell owner = notebook.named(cell).orElse(null);
        if (owner != null && !owner.role().isRun()) {
            return false;
        }
        Value.Mapping fields =
                owner == null ? null : Checked.of(owner::parseFields).value();
        if (owner != null && fields != null && (owner.role() == Role.SOLVE || fields.get(StudyFields.VARY) != null)) {
            return StudyFields.keys(fields).contains(path);
        }
        // The cell does not list its paths, so any that goes on with a field of the scenario counts.
        String field = path.split("\\.", -1)[1];
        return Checked.of(target::parseFields)
                .optional()
                .map(scenario -> scenario.get("kind"))
                .flatMap(kind -> models.find(kind.text()))
                .map(kind -> kind.fields().field(field).isPresent())
                .orElse(true);
    }

    private Stream<CellReference> references(Cell user) {
        return index.names(user).stream().filter(reference -> reference.refersTo(target));
    }

    private static boolean isReadable(Cell cell) {
        return Checked.of(cell::parseFields).optional().isPresent();
    }

    private List<Replacement> changes(Cell user) {
        if (user.role() == Role.TEXT) {
            return renaming.inLiveText(TextCells.liveText(user));
        }
        if (!user.language().equals("yaml") || user.role() == Role.HEADER) {
            return List.of();
        }
        String source = user.source();
        List<Replacement> changes = new ArrayList<>();
        // These are the stretches that have been read by their own grammar, and that no pattern may touch again.
        BitSet settled = new BitSet();
        Value.Mapping fields = Checked.of(user::parseFields).value();
        if (fields == null) {
            changes.addAll(inUnreadableFields(source));
            changes.addAll(inUnreadableMeasures(user));
        } else {
            inTexts(user, fields).forEach((value, inText) -> {
                settled.set(start(source, value.span()), end(source, value.span()));
                if (!inText.isEmpty()) {
                    WrittenScalar.find(source, value).ifPresent(scalar -> changes.addAll(scalar.inSource(inText)));
                }
            });
            references(user)
                    .map(CellReference::span)
                    .filter(span -> !settled.get(start(source, span)))
                    .forEach(span -> mentions(source, start(source, span), end(source, span))
                            .limit(1)
                            .forEach(changes::add));
        }
        for (MatchResult found : REFERENCE.matcher(source).results().toList()) {
            if (!settled.get(found.start())) {
                settled.set(found.start(), found.end());
                renaming.inReference(found.group()).forEach(change -> changes.add(change.movedBy(found.start())));
            }
        }
        if (startsPaths && (user.role().isRun() || user.role().isView())) {
            // A path is a key under `set`, `sweep` and `vary`, and a column in a chart.
            Pattern.compile(NAME_START + old + "(?=\\.\\p{L})")
                    .matcher(source)
                    .results()
                    .filter(found -> !settled.get(found.start()))
                    .forEach(found -> changes.add(new Replacement(found.start(), found.end(), name)));
        }
        return changes;
    }

    /** Returns each reference, measure and piece of prose in a cell, with the replacements in its text. */
    private Map<Value, List<Replacement>> inTexts(Cell user, Value.Mapping fields) {
        Map<Value, List<Replacement>> changes = new HashMap<>();
        for (Value.Entry entry : fields.entries()) {
            boolean prose = LiveField.mayBeLive(user.role(), fields, entry.key());
            scalars(entry.value()).forEach(value -> {
                if (Reference.of(value) != null) {
                    changes.put(value, renaming.inReference(value.text()));
                } else if (prose) {
                    changes.put(value, List.of());
                }
            });
        }
        index.liveFields(user).forEach(field -> changes.put(field.written(), renaming.inField(field)));
        // The swept columns in a table cell's `where` are those of the cell that it shows.
        Value data = user.role() == Role.TABLE ? fields.get("data") : null;
        String owner = data == null ? user.name() : data.text().split("\\.", 2)[0];
        index.measures(user)
                .forEach(measure -> changes.put(
                        measure.written(), renaming.inMeasure(measure.written().text(), owner, measure.ownNames())));
        return changes;
    }

    static Stream<Value> scalars(Value value) {
        if (value instanceof Value.Items items) {
            return items.values().stream().flatMap(CellRenamer::scalars);
        }
        return value instanceof Value.Mapping mapping
                ? mapping.entries().stream().flatMap(entry -> scalars(entry.value()))
                : Stream.of(value);
    }

    private static int start(String source, Span span) {
        return YamlText.offset(source, span.line(), span.column());
    }

    private static int end(String source, Span span) {
        return Math.max(start(source, span), YamlText.offset(source, span.endLine(), span.endColumn()));
    }

    private Stream<Replacement> mentions(String source, int start, int end) {
        return mention.matcher(source)
                .region(start, end)
                .results()
                .map(found -> new Replacement(found.start(), found.end(), name));
    }

    /** Without its YAML, the whole text of a cell is taken for one measure, or for one piece of prose. */
    private List<Replacement> inUnreadableMeasures(Cell user) {
        if (user.role() == Role.STUDY || user.role() == Role.REQUIREMENTS) {
            // A reference with `$` is renamed by its own rule, which needs no quotation marks.
            return renaming.inMeasure(user.source(), user.name(), List.of()).stream()
                    .filter(change -> !user.source().startsWith("$", change.start() - 1))
                    .toList();
        }
        return user.role().isView() || user.role() == Role.QUESTION
                ? renaming.inLiveText(TextCells.liveText(user.source()))
                : List.of();
    }

    /** A cell with a syntax error follows a new name too, as far as its text shows where one stands. */
    private List<Replacement> inUnreadableFields(String source) {
        String fields = String.join(
                "|",
                ReferenceFields.naming(target.role(), models).stream()
                        .map(Pattern::quote)
                        .toList());
        if (fields.isEmpty()) {
            return List.of();
        }
        return Pattern.compile("((?<!\\w)(?:" + fields + ")[\"']?:\\s+)(" + LIST + "|[^\\s,}]++)")
                .matcher(source)
                .results()
                .flatMap(field -> mentions(source, field.start(2), field.end(2)))
                .toList();
    }
}
