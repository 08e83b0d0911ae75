package org.relibook.notebook.data;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.solver.Problem;

/** Puts what a data cell's text was read as on one line, for tests to compare. */
final class Cells {
    private Cells() {}

    static DataRows rows(String text) {
        return new DataRows("d", TextFiles.asSource(text));
    }

    /** Such as `seq=1|2 / delay=20|`. */
    static String columns(String text) {
        DataRows rows = rows(text);
        return IntStream.range(0, rows.names().size())
                .mapToObj(index -> rows.names().get(index) + "="
                        + String.join("|", rows.columns().get(index)))
                .collect(Collectors.joining(" / "));
    }

    /** Each as `line: message`, on a line of its own. */
    static String doubts(String text) {
        return rows(text).warnings().stream().map(Cells::located).collect(Collectors.joining("\n"));
    }

    private static String located(Problem problem) {
        return problem.span().line() + ": " + problem.message();
    }
}
