package org.relibook.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table holds immutable rows, stored by column. A value is a Double, a String, a Boolean, or null where none exists.
 */
public final class Table {
    private final TableShape shape;
    private final int rows;
    /** Each is a double[] for a numeric column, with NaN for null, and otherwise an Object[]. */
    private final Object[] columns;

    private Table(TableShape shape, int rows, Object[] columns) {
        this.shape = shape;
        this.rows = rows;
        this.columns = columns;
    }

    public TableShape shape() {
        return shape;
    }

    public String name() {
        return shape.name();
    }

    public List<Column> columns() {
        return shape.columns();
    }

    /**
     * Returns the same rows under other declarations of the columns.
     *
     * @throws IllegalArgumentException unless those have the same types, in the same order
     */
    public Table withColumns(List<Column> others) {
        if (!others.stream()
                .map(Column::type)
                .toList()
                .equals(columns().stream().map(Column::type).toList())) {
            throw new IllegalArgumentException("other types than those of the columns " + shape.names());
        }
        return new Table(new TableShape(name(), shape.help(), List.copyOf(others), shape.plot()), rows, columns);
    }

    public int rows() {
        return rows;
    }

    public @Nullable Object get(int row, int column) {
        if (columns[column] instanceof double[] numbers) {
            return Double.isNaN(numbers[row]) ? null : numbers[row];
        }
        return ((Object[]) columns[column])[row];
    }

    /** Returns a value as a number, or NaN if it is not one. */
    public double number(int row, int column) {
        if (columns[column] instanceof double[] numbers) {
            return numbers[row];
        }
        return get(row, column) instanceof Double number ? number : Double.NaN;
    }

    /** Writes a value at full precision, or an empty text for null. */
    public String text(int row, int column) {
        Object value = get(row, column);
        return value instanceof Double number ? Decimals.exact(number) : Objects.toString(value, "");
    }

    public static final class Builder {
        private final TableShape shape;
        private final Object[] columns;
        private int capacity;
        private int rows;

        public Builder(TableShape shape) {
            this.shape = shape;
            columns = shape.columns().stream()
                    .map(column ->
                            column.numeric() && column.type() != Column.Type.ANSWER ? new double[0] : new Object[0])
                    .toArray();
        }

        /** Makes room for that many rows at once, which saves copying a long table as it grows. */
        public Builder expecting(int count) {
            reserve(count);
            return this;
        }

        public void add(@Nullable Object... values) {
            if (values.length != columns.length) {
                throw new IllegalArgumentException(values.length + " values for the columns " + shape.names());
            }
            reserve(1);
            for (int column = 0; column < values.length; column++) {
                fill(column, values[column], 1);
            }
            rows++;
        }

        /** Adds every row of {@code table}, each behind the same leading values. */
        @SuppressWarnings("SuspiciousSystemArraycopy")
        public void addAll(List<Object> leading, Table table) {
            reserve(table.rows);
            for (int column = 0; column < columns.length; column++) {
                if (column < leading.size()) {
                    fill(column, leading.get(column), table.rows);
                } else {
                    System.arraycopy(table.columns[column - leading.size()], 0, columns[column], rows, table.rows);
                }
            }
            rows += table.rows;
        }

        public Table build() {
            if (capacity != rows) {
                resize(rows);
            }
            return new Table(shape, rows, columns.clone());
        }

        private void fill(int column, @Nullable Object value, int count) {
            if (columns[column] instanceof double[] numbers) {
                Arrays.fill(numbers, rows, rows + count, value == null ? Double.NaN : ((Number) value).doubleValue());
            } else {
                Object stored = !(value instanceof Number number)
                        ? value
                        : Double.isNaN(number.doubleValue()) ? null : (Object) number.doubleValue();
                Arrays.fill((Object[]) columns[column], rows, rows + count, stored);
            }
        }

        private void reserve(int more) {
            if (rows + more > capacity) {
                resize(Math.max(rows + more, 2 * capacity));
            }
        }

        private void resize(int size) {
            for (int column = 0; column < columns.length; column++) {
                columns[column] = columns[column] instanceof double[] numbers
                        ? Arrays.copyOf(numbers, size)
                        : Arrays.copyOf((Object[]) columns[column], size);
            }
            capacity = size;
        }
    }
}
