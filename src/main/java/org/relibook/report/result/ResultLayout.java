package org.relibook.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.run.Output;
import org.relibook.solver.Table;

/**
 * A result layout holds the parts of a result in the order in which the page and an export show them. The pictures come
 * after the answer.
 *
 * @param headlines the headline figures, or none if {@code cases} has them
 * @param tables the main table, and then the side tables
 */
public record ResultLayout(
        List<AnswerText.Piece> answer,
        @Nullable CaseComparison cases,
        List<Headline.Source> headlines,
        List<Table> tables) {
    public static ResultLayout of(Output.Tables output) {
        CaseComparison cases = CaseComparison.of(output).orElse(null);
        List<Table> tables = new ArrayList<>(output.result().tables());
        verdictTable(output)
                .or(() -> tables.stream().filter(table -> table.rows() > 0).findFirst())
                .ifPresent(main -> {
                    tables.remove(main);
                    tables.add(0, main);
                });
        return new ResultLayout(
                AnswerText.of(output), cases, cases == null ? Headline.sources(output) : List.of(), tables);
    }

    /** Finds the table of a first headline that is a word. The other tables cannot be read without that verdict. */
    private static Optional<Table> verdictTable(Output.Tables output) {
        return output.legend().headlines().stream()
                .findFirst()
                .flatMap(first -> output.result()
                        .table(first.table())
                        .filter(table -> table.columns().stream()
                                .anyMatch(column -> column.name().equals(first.column()) && !column.numeric())));
    }

    /** Tells whether the result says anything before its tables. */
    public boolean hasSummary() {
        return !answer.isEmpty() || cases != null || !headlines.isEmpty();
    }

    /** Returns what each headline is made from, or each entry of the comparison. */
    public List<Headline.Source> figures() {
        return cases == null
                ? headlines
                : cases.rows().stream()
                        .flatMap(row -> row.entries().stream())
                        .map(CaseComparison.Entry::source)
                        .toList();
    }
}
