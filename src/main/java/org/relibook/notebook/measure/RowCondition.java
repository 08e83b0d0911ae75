package org.relibook.notebook.measure;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Expression;
import org.relibook.expression.Name;
import org.relibook.expression.NameLookup;
import org.relibook.expression.Relation;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.notebook.resolve.ResultLookup;
import org.relibook.notebook.resolve.RowKeys;
import org.relibook.notebook.resolve.Scope;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Table;
import org.relibook.solver.Value;

/**
 * A row condition is a comparison that picks rows of a table, such as {@code loss > 2 * mean(loss)}. A column's name stands
 * for its value in the row, and within an aggregate for the whole column. Equal conditions pick the same rows.
 *
 * @param others what the names stand for that are no columns
 */
public record RowCondition(Table table, Value written, Map<String, MeasureScope.Meaning> others) {
    /** Measures have no texts, so a comparison of a column with a text has a grammar of its own. */
    private static final Pattern TEXT_COMPARISON = Pattern.compile("(?s)([^=!<>]++)(==?|!=)(.+)");

    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*)\\1");
    private static final int MAX_NAMES_COMPARED = 1000;

    /** An aggregate beside a row's own value is worked out again for each row. */
    private static final long MAX_AGGREGATED_ROWS = 4_000_000;

    private record TextComparison(int column, boolean equal, String wanted) {}

    private record Sides(Side left, Relation relation, Side right) {}

    /**
     * Looks up the names in a comparison. A column comes before a parameter of the same name.
     *
     * @throws ProblemException if it is no comparison, or if a name stands for nothing
     * @throws ResultLookup.Pending if it names a result that is still to come
     */
    public static RowCondition of(Table table, Value written, Definitions definitions, ResultLookup results) {
        MeasureScope scope = MeasureScope.of(definitions, results);
        Map<String, MeasureScope.Meaning> others = new HashMap<>();
        TextComparison text = textComparison(table, written);
        if (text != null) {
            if (definitions.hasParameter(text.wanted())) {
                Value value = new Scope(definitions, results).parameter(text.wanted(), written.span());
                others.put(text.wanted(), MeasureScope.Meaning.of(value));
            }
            return new RowCondition(table, written, others);
        }
        Measure.parseComparison(withoutPerCent(written));
        Measure whole = Measure.parse(withoutPerCent(written));
        for (Name name : whole.names()) {
            if (table.shape().indexOf(name.path()) >= 0) {
                continue;
            }
            String first = name.segments().get(0).text();
            boolean known = name.isDotted()
                    ? definitions
                            .notebook()
                            .named(first)
                            .filter(cell -> cell.role().givesTables())
                            .isPresent()
                    : definitions.hasParameter(first);
            if (known) {
                others.put(name.text(), scope.find(name, whole.place(name)));
            } else if (table.shape().match(name.path()) < 0) {
                List<String> names = new ArrayList<>(table.shape().names());
                names.addAll(definitions.parameterNames());
                throw new ProblemException(
                        whole.place(name),
                        "`" + name.text() + "` is neither a column of `" + table.name() + "` nor a parameter; "
                                + Spelling.advice(name.path(), names));
            }
        }
        return new RowCondition(table, written, others);
    }

    private static Value withoutPerCent(Value written) {
        return PerCentLimit.in(written).map(PerCentLimit::withoutSign).orElse(written);
    }

    private static @Nullable TextComparison textComparison(Table table, Value written) {
        Matcher parts = TEXT_COMPARISON.matcher(written.text());
        if (!parts.matches()) {
            return null;
        }
        String name = unquoted(parts.group(1).strip());
        String wanted = parts.group(3).strip();
        int column = name.matches("[\\p{L}\\p{N}_. ]+")
                ? table.shape().match(name)
                : table.shape().indexOf(name);
        boolean textual = column >= 0
                && (!table.columns().get(column).numeric() || wanted.equals("true") || wanted.equals("false"));
        return textual ? new TextComparison(column, !parts.group(2).equals("!="), wanted) : null;
    }

    private static String unquoted(String text) {
        Matcher quoted = QUOTED.matcher(text);
        return quoted.matches() ? quoted.group(2) : text;
    }

    /**
     * Returns the rows that pass. One in which a side has no value does not.
     *
     * @throws ProblemException if a side is no number
     */
    public List<Integer> rows() {
        TextComparison text = textComparison(table, written);
        return IntStream.range(0, table.rows())
                .filter(text == null ? byNumbers() : byText(text))
                .boxed()
                .toList();
    }

    private IntPredicate byText(TextComparison text) {
        int other = table.shape().indexOf(text.wanted());
        MeasureScope.Meaning parameter = others.get(text.wanted());
        String wanted = parameter == null
                ? unquoted(text.wanted())
                : requireNonNull(parameter.value()).text();
        IntPredicate same = row -> table.text(row, text.column()).equals(other < 0 ? wanted : table.text(row, other));
        Column column = table.columns().get(text.column());
        // A verdict may well be missing from every row, but a name that is missing has been misspelt.
        boolean isName = !wanted.equals("true") && !wanted.equals("false") && other < 0;
        if (isName && table.rows() > 0 && IntStream.range(0, table.rows()).noneMatch(same)) {
            List<String> held = IntStream.range(0, table.rows())
                    .mapToObj(row -> table.text(row, text.column()))
                    .distinct()
                    .limit(MAX_NAMES_COMPARED)
                    .toList();
            if (column.key() || Spelling.nearest(wanted, held).isPresent()) {
                throw new ProblemException(
                        written.span(),
                        "no row has `" + Spelling.shortened(wanted) + "` as its `" + column.name() + "`; "
                                + Spelling.advice(wanted, held));
            }
        }
        return text.equal() ? same : same.negate();
    }

    /** Warns of a comparison that may not mean what it seems to, such as that of a probability with 99. */
    public List<Problem> warnings() {
        if (textComparison(table, written) != null) {
            return List.of();
        }
        List<Problem> warnings =
                new ArrayList<>(Measure.parse(withoutPerCent(written)).ambiguities());
        Sides sides = sides();
        sides.left().beyondProbability(sides.right()).ifPresent(warnings::add);
        sides.right().beyondProbability(sides.left()).ifPresent(warnings::add);
        return warnings;
    }

    private IntPredicate byNumbers() {
        Sides sides = sides();
        return row ->
                sides.relation().compare(sides.left().at(row), sides.right().at(row)) == 1;
    }

    private Sides sides() {
        Measure whole = Measure.parse(withoutPerCent(written));
        List<Integer> all = IntStream.range(0, table.rows()).boxed().toList();
        Map<Name, MeasureScope.Meaning> meanings = new HashMap<>();
        Map<Name, Integer> columns = new HashMap<>();
        for (Name name : whole.names()) {
            MeasureScope.Meaning meaning = others.get(name.text());
            if (meaning == null) {
                int column = table.shape().match(name.path());
                columns.put(name, column);
                meaning =
                        MeasureScope.Meaning.of(new ResultColumn(table.name(), RowKeys.ofOnePoint(table), column, all));
            }
            meanings.put(name, meaning);
        }
        MeasureLookup lookup = new MeasureLookup(whole, meanings);
        Expression.Comparison sides =
                Expression.parse(whole.text()).comparison().orElseThrow();
        Side left = new Side(sides.left(), whole, lookup, columns);
        Side right = new Side(sides.right(), whole, lookup, columns);
        PerCentLimit.in(written)
                .ifPresent(limit -> (limit.onLeft() ? left : right).last =
                        ComputedNumber.written(limit.against((limit.onLeft() ? right : left).declarations())));
        return new Sides(left, sides.relation(), right);
    }

    /** A side of the comparison is worked out only once if it reads nothing of the row. */
    private final class Side implements NameLookup {
        private final Expression expression;
        private final Measure whole;
        private final MeasureLookup lookup;
        private final Map<Name, Integer> columns;
        private @Nullable ComputedNumber last;
        private boolean readsRow;
        private long aggregated;
        private int row;

        Side(Expression expression, Measure whole, MeasureLookup lookup, Map<Name, Integer> columns) {
            this.expression = expression;
            this.whole = whole;
            this.lookup = lookup;
            this.columns = columns;
        }

        List<Column> declarations() {
            return expression.names().stream()
                    .flatMap(name -> Stream.ofNullable(lookup.column(name)))
                    .map(ResultColumn::declaration)
                    .distinct()
                    .toList();
        }

        /** Gives a warning if this side is a probability, and the other is one number above 1. */
        Optional<Problem> beyondProbability(Side other) {
            if (expression.soleName().isEmpty()
                    || declarations().stream().noneMatch(column -> column.type() == Column.Type.PROBABILITY)
                    || !other.declarations().isEmpty()
                    || table.rows() == 0) {
                return Optional.empty();
            }
            double limit = other.at(0).value();
            if (!(limit > 1) || Double.isInfinite(limit)) {
                return Optional.empty();
            }
            String number = Decimals.exact(limit);
            return Optional.of(new Problem(
                    written.span(),
                    "`" + declarations().get(0).name() + "` is a probability, so it is below " + number
                            + " in every row; "
                            + (limit <= 100
                                    ? "for per cent, write `" + number + "%`"
                                    : "compare it with a number from 0 to 1")));
        }

        ComputedNumber at(int next) {
            if (last == null || readsRow) {
                row = next;
                last = expression.evaluate(this).number();
            }
            return last;
        }

        @Override
        public ComputedNumber valueOf(Name name) {
            Integer column = columns.get(name);
            if (column == null) {
                return lookup.valueOf(name);
            }
            readsRow = true;
            Object value = table.get(row, column);
            if (value instanceof String text && !text.isEmpty()) {
                throw new ProblemException(
                        whole.place(name),
                        "`" + name.text() + "` holds text, and this needs a number; compare it with a text, as in `"
                                + name.text() + " == " + Spelling.shortened(text) + "`");
            }
            return ComputedNumber.written(value instanceof Boolean flag ? (flag ? 1 : 0) : table.number(row, column));
        }

        @Override
        public Optional<Rows> rowsOf(List<Name> names) {
            Optional<Rows> rows = lookup.rowsOf(names);
            aggregated += rows.map(Rows::count).orElse(0);
            if (readsRow && aggregated > MAX_AGGREGATED_ROWS) {
                throw new ProblemException(
                        written.span(),
                        "this goes over a whole column again for each row, which takes too long; put the row's own values"
                                + " on one side, as in `x > 2 * mean(x)`");
            }
            return rows;
        }
    }
}
