package org.relibook.notebook.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
import org.relibook.notebook.resolve.Scenario;
import org.relibook.notebook.resolve.ScenarioConstants;
import org.relibook.notebook.resolve.SolveFields;
import org.relibook.notebook.yaml.Replacement;
import org.relibook.notebook.yaml.WrittenScalar;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Span;
import org.relibook.solver.Value;

/**
 * This class renames a parameter wherever it is named: in references, overrides, measures and live text, in the columns that
 * a sweep of it gives, and in the text of a model whose constant takes its value.
 */
public final class ParameterRenamer {
    /** This record tells which names a cell's scenario leaves to parameters. */
    public record OpenConstants(Definitions definitions) {
        /** Tells whether a scenario, solve or study cell has a constant of that name without a value. */
        public boolean has(Cell cell, String name) {
            Value.Mapping written = definitions.written(cell);
            if (cell.role() == Role.STUDY) {
                return definitions
                        .notebook()
                        .named(written.nearest(StudyFields.SOLVE).text())
                        .filter(solve -> solve.role() == Role.SOLVE && has(solve, name))
                        .isPresent();
            }
            return (cell.role() == Role.SCENARIO || cell.role() == Role.SOLVE)
                    && Checked.of(() -> cell.role() == Role.SCENARIO
                                    ? new ScenarioConstants(
                                            Scenario.of(definitions, cell), written.filter(key -> false))
                                    : new ScenarioConstants(SolveFields.scenario(definitions, cell), written))
                            .optional()
                            .stream()
                            .flatMap(constants -> constants.all().stream())
                            .anyMatch(constant ->
                                    constant.open() && constant.name().equals(name));
        }
    }

    private static final Set<String> COLUMN_FIELDS = Set.of("x", "y", "series", "band", "where", "columns", "sort");

    private final Definitions definitions;
    private final String old;
    private final String name;
    private final Cell cell;
    private final List<Replacement> changes = new ArrayList<>();

    private ParameterRenamer(Definitions definitions, String old, String name, Cell cell) {
        this.definitions = definitions;
        this.old = old;
        this.name = name;
        this.cell = cell;
    }

    /** @throws InvalidEditException if some cell would then no longer use the parameter, or would mean something else */
    public static Edit rename(Definitions definitions, String old, String name) {
        List<Edit> edits = new ArrayList<>();
        for (Cell cell : definitions.notebook().body()) {
            String source = cell.role().holdsFile() || !cell.source().contains(old)
                    ? cell.source()
                    : new ParameterRenamer(definitions, old, name, cell).renamed();
            if (!source.equals(cell.source())) {
                edits.add(new Edit.SetSource(cell.id(), cell.source(), source));
            }
        }
        Edit all = new Edit.Batch(edits);
        Definitions after = definitions.after(all.apply(definitions.notebook()));
        for (Cell cell : definitions.notebook().body()) {
            if (definitions.uses(cell, old)
                    != after.uses(after.notebook().find(cell.id()).orElseThrow(), name)) {
                throw clash(cell, name);
            }
        }
        return all;
    }

    private static InvalidEditException clash(Cell cell, String name) {
        return new InvalidEditException("Not renamed: `" + name + "` would mean something else in `" + cell.label()
                + "`. Choose another name.");
    }

    private static Pattern word(String word) {
        return Pattern.compile(
                "(?<![\\p{L}\\p{Nd}_])(?<![^.]\\.)" + Pattern.quote(word) + "(?![\\p{L}\\p{Nd}_]|\\.\\p{L})");
    }

    private String renamed() {
        Value.Mapping written = definitions.written(cell);
        if (cell.role() == Role.TEXT) {
            changes.addAll(inLiveText(TextCells.liveText(cell)));
        } else if (cell.language().equals("yaml") && !definitions.isReadable(cell)) {
            Pattern.compile("(?<=\\$)" + word(old))
                    .matcher(cell.source())
                    .results()
                    .forEach(found -> changes.add(new Replacement(found.start(), found.end(), name)));
        }
        Reference.within(written).forEach(this::inReference);
        definitions
                .references()
                .liveFields(cell)
                .forEach(field -> inScalar(
                        field.written(),
                        inLiveText(field.text()).stream()
                                .map(change -> change.movedBy(field.offset()))
                                .toList()));
        definitions
                .references()
                .measures(cell)
                .forEach(measure -> inScalar(
                        measure.written(),
                        Expression.namesIn(measure.written().text()).stream()
                                .flatMap(used -> inName(measure.written().text(), used))
                                .toList()));
        if (cell.role() == Role.PARAMS) {
            inKeys(written);
        } else if (cell.role().isRun()) {
            Stream.of("set", "sweep", StudyFields.VARY).map(written::get).forEach(this::inKeys);
            if (written.get("cases") instanceof Value.Mapping cases) {
                cases.entries().forEach(each -> inKeys(each.value()));
            }
        } else if (cell.role().isView()
                && hasColumn(written.nearest("data").text().split("\\.", 2)[0])) {
            written.filter(COLUMN_FIELDS::contains).entries().forEach(entry -> inColumns(entry.value()));
        }
        if (cell.role() != Role.STUDY && new OpenConstants(definitions).has(cell, old)) {
            inModel(written);
        }
        return Replacement.apply(cell.source(), changes);
    }

