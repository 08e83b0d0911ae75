package org.relibook.control;

import java.util.ArrayList;
import java.util.List;

/**
 * For each count of drops in a row, the chance of one more. It is known to lie between {@code low} and {@code high},
 * and {@code chosen} is NaN where that leaves it open.
 */
record Dropouts(List<Row> rows) {
    static final Dropouts NONE = new Dropouts(List.of(new Row(0, 0, 0)));

    record Row(double low, double high, double chosen) {
        boolean isPartlyKnown() {
            return low < high;
        }
    }

    /** {@code weight} is that of the vertex with the most drops. */
    Dropouts choosing(int index, double weight) {
        List<Row> changed = new ArrayList<>(rows);
        Row row = rows.get(index);
        changed.set(index, new Row(row.low(), row.high(), row.low() + weight * (row.high() - row.low())));
        return new Dropouts(changed);
    }

    /** The long-run share of packets that are dropped; NaN if a row is open. */
    double share() {
        double reached = 1;
        double burst = 0;
        for (Row row : rows) {
            reached *= row.chosen();
            burst += reached;
        }
        return burst / (1 + burst);
    }
}
