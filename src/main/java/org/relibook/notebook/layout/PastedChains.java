package org.relibook.notebook.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Field;
import org.relibook.solver.Shape;
import org.relibook.solver.Value;
import org.relibook.solver.WrittenNumbers;

/** This class reads the lists of a field that declares a {@link Field.Chain}, from pasted rows that have its headings. */
final class PastedChains {
    /** Each list is written out whole, so without a bound the text could grow with the square of the rows. */
    private static final int MAX_FOLLOWED = 100;

    private final Field field;
    private final Field.Chain chain;
    private final List<String> headings;
    private final int first;
    private final int next;

    /** {@code headings} have only their letters and digits. */
    PastedChains(Field field, Field.Chain chain, List<String> headings) {
        this.field = field;
        this.chain = chain;
        this.headings = headings;
        first = column(chain.first());
        next = first < 0 ? -1 : column(chain.next());
    }

    private int column(String pattern) {
        return IntStream.range(0, headings.size())
                .filter(column -> headings.get(column).matches(pattern))
                .findFirst()
                .orElse(-1);
    }

    Field field() {
        return field;
    }

    boolean isDeclared(int column) {
        return Stream.of(chain.first(), chain.next(), chain.rest()).anyMatch(headings.get(column)::matches);
    }

    /** Tells whether a row gives only a name and the next one. No other column can then add to its list. */
    boolean isByNext() {
        return next >= 0;
    }

    boolean takes(int column) {
        return column == first
                || (isByNext() ? column == next : headings.get(column).matches(chain.rest()));
    }

    /** Returns the names in those columns of a row. The first name may stand both in its own column and in the list. */
    List<String> names(List<String> row, List<Integer> columns) {
        List<String> rest = columns.stream()
                .filter(column -> column != first)
                .map(column -> cell(row, column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        String head = cell(row, first);
        if (rest.size() == 1) {
            List<String> spaced = split(rest.get(0), 2);
            rest = head.isEmpty() || spaced.indexOf(head) == 0 ? spaced : split(rest.get(0), 0);
        }
        return head.isEmpty() || rest.indexOf(head) == 0
                ? rest
                : Stream.concat(Stream.of(head), rest.stream()).toList();
    }

    /** Splits a cell into names. Spaces set them apart only if nothing else gives {@code least} of them. */
    static List<String> split(String cell, int least) {
        return ListText.items(ListText.withoutBrackets(cell), new Shape.ListOf(Shape.TEXT, least)).stream()
                .map(ListText::unquoted)
                .toList();
    }

    /**
     * Follows each row's next name through the other rows, and then through the {@code kept} rows of the table. A row that
     * only names where others end gets no list. One that cannot be followed gets a list that its checks will mark.
     */
    Map<List<String>, List<String>> followed(List<List<String>> rows, List<Value> kept) {
        Map<String, String> nextOf = new HashMap<>();
        rows.stream().filter(this::hasNext).forEach(row -> nextOf.putIfAbsent(cell(row, first), cell(row, next)));
        Set<String> ends = rows.stream().map(row -> cell(row, next)).collect(Collectors.toSet());
        Map<String, List<String>> listed = listsByFirstName(kept);
        Map<List<String>, List<String>> lists = new HashMap<>();
        for (List<String> row : rows) {
            String name = cell(row, first);
            if (hasNext(row)) {
                lists.put(row, follow(name, cell(row, next), nextOf, listed));
            } else if (name.isEmpty() || !ends.contains(name) || !WrittenNumbers.isMissing(cell(row, next))) {
                lists.put(row, List.of(name));
            }
        }
        return lists;
    }

    private boolean hasNext(List<String> row) {
        return !cell(row, first).isEmpty()
                && !WrittenNumbers.isMissing(cell(row, next))
                && strayNext(row).isEmpty();
    }

    /** Returns a next name that cannot be followed, since it is several or follows nothing, or else an empty text. */
    String strayNext(List<String> row) {
        return cell(row, first).isEmpty() || split(cell(row, next), 0).size() > 1 ? cell(row, next) : "";
    }

    private static List<String> follow(
            String start, String second, Map<String, String> nextOf, Map<String, List<String>> listed) {
        List<String> names = new ArrayList<>(List.of(start));
        Set<String> passed = new HashSet<>(names);
        String name = second;
        while (passed.add(name) && names.size() < MAX_FOLLOWED) {
            String after = nextOf.get(name);
            if (after == null) {
                names.addAll(listed.getOrDefault(name, List.of(name)));
                return names;
            }
            names.add(name);
            name = after;
        }
        names.add(name);
        return names;
    }

    private Map<String, List<String>> listsByFirstName(List<Value> rows) {
        Map<String, List<String>> lists = new HashMap<>();
        for (Value row : rows) {
            if (row instanceof Value.Mapping fields
                    && fields.get(field.name()) instanceof Value.Items list
                    && !list.values().isEmpty()) {
                List<String> names = list.values().stream().map(Value::text).toList();
                lists.putIfAbsent(names.get(0), names);
            }
        }
        return lists;
    }

    private static String cell(List<String> row, int column) {
        return column >= 0 && column < row.size() ? row.get(column) : "";
    }
}
