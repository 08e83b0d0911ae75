package org.relibook.report.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relibook.notebook.measure.Estimate;
import org.relibook.report.number.ReadableNumbers;
import org.relibook.run.Output;
import org.relibook.run.study.StudyAnswer;
import org.relibook.solver.Answer;
import org.relibook.solver.Decimals;
import org.relibook.solver.Phrases;

/** This class spells out the answer that opens a result. */
public final class AnswerText {
    /**
     * A piece is a stretch of the sentence. For a figure, {@code exact} has all its digits, and is otherwise empty.
     * {@code entry} is the figure's place in a table, if it has one.
     */
    public record Piece(String text, String exact, Answer.@Nullable Entry entry) {}

    private static final int MAX_HEADLINES = 3;

    private AnswerText() {}

    /** Returns the pieces in order, or none if the result has no answer. */
    public static List<Piece> of(Output.Tables output) {
        Answer answer = output.legend().leading() > 0
                ? ofPoints(output)
                : output.legend().answer().apply(output.result());
        if (answer.parts().isEmpty() && output.legend().leading() == 0) {
            answer = fromHeadlines(output);
        }
        if (output.legend().answer() instanceof StudyAnswer study) {
            answer = answer.then(study.besideTarget(output.result()));
        }
        if (output.partial() && !answer.parts().isEmpty()) {
            answer = Answer.of("So far: {}", answer);
        }
        return answer.parts().stream().map(AnswerText::piece).toList();
    }

    /** Sums up cases or a sweep by one figure, and lets a point speak for itself where that figure is not enough. */
    private static Answer ofPoints(Output.Tables output) {
        Optional<SweptFigure> figure = SweptFigure.of(output);
        Answer summary = figure.map(SweepAnswer::of).orElse(Answer.NONE);
        // A point that is still being solved may have rows in some tables only.
        if (output.partial()) {
            return summary;
        }
        if (summary.parts().isEmpty()) {
            return PointAnswers.firstAndLast(output);
        }
        return output.legend().answer() instanceof StudyAnswer study
                ? summary.then(PointAnswers.firstThat(study::needsItsOwnSentence, output))
                : summary.then(PointAnswers.weakestRows(figure.orElseThrow(), output));
    }

    /** Gives the first few headlines, and the verdict on the first of them that has a target. */
    private static Answer fromHeadlines(Output.Tables output) {
        List<Answer> clauses = new ArrayList<>();
        Answer verdict = Answer.NONE;
        for (Headline.Source source : Headline.sources(output)) {
            Answer.Entry figure = new Answer.Entry(source.table(), source.rows().get(0), source.column());
            if (!figure.text().isEmpty() && clauses.size() < MAX_HEADLINES) {
                clauses.add(Answer.of("{} is {}", source.label(), figure));
                verdict = verdict.parts().isEmpty() ? Phrases.verdict(source.label(), figure) : verdict;
            }
        }
        return clauses.isEmpty()
                ? Answer.NONE
                : Answer.of("{}.", Phrases.listed(clauses)).then(verdict);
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
        if (part instanceof Answer.Interval interval) {
            Answer.Entry figure = interval.figure();
            return new Piece(
                    ReadableNumbers.interval(estimate(figure), figure.declaration()),
                    Decimals.exact(figure.low()) + " to " + Decimals.exact(figure.high()),
                    null);
        }
        if (part instanceof Answer.End end) {
            Answer.Entry figure = end.figure();
            return new Piece(
                    ReadableNumbers.end(estimate(figure), end.upper(), figure.declaration()),
                    Decimals.exact(end.upper() ? figure.high() : figure.low()),
                    null);
        }
        return new Piece(((Answer.Words) part).text(), "", null);
    }

    private static Estimate estimate(Answer.Entry figure) {
        return new Estimate(figure.number(), figure.low(), figure.high());
    }
}
