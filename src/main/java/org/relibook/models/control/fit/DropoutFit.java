package org.relibook.models.control.fit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.relibook.numerics.stats.Proportion;

/** This class counts what followed each number of drops in a row, which gives the likeliest matrix of dropouts. */
final class DropoutFit {
    /** For each row, the packets that arrived and those that were dropped. */
    private final List<long[]> counts = new ArrayList<>(List.of(new long[2]));

    private int burst;

    void add(boolean dropped) {
        counts.get(burst)[dropped ? 1 : 0]++;
        burst = dropped ? burst + 1 : 0;
        if (burst == counts.size()) {
            counts.add(new long[2]);
        }
    }

    /** The next packet follows no drop, like the first. */
    void restart() {
        burst = 0;
    }

    /** The drops since the last arrival. */
    int burst() {
        return burst;
    }

    int longestBurst() {
        return counts.size() - 1;
    }

    long lost() {
        return counts.stream().mapToLong(count -> count[1]).sum();
    }

    List<Proportion> rows() {
        return counts.stream()
                .map(count -> new Proportion(count[1], count[0] + count[1]))
                .toList();
    }

    /** As a channel's `dropouts`. */
    String likeliest() {
        return matrix(
                seen -> BigDecimal.ONE
                        .subtract(new BigDecimal(FitAnalysis.brief(seen.value())))
                        .toPlainString(),
                seen -> FitAnalysis.brief(seen.value()));
    }

    /** The same, with each row's interval. */
    String partlyKnown() {
        return matrix(
                seen -> "\"?\"",
                seen -> "[" + FitAnalysis.brief(seen.low()) + ", " + FitAnalysis.brief(seen.high()) + "]");
    }

    /** No longer burst was seen, so the last row always ends one. */
    private String matrix(Function<Proportion, String> arrives, Function<Proportion, String> dropped) {
        List<Proportion> drops = rows();
        StringJoiner matrix = new StringJoiner(", ", "[", "]");
        for (int row = 0; row < drops.size(); row++) {
            String[] entries = Collections.nCopies(drops.size(), "0").toArray(String[]::new);
            entries[0] = "1";
            if (row + 1 < drops.size()) {
                entries[0] = arrives.apply(drops.get(row));
                entries[row + 1] = dropped.apply(drops.get(row));
            }
            matrix.add(Arrays.toString(entries));
        }
        return matrix.toString();
    }
}