    /** A cell that sweeps or varies the parameter has a column or a row of its name. */
    private boolean hasColumn(String owner) {
        return definitions
                .notebook()
                .named(owner)
                .filter(found -> found.role().isRun())
                .map(definitions::written)
                .filter(fields -> StudyFields.keys(fields.filter(Set.of("sweep", StudyFields.VARY)::contains))
                                .contains(old)
                        || (fields.get(StudyFields.VARY) == null && fields.get(StudyFields.METHOD) != null))
                .isPresent();
    }

    private void inReference(Reference reference) {
        if (reference.isParameter() && reference.name().equals(old)) {
            inSpan(reference.span(), word(old));
        } else if (!reference.isParameter() && hasColumn(reference.name())) {
            inSpan(reference.span(), Pattern.compile("(?<=\\.)" + Pattern.quote(old) + "(?![\\p{L}\\p{Nd}_])"));
        }
    }

    private List<Replacement> inLiveText(LiveText text) {
        return text.placeholders().stream()
                .flatMap(placeholder -> placeholder.names().stream()
                        .flatMap(used -> inName(placeholder.measure(), used))
                        .map(change -> change.movedBy(placeholder.measureStart())))
                .toList();
    }

    private Stream<Replacement> inName(String measure, Name used) {
        List<Name.Segment> steps = used.segments();
        return steps.stream()
                .skip(!used.isDotted() ? 0 : hasColumn(steps.get(0).text()) ? 2 : steps.size())
                .filter(step -> step.text().equals(old))
                .map(step -> new Replacement(
                        measure.offsetByCodePoints(0, step.start()), measure.offsetByCodePoints(0, step.end()), name));
    }

    private void inScalar(Value scalar, List<Replacement> inText) {
        if (!inText.isEmpty()) {
            WrittenScalar.find(cell.source(), scalar).ifPresent(found -> changes.addAll(found.inSource(inText)));
        }
    }

    private void inKeys(@Nullable Value group) {
        if (group instanceof Value.Mapping mapping) {
            mapping.entries().stream()
                    .filter(entry -> entry.key().equals(old))
                    .forEach(entry -> inSpan(entry.keySpan(), word(old)));
        } else if (group instanceof Value.Items items) {
            items.values().forEach(this::inKeys);
        } else if (group != null && group.text().equals(old)) {
            inSpan(group.span(), word(old));
        }
    }

    private void inColumns(Value value) {
        if (value instanceof Value.Mapping) {
            inKeys(value);
        } else {
            inSpan(value.span(), word(old));
        }
    }

    /** A constant gets the parameter of its own name, so the model's text must follow. */
    private void inModel(Value.Mapping written) {
        List<Span> texts = new ArrayList<>();
        if (cell.role() == Role.SOLVE) {
            SolveFields.scenario(definitions, cell)
                    .kind()
                    .language()
                    .map(language -> written.get(language.questionField()))
                    .ifPresent(questions -> texts.add(questions.span()));
        } else if (cell.language().equals("yaml")) {
            written.filter(key -> !key.equals("kind"))
                    .entries()
                    .forEach(entry -> texts.add(entry.value().span()));
        } else {
            texts.add(new Span(cell.id(), 1, 1, Integer.MAX_VALUE, 1));
        }
        for (Span text : texts) {
            if (matcher(text, word(name)).results().anyMatch(found -> !isInComment(found.start()))) {
                throw clash(cell, name);
            }
            inSpan(text, word(old));
        }
    }

    private boolean isInComment(int offset) {
        String line = cell.source().substring(cell.source().lastIndexOf('\n', offset) + 1, offset);
        return line.contains("//") || line.contains("#");
    }

    private void inSpan(Span span, Pattern pattern) {
        matcher(span, pattern)
                .results()
                .forEach(found -> changes.add(new Replacement(found.start(), found.end(), name)));
    }

    private Matcher matcher(Span span, Pattern pattern) {
        int start = YamlText.offset(cell.source(), span.line(), span.column());
        return pattern.matcher(cell.source())
                .region(start, Math.max(start, YamlText.offset(cell.source(), span.endLine(), span.endColumn())));
    }
}
