package org.relibook.run.picture;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.solver.Answer.Entry;
import org.relibook.solver.Decimals;
import org.relibook.solver.Table;

/** This record says by what share of itself a sensitivity study moved each input. A longer step makes a larger swing. */
public record InputSteps(Table inputs) {
    /** Steps that differ by less than this factor hardly change the order of the swings. */
    private static final double ALIKE = 1.5;

    private double number(int row, String column) {
        return Entry.of(inputs, row, column).number();
    }

    private double share(int row, String end) {
        return (number(row, end) - number(row, "value")) / Math.abs(number(row, "value"));
    }

    private double width(int row) {
        return share(row, "high") - share(row, "low");
    }

    /** Returns the rows with the shortest and the longest step among those that swing, or none if the steps are alike. */
    public List<Integer> unequal() {
        List<Integer> rows = IntStream.range(0, inputs.rows())
                .filter(row -> number(row, "swing") > 0 && Double.isFinite(width(row)))
                .boxed()
                .sorted(Comparator.comparingDouble(this::width))
                .toList();
        return rows.isEmpty() || width(rows.get(rows.size() - 1)) < ALIKE * width(rows.get(0))
                ? List.of()
                : List.of(rows.get(0), rows.get(rows.size() - 1));
    }

    /** Writes "±10%", "+50%" or "−20% to +50%". An input that is 0 has no share, and gets an empty text. */
    public String words(int row) {
        if (!Double.isFinite(width(row)) || width(row) == 0) {
            return "";
        }
        String down = signed(share(row, "low"));
        String up = signed(share(row, "high"));
        if (down.isEmpty() || up.isEmpty()) {
            return down + up;
        }
        return down.equals(up.replace('+', '−')) ? up.replace('+', '±') : down + " to " + up;
    }

    private static String signed(double share) {
        double percent = Math.abs(100 * share);
        return share == 0
                ? ""
                : (share < 0 ? "−" : "+")
                        + (percent >= 10 ? Decimals.grouped(Math.rint(percent)) : Decimals.rounded(percent, 2)) + "%";
    }
}
