package org.relibook.report.result;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.run.Output;
import org.relibook.solver.Answer;
import org.relibook.solver.Decimals;

/** This class spells out the answer that opens a result. */
public final class AnswerText {
    /**
     * A piece is a stretch of the sentence. For a figure, {@code exact} has all its digits, and is otherwise empty.
     * {@code entry} is the figure's place in a table, if it has one.
     */
    public record Piece(String text, String exact, Answer.@Nullable Entry entry) {}

    private AnswerText() {}

    /** Returns the pieces in order, or none if the result has no answer. */
    public static List<Piece> of(Output.Tables output) {
        return output.legend().leading() > 0
                ? List.of()
                : output.legend().answer().apply(output.result()).parts().stream()
                        .map(AnswerText::piece)
                        .toList();
    }

    private static Piece piece(Answer.Part part) {
        if (part instanceof Answer.Entry entry) {
            return new Piece(
                    ReadableNumbers.withUnit(entry.table(), entry.row(), entry.column()),
                    entry.table().text(entry.row(), entry.column()),
                    entry);
        }
        if (part instanceof Answer.Amount amount) {
            return new Piece(
                    ReadableNumbers.withUnit(amount.value(), amount.column()), Decimals.exact(amount.value()), null);
        }
        return new Piece(((Answer.Words) part).text(), "", null);
    }
}
