package org.relibook.notebook.study;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.Name;
import org.relibook.notebook.Role;
import org.relibook.notebook.fields.StudyFields;
import org.relibook.notebook.measure.Measure;
import org.relibook.notebook.measure.MeasureScope;
import org.relibook.notebook.plan.PointResolver;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.notebook.resolve.RowKeys;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Digest;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Result;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Value;

/**
 * This class says what the names in a study's measures stand for. A table of the studied cell is the one that was just
 * solved, and an overridden key has its value at that point. Every other name means what it does anywhere in the notebook.
 */
final class StudyMeasures {
    /** A table is hashed once, however often the notebook is evaluated. */
    private static final Cache<Table, String> DIGESTS =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private final Definitions definitions;
    private final PointResolver<?> resolver;
    private final String solve;
    private final List<String> tables;
    private final List<Measure> measures;

    /** These are the varied keys that start with the name of a table. */
    private final Set<String> keys;

    StudyMeasures(Definitions definitions, PointResolver<?> resolver, Value.Mapping written) {
        this.definitions = definitions;
        this.resolver = resolver;
        solve = resolver.cell().name();
        tables = resolver.analysis().tables().stream().map(TableShape::name).toList();
        keys = Stream.ofNullable(written.get(StudyFields.VARY))
                .flatMap(vary -> SwingReader.keys(vary).stream())
                .map(Value.Entry::key)
                .filter(key -> key.contains(".") && tables.contains(key.substring(0, key.indexOf('.'))))
                .collect(Collectors.toSet());
        measures = written.filter(StudyFields.MEASURING::contains).entries().stream()
                .flatMap(entry -> texts(entry.value()).stream())
                .map(Measure::parse)
                .toList();
    }

    /** Lists the texts of a field. In square brackets, YAML cuts a text at the commas of a call, so those are joined again. */
    static List<Value> texts(@Nullable Value field) {
        if (!(field instanceof Value.Items items)) {
            return field == null ? List.of() : List.of(field);
        }
        List<Value> texts = new ArrayList<>();
        for (Value item : items.values()) {
            Value last = texts.isEmpty() ? null : texts.get(texts.size() - 1);
            if (last != null && count(last, '(') > count(last, ')')) {
                Span start = last.span();
                Span both = new Span(
                        start.cell(),
                        start.line(),
                        start.column(),
                        item.span().endLine(),
                        item.span().endColumn());
                texts.set(texts.size() - 1, Value.Scalar.of(last.text() + ", " + item.text(), both));
            } else {
                texts.add(item);
            }
        }
        return texts;
    }

    private static long count(Value value, char bracket) {
        return value.text().chars().filter(character -> character == bracket).count();
    }

    /** Returns the steps from the table's name on, or null if the name is not one of the studied cell's results. */
    private @Nullable List<Name.Segment> ownSteps(Name name) {
        List<Name.Segment> steps = name.segments();
        if (StudyFields.startsWithTable(name, solve, tables::contains)) {
            // A field and a table may have one name, as in `paths.0.ber`.
            return !keys.isEmpty() && keys.contains(name.text()) ? null : steps;
        }
        return name.isDotted() && steps.get(0).text().equals(solve) ? steps.subList(1, steps.size()) : null;
    }

    /** Returns the scope of one point, which has these overrides and gave this result. */
    MeasureScope scope(Supplier<List<Value.Entry>> overrides, Result solved) {
        return (name, place) -> {
            List<Name.Segment> steps = ownSteps(name);
            if (steps == null) {
                return outside(name, place, overrides.get());
            }
            Table table = Scope.table(resolver.cell(), solved, steps.get(0).text(), place);
            List<String> rest = new ArrayList<>();
            steps.subList(1, steps.size()).forEach(step -> rest.add(step.text()));
            return MeasureScope.Meaning.of(ResultColumn.of(table.name(), RowKeys.ofOnePoint(table), rest, place));
        };
    }

    private static @Nullable Value override(List<Value.Entry> overrides, Name name) {
        String first = name.segments().get(0).text();
        for (int index = overrides.size() - 1; index >= 0; index--) {
            Value.Entry entry = overrides.get(index);
            if (entry.key().startsWith(first) && entry.key().equals(name.text())) {
                return entry.value();
            }
        }
        return null;
    }

