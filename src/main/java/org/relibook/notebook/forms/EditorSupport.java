package org.relibook.notebook.forms;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.Role;
import org.relibook.notebook.cells.Chart;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.FieldPath;
import org.relibook.notebook.resolve.RowKeys;
import org.relibook.notebook.yaml.YamlCursor;
import org.relibook.notebook.yaml.YamlText;
import org.relibook.solver.Field;
import org.relibook.solver.Language;
import org.relibook.solver.ModelKind;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Shape;
import org.relibook.solver.Span;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/** This class works out what may be written in a cell, for completion, help on hover, and forms. */
public final class EditorSupport {
    /** {@code insert} replaces the word before the cursor. */
    public record Suggestion(String label, String insert, String detail, String help) {}

    public record Suggestions(int from, List<Suggestion> options) {}

    private static final Pattern NAME_BEFORE_CURSOR =
            Pattern.compile("[\\p{L}_](?:[\\p{L}\\p{N}_.]|\"[^\"\\n]*+\"?)*+$");

    private final Definitions definitions;
    private final Function<Cell, Optional<Result>> latest;

    /** {@code latest} gives a cell's last result, stale or not. */
    public EditorSupport(Definitions definitions, Function<Cell, Optional<Result>> latest) {
        this.definitions = definitions;
        this.latest = latest;
    }

    /** Returns what can be done with the number at a path in a cell. {@code newSolve} writes a solve cell for a scenario. */
    public InputOffers inputAt(Cell cell, List<String> path, UnaryOperator<Cell> newSolve) {
        return new InputOffers(this, definitions, cell, path, newSolve);
    }

    /** Returns the keys that the form of a solve cell, or of a study, offers under `set`, `cases` and `sweep`. */
    public OverrideOffers overrides(Cell cell) {
        Optional<Cell> solve =
                cell.role() == Role.SOLVE ? Optional.of(cell) : studies().solveOf(definitions.written(cell));
        return new OverrideOffers(definitions, studies(), solve.orElse(null), cell.role() == Role.SOLVE);
    }

    /** Returns offers of no key at all, which cost nothing to make. */
    public OverrideOffers noOverrides() {
        return new OverrideOffers(definitions, studies(), null, false);
    }

    public OverrideEdits overrideEdits(Cell cell, OverrideOffers offers) {
        return new OverrideEdits(definitions, cell, offers);
    }

    /** A cell that is still to be added has no result. */
    Optional<Result> latest(Cell cell) {
        return definitions.notebook().find(cell.id()).flatMap(latest);
    }

    public StudyOffers studies() {
        return new StudyOffers(definitions, latest);
    }

    /** {@code text} is the cell as the editor has it, which may be ahead of the notebook. */
    public Suggestions complete(Cell cell, String text, int offset) {
        YamlCursor cursor = YamlCursor.at(text, offset);
        Optional<List<Language.Word>> words = words(cell, text, cursor);
        if (words.isPresent()) {
            int from = offset;
            while (from > 0
                    && (Character.isLetterOrDigit(text.charAt(from - 1))
                            || "_\"".indexOf(text.charAt(from - 1)) >= 0)) {
                from--;
            }
            return new Suggestions(
                    from,
                    words.get().stream()
                            .map(word -> new Suggestion(word.text().strip(), word.text(), "", word.help()))
                            .toList());
        }
        Shape shape = FieldPath.shapeAt(shape(cell, text), cursor.path());
        List<Suggestion> options = new ArrayList<>();
        if (text.startsWith("$", cursor.from())) {
            // A key such as a property may hold marks that YAML would act on.
            references(text.substring(cursor.from(), offset))
                    .forEach(name -> options.add(new Suggestion(
                            name, name.matches(".*([,\\[\\]{}]|: | #).*") ? YamlText.quote(name) : name, "", "")));
            return new Suggestions(cursor.from(), options);
        }
        if (isInMeasure(cell, cursor)) {
            return measures(cell, text, offset);
        }
        for (Shape form : shape == null ? List.<Shape>of() : Shape.forms(shape)) {
            if (form instanceof Shape.Group group && cursor.atKey()) {
                group.fields()
                        .forEach(field -> options.add(
                                new Suggestion(field.name(), field.name() + ": ", field.unit(), help(field))));
            } else if (form instanceof Shape.Choice choice) {
                choice.options().forEach(option -> options.add(new Suggestion(option, YamlText.quote(option), "", "")));
            } else if (form instanceof Shape.Scenario || form instanceof Shape.Data || form == Shape.CellName.PICTURE) {
                new FormFields(this, definitions)
                        .targets(form)
                        .forEach(name -> options.add(new Suggestion(name, name, "", "")));
            } else if (form instanceof Shape.Flag) {
                Stream.of("true", "false").forEach(option -> options.add(new Suggestion(option, option, "", "")));
            }
        }
        return new Suggestions(cursor.from(), options.stream().distinct().toList());
    }

    private static boolean isInMeasure(Cell cell, YamlCursor cursor) {
        return cell.role() == Role.STUDY
                ? !cursor.path().isEmpty()
                        && StudyFields.MEASURING.contains(cursor.path().get(0))
                : cell.role() == Role.REQUIREMENTS && cursor.path().size() > 1;
    }

