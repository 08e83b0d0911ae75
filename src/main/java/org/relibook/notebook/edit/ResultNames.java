package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relibook.expression.Expression;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.TextCells;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.markdown.LiveText;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.Reference;
import org.relibook.notebook.yaml.Replacement;
import org.relibook.notebook.yaml.WrittenScalar;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/** This class finds the names of one cell's figures in the live text, references and measures of others, and rewrites their rows. */
public final class ResultNames {
    /** A new start puts {@code keys} in the place of the first {@code dropped} steps after the table's name. */
    record NewStart(int dropped, List<String> keys) {}

    /** A use is one name in a text. Its steps start with the cell and the table, and their positions are indices. */
    private record Use(List<Name.Segment> steps) {
        List<String> afterTable() {
            return steps.stream().skip(2).map(Name.Segment::text).toList();
        }
    }

    private final Definitions definitions;
    private final Cell owner;

    public ResultNames(Definitions definitions, Cell owner) {
        this.definitions = definitions;
        this.owner = owner;
    }

    /** Lists the cells with a name whose steps after the table pass a test. */
    public List<Cell> users(Predicate<List<String>> test) {
        return others().filter(cell -> Stream.concat(
                                inText(cell).stream(),
                                inScalars(cell).values().stream().flatMap(List::stream))
                        .map(Use::afterTable)
                        .anyMatch(test))
                .toList();
    }

    /** Of two cells with one name, references mean the first. */
    Stream<Cell> others() {
        return definitions.notebook().named(owner.name()).equals(Optional.of(owner))
                ? definitions.notebook().body().stream()
                        .filter(cell -> !cell.equals(owner) && !cell.role().holdsFile())
                : Stream.empty();
    }

    /** Returns the replacements in a cell's source that give its names the starts that {@code rule} finds for them. */
    List<Replacement> rewrite(Cell cell, Function<List<String>, Optional<NewStart>> rule) {
        List<Replacement> changes = new ArrayList<>(replacements(cell.source(), inText(cell), rule));
        inScalars(cell)
                .forEach((scalar, uses) ->
                        changes.addAll(inSource(cell, scalar, replacements(scalar.text(), uses, rule))));
        return changes;
    }

    /** The table's name is written again, since a replacement in YAML cannot be of nothing. */
    private static List<Replacement> replacements(
            String text, List<Use> uses, Function<List<String>, Optional<NewStart>> rule) {
        List<Replacement> changes = new ArrayList<>();
        for (Use use : uses) {
            rule.apply(use.afterTable()).ifPresent(start -> {
                Name.Segment table = use.steps().get(1);
                StringBuilder spelled = new StringBuilder(text.substring(table.start(), table.end()));
                start.keys().forEach(key -> spelled.append('.').append(Name.spelled(key, false)));
                changes.add(new Replacement(
                        table.start(), use.steps().get(1 + start.dropped()).end(), spelled.toString()));
            });
        }
        return changes;
    }

    /** A scalar keeps its layout, unless YAML would act on a mark in the new text. Then it goes between quotation marks. */
    static List<Replacement> inSource(Cell cell, Value scalar, List<Replacement> inText) {
        if (inText.isEmpty()) {
            return List.of();
        }
        String wanted = Replacement.apply(scalar.text(), inText);
        Span span = scalar.span();
        List<Replacement> quoted = List.of(new Replacement(
                YamlText.offset(cell.source(), span.line(), span.column()),
                YamlText.offset(cell.source(), span.endLine(), span.endColumn()),
                YamlText.quote(wanted)));
        return WrittenScalar.find(cell.source(), scalar).stream()
                .flatMap(written -> Stream.of(written.inSource(inText), quoted))
                .filter(changes ->
                        Checked.of(cell.withSource(Replacement.apply(cell.source(), changes))::parseFields)
                                .optional()
                                .stream()
                                .flatMap(CellRenamer::scalars)
                                .anyMatch(value -> value.text().equals(wanted)))
                .findFirst()
                .orElse(List.of());
    }

    private List<Use> inText(Cell cell) {
        return cell.role() == Role.TEXT ? inLiveText(TextCells.liveText(cell), 0) : List.of();
    }

    private Map<Value, List<Use>> inScalars(Cell cell) {
        Map<Value, List<Use>> uses = new HashMap<>();
        Value.Mapping written = definitions.written(cell);
        CellRenamer.scalars(written)
                .filter(value -> Reference.of(value) != null)
                .forEach(value -> uses.put(
                        value,
                        use(Reference.segments(value.text().substring(1)), index -> index + 1)
                                .toList()));
        definitions
                .references()
                .liveFields(cell)
                .forEach(field -> uses.put(field.written(), inLiveText(field.text(), field.offset())));
        // A study solves its own cell one point at a time, without that cell's cases and sweep.
        if (cell.role() != Role.STUDY
                || !written.nearest(StudyFields.SOLVE).text().equals(owner.name())) {
            definitions.references().measures(cell).forEach(measure -> {
                String text = measure.written().text();
                uses.put(
                        measure.written(),
                        Expression.namesIn(text).stream()
                                .filter(name -> !measure.ownNames().contains(name))
                                .flatMap(name -> use(name.segments(), index -> text.offsetByCodePoints(0, index)))
                                .toList());
            });
        }
        return uses;
    }

    private List<Use> inLiveText(LiveText text, int offset) {
        return text.placeholders().stream()
                .flatMap(placeholder -> placeholder.names().stream()
                        .flatMap(name -> use(
                                name.segments(),
                                index -> offset
                                        + placeholder.measureStart()
                                        + placeholder.measure().offsetByCodePoints(0, index))))
                .toList();
    }

    private Stream<Use> use(List<Name.Segment> steps, IntUnaryOperator place) {
        return steps.size() > 2 && steps.get(0).text().equals(owner.name())
                ? Stream.of(new Use(steps.stream()
                        .map(step -> new Name.Segment(
                                step.text(), place.applyAsInt(step.start()), place.applyAsInt(step.end())))
                        .toList()))
                : Stream.empty();
    }
}
