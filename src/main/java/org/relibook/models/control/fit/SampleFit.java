package org.relibook.models.control.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.relibook.solver.Decimals;

/** This class turns the log's own delays into a channel's `samples`, from which each packet's delay is drawn afresh. */
final class SampleFit {
    /** With more different delays than this, neighbours are pooled, so that the channel stays short enough to paste. */
    private static final int MAX_EXACT = 500;

    private static final int POOLS = 300;
    /** A pool holds at most one in this many of the delays beyond it, so the rare ones at both ends stay exact. */
    private static final int TAIL_SHARE = 10;

    private final NavigableMap<Double, Integer> counts = new TreeMap<>();

    SampleFit(double[] sorted) {
        boolean exact = Arrays.stream(sorted).distinct().limit(MAX_EXACT + 1).count() <= MAX_EXACT;
        int from = 0;
        while (from < sorted.length) {
            int beyond = Math.min(from, sorted.length - from);
            int size = exact ? 1 : Math.max(1, Math.min(sorted.length / POOLS, beyond / TAIL_SHARE));
            // A pool that spanned two clusters would put its delays where the log has none.
            double widest = sorted[from] + (sorted[sorted.length - 1] - sorted[0]) / POOLS;
            while (sorted[from + size - 1] > widest) {
                size--;
            }
            double mean = Arrays.stream(sorted, from, from + size).average().orElseThrow();
            counts.merge(Decimals.round(mean, FitAnalysis.DIGITS), size, Integer::sum);
            from += size;
        }
    }

    /** How many of the log's delays each sample stands for. */
    Map<Double, Integer> counts() {
        return Collections.unmodifiableMap(counts);
    }

    /** As a channel's `delay_ms`. */
    String yaml() {
        List<String> fields = new ArrayList<>();
        fields.add("samples: " + counts.keySet().stream().map(Decimals::exact).toList());
        if (counts.values().stream().anyMatch(count -> count > 1)) {
            fields.add("counts: " + counts.values());
        }
        return "{" + String.join(", ", fields) + "}";
    }
}