    /** After a bracket, a whole column is wanted, and so it is offered without `min` or `max` round it. */
    private Suggestions measures(Cell cell, String text, int offset) {
        Matcher name = NAME_BEFORE_CURSOR.matcher(text).region(text.lastIndexOf('\n', offset - 1) + 1, offset);
        int from = name.find() ? name.start() : offset;
        boolean inBrackets = text.startsWith("(", from - 1);
        Stream<String> measures = studies().offers(cell, studies().solveNamed(field(text, StudyFields.SOLVE))).stream()
                .map(MeasureOffers.Offer::measure)
                .map(measure -> inBrackets ? measure.replaceFirst("^m(?:in|ax)\\((.*)\\)$", "$1") : measure);
        return new Suggestions(
                from,
                Stream.concat(measures, definitions.parameterNames().stream())
                        .map(measure -> new Suggestion(measure, measure, "", ""))
                        .toList());
    }

    /** Empty unless the cursor is in a model, or in questions, of a language of their own. */
    private Optional<List<Language.Word>> words(Cell cell, String text, YamlCursor cursor) {
        if (cell.role() == Role.SCENARIO) {
            return language(cell).map(language -> language.words(text, null));
        }
        return definitions
                .notebook()
                .named(field(text, "scenario"))
                .filter(scenario -> cell.role() == Role.SOLVE)
                .flatMap(scenario -> language(scenario)
                        .filter(language -> cursor.path().indexOf(language.questionField()) == 0)
                        .map(language -> language.words(scenario.source(), text)));
    }

    private Optional<Language> language(Cell scenario) {
        return definitions.models().speaking(scenario.language()).flatMap(ModelKind::language);
    }

    /** A top-level field's value, from text that may not be readable as a whole. */
    private static String field(String text, String name) {
        Matcher line =
                Pattern.compile("(?m)^" + name + ": *[\"']?([^\\s\"'#]+)").matcher(text);
        return line.find() ? line.group(1) : "";
    }

    /** Help on the field whose name, or the parameter whose reference, is at {@code offset}. */
    public Optional<String> explain(Cell cell, String text, int offset) {
        YamlCursor cursor = YamlCursor.at(text, offset);
        String word = text.substring(cursor.from()).split("[^\\p{L}\\p{Nd}_.$-]", 2)[0];
        if (offset > cursor.from() + word.length()) {
            return Optional.empty();
        }
        if (word.startsWith("$")) {
            return Checked.of(() -> definitions.parameter(word.substring(1), cell.fenceSpan()))
                    .optional()
                    .map(value -> "`" + word + "` is `" + value.text() + "`.");
        }
        Shape shape = FieldPath.shapeAt(shape(cell, text), cursor.path());
        return Optional.ofNullable(cursor.atKey() ? shape : null)
                .flatMap(FieldPath::group)
                .flatMap(group -> group.field(word))
                .map(EditorSupport::help);
    }

    private static String help(Field field) {
        boolean plain = field.shape() instanceof Shape.Anything
                || (field.shape() instanceof Shape.Choice choice
                        && choice.options().isEmpty());
        return field.help() + (plain ? "" : " Takes " + field.summary() + ".");
    }

    private List<String> references(String typed) {
        List<String> names = new ArrayList<>();
        definitions.parameterNames().forEach(name -> names.add("$" + name));
        for (Cell cell : definitions.notebook().body()) {
            for (Table table : latest.apply(cell).map(Result::tables).orElse(List.of())) {
                MeasureOffers.names(RowKeys.of(definitions, cell, table), "$" + tableName(cell, table) + ".", typed)
                        .forEach(names::add);
            }
        }
        return names;
    }

    private static String tableName(Cell cell, Table table) {
        return cell.role() == Role.DATA ? cell.name() : cell.name() + "." + table.name();
    }

    /** Every table that there is, by the name that a chart gives it. */
    public Map<String, Table> tables() {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (Cell cell : definitions.notebook().body()) {
            for (Table table : latest.apply(cell).map(Result::tables).orElse(List.of())) {
                tables.put(tableName(cell, table), table);
            }
        }
        return tables;
    }

    /** The table that a chart's `data` means. */
    public Optional<Table> table(String data) {
        return Checked.of(() -> Chart.table(
                        definitions, data, definitions.notebook().header().fenceSpan(), this::result))
                .optional();
    }

    private Result result(Cell cell, Span place) {
        return latest.apply(cell).orElseThrow(() -> new ProblemException(place, "not solved yet"));
    }

    /** Whether a chart cell, which may have other text than in the notebook, fits its table. */
    boolean canDraw(Cell chart) {
        return Checked.of(() -> Chart.inputs(definitions, chart.parseFields(), this::result)
                        .chart())
                .optional()
                .isPresent();
    }

    /**
     * Returns the fields of a cell that has a form, with choices in place of free text wherever the notebook offers some. The cell may
     * have other text than in the notebook.
     */
    public Shape.Group form(Cell cell) {
        Value.Mapping written = definitions.isReadable(cell)
                ? definitions.written(cell)
                : Checked.of(cell::parseFields).optional().orElse(definitions.written(cell));
        UnaryOperator<String> given = field ->
                Optional.ofNullable(written.get(field)).map(Value::text).orElse("");
        return FieldPath.group(new FormFields(this, definitions).shape(cell, given))
                .orElse(Shape.Group.of());
    }

    private Shape shape(Cell cell, String text) {
        return new FormFields(this, definitions).shape(cell, name -> field(text, name));
    }
}