    private MeasureScope.Meaning outside(Name name, Span place, List<Value.Entry> overrides) {
        Scope parameters = resolver.scope(overrides);
        String first = name.segments().get(0).text();
        Value overridden = definitions.hasParameter(name.text()) ? null : override(overrides, name);
        if (overridden != null) {
            return MeasureScope.Meaning.of(parameters.resolve(overridden));
        }
        if (definitions.notebook().named(first).isEmpty() && !definitions.hasParameter(name.text())) {
            throw new ProblemException(place, name.isDotted() ? unknownTable(first) : unknownWord(first));
        }
        return MeasureScope.of(definitions, resolver.results(), parameters).find(name, place);
    }

    private String unknownTable(String word) {
        List<String> known = new ArrayList<>(tables);
        known.addAll(definitions.notebook().names(Role.matching(Role::givesTables)));
        return "`" + solve + "` has no table `" + word + "`, and no cell has that name; "
                + Spelling.advice(word, Spelling.nearest(word, known).isPresent() ? known : tables);
    }

    private String unknownWord(String word) {
        if (tables.contains(word)) {
            return "`" + word + "` is a table; add a column, as in `" + word + ".column`";
        }
        return "`" + word + "` is neither a parameter nor a key that this study sets; "
                + Spelling.nearest(word, definitions.parameterNames())
                        .map(name -> "did you mean `" + name + "`? For")
                        .orElse("for")
                + " a result, name its table too, as in `" + fullName(word) + "`";
    }

    /** Guesses what a bare word means: a column if some table has it, or else a row if the first table's rows have names. */
    private String fullName(String word) {
        List<TableShape> shapes = resolver.analysis().tables();
        TableShape first = shapes.get(0);
        String column = first.indexOf("name") < 0
                ? ""
                : first.columns().stream()
                        .filter(each -> each.numeric() && !each.key())
                        .map(each -> "." + each.name())
                        .findFirst()
                        .orElse("");
        return shapes.stream()
                .filter(shape -> shape.indexOf(word) >= 0)
                .map(shape -> shape.name() + "." + word)
                .findFirst()
                .orElse(first.name() + "." + word + column);
    }

    /** Spells all that the measures take from outside the solved point, for the study's key. It also checks their names. */
    String outsideValues(List<Value.Entry> overrides) {
        StringBuilder text = new StringBuilder();
        for (Measure measure : measures) {
            for (Name name : measure.names()) {
                List<Name.Segment> steps = ownSteps(name);
                if (steps != null) {
                    requireTable(steps.get(0).text(), measure.place(name));
                    continue;
                }
                MeasureScope.Meaning meaning = outside(name, measure.place(name), overrides);
                ResultColumn column = meaning.column();
                Value value = meaning.value();
                text.append(
                                column == null
                                        ? requireNonNull(value).canonical() + value.text()
                                        : DIGESTS.get(column.table(), StudyMeasures::digest)
                                                + column.keys().leading())
                        .append(';');
            }
        }
        return text.toString();
    }

    private void requireTable(String table, Span place) {
        if (!tables.contains(table)) {
            throw new ProblemException(
                    place, "`" + solve + "` has no table `" + table + "`; " + Spelling.advice(table, tables));
        }
    }

    private static String digest(Table table) {
        String digest = Digest.hex(table.shape().names().toString());
        StringBuilder rows = new StringBuilder();
        for (int row = 0; row < table.rows(); row++) {
            for (int column = 0; column < table.columns().size(); column++) {
                String value = table.text(row, column);
                rows.append(value.length()).append(':').append(value);
            }
            if (rows.length() > 65_536 || row == table.rows() - 1) {
                digest = Digest.hex(digest + rows);
                rows.setLength(0);
            }
        }
        return digest;
    }

    List<String> parameters() {
        return measures.stream()
                .flatMap(measure -> measure.names().stream())
                .map(Name::text)
                .filter(definitions::hasParameter)
                .toList();
    }

    /** Warns of slips in the measures, and of one that nothing in the study can move. */
    List<Problem> warnings(Set<String> varied) {
        List<Problem> warnings = new ArrayList<>();
        for (Measure measure : measures) {
            warnings.addAll(measure.ambiguities());
            if (measure.names().stream()
                    .noneMatch(name -> ownSteps(name) != null || !name.isDotted() || varied.contains(name.text()))) {
                warnings.add(new Problem(
                        measure.span(),
                        "this uses no result of `" + solve
                                + "`, which is the only cell that the study solves again, so it cannot move; name one of its tables, such as `"
                                + tables.get(0) + "`"));
            }
        }
        return warnings;
    }
}
