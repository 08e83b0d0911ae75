package org.relibook.notebook.measure;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.relibook.expression.ComputedNumber;
import org.relibook.expression.Expression;
import org.relibook.expression.ExpressionException;
import org.relibook.expression.ExpressionPlace;
import org.relibook.expression.Interval;
import org.relibook.expression.Name;
import org.relibook.expression.Relation;
import org.relibook.notebook.resolve.ResultColumn;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Spelling;
import org.relibook.solver.Value;

/** A measure is an expression over results and parameters, which knows where it was written. It is immutable. */
public final class Measure {
    /** A comparison is a relation between two measures. */
    public record Comparison(Measure left, Relation relation, Measure right, Value written) {
        /** @throws ProblemException if a side has no number */
        public Verdict judge(MeasureScope scope) {
            return new Verdict(left.readNumber(scope), relation, right.readNumber(scope));
        }
    }

    /** A verdict holds the two sides of a comparison. */
    public record Verdict(Reading left, Relation relation, Reading right) {
        /** Sides that agree to within their rounding count as equal. */
        public boolean holds() {
            return relation.compare(left.number(), right.number()) == 1;
        }

        /** Tells whether the results' own errors or intervals leave room for the opposite verdict. */
        public boolean isInDoubt() {
            return relation.isOpen(left.interval(), right.interval());
        }
    }

    private final Value written;
    private final Expression expression;

    private Measure(Value written, Expression expression) {
        this.written = written;
        this.expression = expression;
    }

    /**
     * Reads the text of a value as a measure.
     *
     * @throws ProblemException at the first mistake
     */
    public static Measure parse(Value written) {
        try {
            return new Measure(written, Expression.parse(written.text()));
        } catch (ExpressionException mistake) {
            boolean dollar = written.text().startsWith("$", written.text().offsetByCodePoints(0, mistake.start()));
            throw new ProblemException(
                    ExpressionPlace.of(written, mistake.start(), mistake.end()),
                    dollar ? "a measure names parameters and results without `$`; leave it out" : mistake.getMessage());
        }
    }

    /**
     * Reads the text of a value as a comparison of two measures.
     *
     * @throws ProblemException if it is none
     */
    public static Comparison parseComparison(Value written) {
        Expression.Comparison sides = parse(written)
                .expression
                .comparison()
                .orElseThrow(() -> new ProblemException(
                        written.span(),
                        "`" + Spelling.shortened(written.text())
                                + "` compares nothing; add a limit, as in `… <= 0.001` or `… >= 0.999`"));
        return new Comparison(
                new Measure(written, sides.left()), sides.relation(), new Measure(written, sides.right()), written);
    }

    /** Returns the text as it was written. For a side of a comparison, that is the whole comparison. */
    public String text() {
        return written.text();
    }

    public Span span() {
        return written.span();
    }

    public List<Name> names() {
        return expression.names();
    }

    public Span place(Name name) {
        return ExpressionPlace.of(written, name.start(), name.end());
    }

    /** Returns a warning for each place where the writer may have meant something else. */
    public List<Problem> ambiguities() {
        return expression.ambiguities().stream()
                .map(message -> new Problem(span(), message))
                .toList();
    }

    /**
     * Works the measure out. It may give a text, as `argmax` does, or a flag, as a comparison does.
     *
     * @throws ProblemException if a name stands for nothing or for many rows, or if there is no value
     * @throws ResultLookup.Pending if it needs a result that is still to come
     */
    public Reading read(MeasureScope scope) {
        Map<Name, MeasureScope.Meaning> meanings = new HashMap<>();
        boolean hasIntervals = false;
        for (Name name : names()) {
            MeasureScope.Meaning meaning = scope.find(name, place(name));
            meanings.put(name, meaning);
            ResultColumn column = meaning.column();
            hasIntervals |= column != null && ResultIntervals.hasInterval(column.table(), column.column());
        }
        MeasureLookup lookup = new MeasureLookup(this, meanings);
        Object sole = expression.soleName().map(lookup::present).orElse(null);
        if (sole instanceof String text) {
            return ofText(text);
        }
        Expression.Outcome outcome = expression.evaluate(lookup);
        if (outcome.key() != null) {
            return ofText(outcome.key());
        }
        double number = outcome.value();
        if (Double.isNaN(number)) {
            throw new ProblemException(
                    span(),
                    "`" + Spelling.shortened(text())
                            + "` has no value, as for 0/0, the root of a negative number or a name used as a number; change it, or its inputs");
        }
        return new Reading(
                sole instanceof Boolean || expression.isComparison() ? (Object) (number != 0) : (Object) number,
                outcome.number(),
                hasIntervals ? expression.interval(lookup).including(number) : Interval.exactly(number),
                expression
                        .nameOfUnit()
                        .map(lookup::column)
                        .map(ResultColumn::declaration)
                        .orElse(null));
    }

    /**
     * Tells whether a name stands for one figure that exists but is empty, as a goal's value is if there is none.
     *
     * @throws ProblemException if a name stands for nothing
     */
    public boolean namesAnEmptyFigure(MeasureScope scope) {
        List<MeasureScope.Meaning> meanings =
                names().stream().map(name -> scope.find(name, place(name))).toList();
        return meanings.stream()
                .map(MeasureScope.Meaning::column)
                .anyMatch(column -> column != null
                        && column.rows().size() == 1
                        && column.table().get(column.rows().get(0), column.column()) == null);
    }

    private static Reading ofText(String text) {
        return new Reading(text, ComputedNumber.written(Double.NaN), Interval.exactly(Double.NaN), null);
    }

    /** Does the same as {@link #read}, but refuses a text. */
    public Reading readNumber(MeasureScope scope) {
        Reading reading = read(scope);
        if (reading.value() instanceof String text) {
            throw new ProblemException(
                    span(),
                    "`" + Spelling.shortened(text()) + "` gives the text `" + Spelling.shortened(text)
                            + "`, and this needs a number; name a column of numbers");
        }
        return reading;
    }
}
