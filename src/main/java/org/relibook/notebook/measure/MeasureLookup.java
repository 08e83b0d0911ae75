package org.relibook.notebook.measure;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Interval;
import org.relibook.expression.Name;
import org.relibook.expression.NameLookup;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** This class gives an expression the values of a measure's names, either as a whole or in one row of a table. */
final class MeasureLookup implements NameLookup {
    private static final int NO_ROW = -1;

    private final Measure measure;
    private final Map<Name, MeasureScope.Meaning> meanings;

    /** This is a place among the rows that a name selects, and not a row of its table. */
    private final int place;

    MeasureLookup(Measure measure, Map<Name, MeasureScope.Meaning> meanings) {
        this(measure, meanings, NO_ROW);
    }

    private MeasureLookup(Measure measure, Map<Name, MeasureScope.Meaning> meanings, int place) {
        this.measure = measure;
        this.meanings = meanings;
        this.place = place;
    }

    @Nullable
    ResultColumn column(Name name) {
        return requireNonNull(meanings.get(name)).column();
    }

    private int row(Name name, ResultColumn column) {
        if (column.rows().size() == 1) {
            return column.rows().get(0);
        }
        return place != NO_ROW
                ? column.rows().get(place)
                : column.onlyRow(measure.place(name), ", or take them all, as in `max(" + name.text() + ")`");
    }

    private @Nullable Object held(Name name) {
        ResultColumn column = column(name);
        if (column != null) {
            return column.table().get(row(name, column), column.column());
        }
        Value value = requireNonNull(requireNonNull(meanings.get(name)).value());
        return value instanceof Value.Scalar scalar ? scalar.value() : value.text();
    }

    /** Returns the name's value, which is a Double, a Boolean or a text. */
    Object present(Name name) {
        Object value = held(name);
        if (value == null) {
            ResultColumn column = column(name);
            String where = column == null || column.rows().size() == 1
                    ? ""
                    : " in the row `" + column.keys().selector(row(name, column)) + "`";
            throw new ProblemException(
                    measure.place(name),
                    "`" + name.text() + "` has no value" + where
                            + "; use a figure that has one, or change the inputs so that this one does");
        }
        return value;
    }

    @Override
    public ComputedNumber valueOf(Name name) {
        Object value = present(name);
        if (value instanceof Boolean flag) {
            return ComputedNumber.written(flag ? 1 : 0);
        }
        if (value instanceof Double number) {
            return ComputedNumber.written(number);
        }
        throw new ProblemException(
                measure.place(name),
                "`" + name.text() + "` is `" + Spelling.shortened(value.toString())
                        + "`, and this needs a number; name one that holds a number");
    }

    @Override
    public Interval intervalOf(Name name) {
        double value = valueOf(name).value();
        ResultColumn column = column(name);
        // The bounds beside a true or false are those of the number that was compared.
        return column == null || held(name) instanceof Boolean
                ? Interval.exactly(value)
                : ResultIntervals.of(column.table(), row(name, column), column.column(), value);
    }

    @Override
    public boolean isCounted(Name name) {
        Object value = held(name);
        return value != null && !value.equals(false);
    }

    @Override
    public Optional<Rows> rowsOf(List<Name> names) {
        ResultColumn chosen = null;
        for (Name name : names) {
            ResultColumn column = column(name);
            if (column == null) {
                continue;
            }
            if (chosen == null || (chosen.rows().size() == 1 && column.rows().size() != 1)) {
                chosen = column;
            } else if (column.rows().size() != 1 && !sameRows(chosen, column)) {
                throw new ProblemException(
                        measure.place(name),
                        "`" + chosen.label() + "` and `" + column.label()
                                + "` have different rows here, so they cannot be paired; pick a row of one, or put it in a `max` or `sum` of its own");
            }
        }
        return Optional.ofNullable(chosen).map(this::rows);
    }

    /** Columns of two tables, or of two cases, pair up if their rows have the same keys in the same order. */
    private static boolean sameRows(ResultColumn first, ResultColumn second) {
        if (first.table().equals(second.table()) && first.rows().equals(second.rows())) {
            return true;
        }
        return first.keys().keys(first.rows()).equals(second.keys().keys(second.rows()));
    }

    private Rows rows(ResultColumn column) {
        return new Rows() {
            @Override
            public int count() {
                return column.rows().size();
            }

            @Override
            public NameLookup at(int row) {
                return new MeasureLookup(measure, meanings, row);
            }

            @Override
            public Object key(int row) {
                return column.keys().keys(column.rows()).get(row);
            }
        };
    }
}
