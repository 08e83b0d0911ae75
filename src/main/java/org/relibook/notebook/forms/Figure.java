package org.relibook.notebook.forms;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.expression.Expression;
import org.relibook.expression.Name;
import org.relibook.notebook.Cell;
import org.relibook.notebook.Checked;
import org.relibook.notebook.resolve.Definitions;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.notebook.resolve.RowKeys;
import org.relibook.solver.Column;
import org.relibook.solver.Table;
import org.relibook.solver.TableShape;
import org.relibook.solver.Target;

/**
 * A figure is one number in a cell's tables. It knows the names by which a study and the rest of the notebook can refer
 * to it.
 */
public record Figure(Cell cell, RowKeys keys, int row, int column) {
    public static Figure of(Definitions definitions, Cell cell, Table table, int row, int column) {
        return new Figure(cell, RowKeys.of(definitions, cell, table), row, column);
    }

    /** Of several rows of a column, such as those behind a headline's range, picks the one that seems the worst. */
    public static Optional<Figure> worstOf(
            Definitions definitions, Cell cell, Table table, List<Integer> rows, int column) {
        RowKeys keys = RowKeys.of(definitions, cell, table);
        List<Figure> figures = rows.stream()
                .map(row -> new Figure(cell, keys, row, column))
                .filter(figure -> Double.isFinite(figure.value()))
                .sorted(Comparator.comparingDouble(Figure::value))
                .toList();
        if (figures.isEmpty()) {
            return Optional.empty();
        }
        Figure highest = figures.get(figures.size() - 1);
        return Optional.of(highest.aim().higher() ? figures.get(0) : highest);
    }

    /** Tells whether a column holds results. The others say which row is which. */
    public static boolean holdsFigures(Column column) {
        return column.numeric() && !column.key();
    }

    Table table() {
        return keys.table();
    }

    Column declaration() {
        return table().columns().get(column);
    }

    double value() {
        return table().number(row, column);
    }

    Aim aim() {
        Target target = declaration().target();
        return target == null ? Aim.of(label(), value()) : new Aim(value(), target.atLeast());
    }

    /** Returns a few words for the figure: its column's name, after its row's name if it has one. */
    String label() {
        String name = rowName(table(), row);
        return name.isEmpty()
                ? declaration().name()
                : name + "_" + declaration().name();
    }

    private static String rowName(Table table, int row) {
        int name = table.shape().indexOf("name");
        return name < 0 ? "" : table.text(row, name);
    }

    /** Returns the case and the swept values of the figure's row. */
    List<Object> point() {
        return point(row);
    }

    private List<Object> point(int of) {
        return IntStream.range(0, keys.leading())
                .mapToObj(key -> table().get(of, key))
                .toList();
    }

    /** Returns the figure's name anywhere in the notebook, unless no key tells its row from the others. */
    public Optional<String> name() {
        return nameInCell().map(name -> Name.spelled(cell.name(), true) + "." + spelledTable(false) + name);
    }

    /**
     * Writes a sentence with the figure as live text, unless it has no name. The sentence names the row, and so stays true
     * when the figure changes.
     *
     * @param words what to call the figure, or an empty text for its column's label
     */
    public Optional<String> sentence(String words) {
        Column declared = declaration();
        String own = declared.name().equals("value") ? rowName(table(), row) : "";
        String subject = Stream.of(words, own, declared.label(), declared.name())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        String which = IntStream.range(0, table().columns().size())
                .filter(key -> table().columns().get(key).key() && table().rows() > 1)
                .filter(key -> !table().text(row, key).isEmpty()
                        && !table().text(row, key).equals(subject))
                .mapToObj(key -> table().columns().get(key).name() + " " + table().text(row, key))
                .collect(Collectors.joining(", "));
        boolean share =
                declared.type() == Column.Type.PROBABILITY && declared.unit().isEmpty() && value() >= 1e-4;
        String unit =
                declared.unit().isEmpty() || declared.unit().equals("%") ? declared.unit() : " " + declared.unit();
        return name().map(name -> asText(which.isEmpty() ? subject : subject + " (" + which + ")") + ": {{ " + name
                + (share ? " | percent" : "") + " }}" + asText(unit) + ".");
    }

    /** An underscore within a word is no markup, and names have many of them. */
    private static String asText(String words) {
        return words.replaceAll("\\s+", " ")
                .replaceAll("[\\\\`*{}\\[\\]<>$#|&~]|^[-+]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", "\\\\$0");
    }

    /** Returns its name within a study, which solves only the figure's own case and swept values. */
    Optional<String> measure() {
        return atOwnPoint().nameInCell().map(name -> spelledTable(true) + name);
    }

    private String spelledTable(boolean first) {
        return Name.spelled(table().name(), first) + ".";
    }

    /** Spells the row and the column, and makes sure that they lead back to this figure. */
    private Optional<String> nameInCell() {
        boolean alone = table().rows() == 1 && rowName(table(), row).isEmpty();
        String name = (alone ? "" : keys.selector(row) + ".")
                + Name.spelled(declaration().name(), false);
        List<String> steps = Expression.namesIn("table." + name).stream()
                .flatMap(read -> read.segments().stream().skip(1))
                .map(Name.Segment::text)
                .toList();
        return Checked.of(() -> ResultColumn.of("", keys, steps, cell.fenceSpan()))
                .optional()
                .filter(found -> found.column() == column && found.rows().equals(List.of(row)))
                .map(found -> name);
    }

    private int startOfPoint(int within) {
        List<Object> point = point(within);
        int first = within;
        while (first > 0 && point(first - 1).equals(point)) {
            first--;
        }
        return first;
    }

    /**
     * Moves to the first row of the point in the middle of a sweep. Its ends are often trivial, such as a time of 0.
     */
    Figure atMiddlePoint() {
        return keys.leading() == 0 ? this : new Figure(cell, keys, startOfPoint(table().rows() / 2), column);
    }

    /** Returns the same figure in the table that its point would give if it were solved alone. */
    Figure atOwnPoint() {
        int leading = keys.leading();
        if (leading == 0) {
            return this;
        }
        TableShape shape = table().shape();
        int width = shape.columns().size();
        Table.Builder own = new Table.Builder(
                new TableShape(shape.name(), shape.help(), shape.columns().subList(leading, width), shape.plot()));
        List<Object> point = point();
        int first = startOfPoint(row);
        for (int next = first; next < table().rows() && point(next).equals(point); next++) {
            int copied = next;
            own.add(IntStream.range(leading, width)
                    .mapToObj(index -> table().get(copied, index))
                    .toArray());
        }
        return new Figure(cell, RowKeys.ofOnePoint(own.build()), row - first, column - leading);
    }
}
