package org.relibook.notebook.measure;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.relibook.solver.Column;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Value;

/**
 * A per cent limit is a side of a comparison that is only a number and a `%`, as in {@code reachability < 99%}. No remainder
 * can stand there, since nothing follows the sign.
 *
 * @param withoutSign the comparison with a blank for the sign, so that all else keeps its place
 */
record PerCentLimit(Value withoutSign, BigDecimal number, boolean onLeft) {
    private static final String NUMBER = "([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d{1,3})?)\\h*+([%％])";
    private static final String RELATION = "[<>=!≤≥⩽⩾≠]";
    private static final Pattern LEFT = Pattern.compile("^\\s*+" + NUMBER + "\\s*+" + RELATION);
    private static final Pattern RIGHT = Pattern.compile(RELATION + "\\s*+" + NUMBER + "\\s*+$");
    private static final Pattern NAME_IN_PER_CENT = Pattern.compile("(?i)%|(?:^|[^\\p{L}])(?:pct|per ?cent)(?!\\p{L})");

    static Optional<PerCentLimit> in(Value written) {
        String text = written.text();
        return Stream.of(RIGHT.matcher(text), LEFT.matcher(text))
                .filter(Matcher::find)
                .findFirst()
                .map(found -> new PerCentLimit(
                        Value.Scalar.of(
                                text.substring(0, found.start(2)) + " " + text.substring(found.end(2)), written.span()),
                        new BigDecimal(found.group(1)),
                        found.pattern().equals(LEFT)));
    }

    /**
     * Returns the limit for a side that has these columns in it. One that is in per cent already takes the number as it is.
     *
     * @throws ProblemException if the side's one column has another unit
     */
    double against(List<Column> columns) {
        if (columns.stream()
                .anyMatch(column -> column.unit().equals("%")
                        || NAME_IN_PER_CENT.matcher(column.name()).find())) {
            return number.doubleValue();
        }
        if (columns.size() == 1 && !columns.get(0).unit().isEmpty()) {
            throw new ProblemException(
                    withoutSign.span(),
                    "`" + columns.get(0).name() + "` is in " + columns.get(0).unit()
                            + ", and not a share; leave out the `%`");
        }
        return number.movePointLeft(2).doubleValue();
    }
}
