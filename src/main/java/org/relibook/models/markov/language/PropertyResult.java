package org.relibook.models.markov.language;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Problem;

/**
 * This record holds what checking or simulation has found for one property. {@code value} is a Double or a Boolean; or
 * null if there are problems, or if it is a range, from {@code low} to {@code high}. NaN stands for a figure that does
 * not apply.
 */
public record PropertyResult(
        @Nullable Object value,
        double error,
        double low,
        double high,
        String method,
        List<String> notes,
        List<Problem> problems) {
    public static PropertyResult refused(List<Problem> problems) {
        return new PropertyResult(null, Double.NaN, Double.NaN, Double.NaN, "", List.of(), problems);
    }
}
