package org.relibook.models.markov.checking;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.relibook.models.markov.language.Term;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Type;
import org.relibook.numerics.BoundedValues;

/** This class applies operators to computed results, and carries their errors along. */
final class ResultArithmetic {
    private ResultArithmetic() {}

    static BoundedValues apply(Term.Call call, int[] states, PropertyEvaluator evaluator) {
        List<Term> parts = call.parts();
        BoundedValues first = evaluator.values(parts.get(0), states);
        Term.Constant no = new Term.Constant(Type.BOOL, 0);
        return switch (call.operator()) {
            case IF -> choose(first, parts.get(1), parts.get(2), states, evaluator);
            case AND -> choose(first, parts.get(1), no, states, evaluator);
            case OR -> choose(first, Term.Constant.TRUE, parts.get(1), states, evaluator);
            case IMPLIES -> choose(first, parts.get(1), Term.Constant.TRUE, states, evaluator);
            default ->
                combine(
                        call,
                        first,
                        parts.size() > 1
                                ? evaluator.values(parts.get(1), states)
                                : BoundedValues.exact(new double[states.length]),
                        states,
                        evaluator);
        };
    }

    /** Each branch is evaluated only in the states that take it. */
    private static BoundedValues choose(
            BoundedValues condition, Term yes, Term no, int[] states, PropertyEvaluator evaluator) {
        BoundedValues result = BoundedValues.exact(new double[states.length]);
        for (boolean holds : new boolean[] {true, false}) {
            int[] places = IntStream.range(0, states.length)
                    .filter(place -> (condition.values()[place] != 0) == holds)
                    .toArray();
            evaluator
                    .values(
                            holds ? yes : no,
                            Arrays.stream(places).map(place -> states[place]).toArray())
                    .scatter(places, result);
        }
        return result;
    }

    private static BoundedValues combine(
            Term.Call call, BoundedValues left, BoundedValues right, int[] states, PropertyEvaluator evaluator) {
        BoundedValues result = BoundedValues.exact(new double[states.length]);
        for (int place = 0; place < states.length; place++) {
            double first = left.values()[place];
            double second = right.values()[place];
            double firstError = left.errors()[place];
            double secondError = right.errors()[place];
            if (call.operator().compares()) {
                result.values()[place] =
                        evaluator.decide(call.operator(), first, second, firstError + secondError, states[place]);
                continue;
            }
            double value = Term.apply(call, first, second);
            result.values()[place] = value;
            if (firstError + secondError == 0) {
                continue;
            }
            // Away from a pole every operator is monotonic in each operand, so the corners hold the extremes.
            boolean pole = call.operator() == Operator.DIVIDE
                    ? secondError > Math.abs(second)
                    : call.operator() == Operator.LOG && secondError >= Math.abs(second - 1);
            double error = pole ? Double.POSITIVE_INFINITY : 0;
            for (int corner = 0; corner < 4; corner++) {
                double other = Term.apply(
                        call,
                        first + ((corner & 1) == 0 ? firstError : -firstError),
                        second + (corner < 2 ? secondError : -secondError));
                error = Math.max(
                        error,
                        other == value
                                ? 0
                                : Double.isNaN(other - value) ? Double.POSITIVE_INFINITY : Math.abs(other - value));
            }
            result.errors()[place] =
                    error + (call.type() == Type.DOUBLE && Double.isFinite(value) ? 2 * Math.ulp(value) : 0);
        }
        return result;
    }
}
