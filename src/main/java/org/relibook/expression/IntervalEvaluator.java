package org.relibook.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.relibook.numerics.RoundedNumber;

/**
 * This evaluator carries the intervals of an expression's names through to its value. Each operation is taken at the
 * corners of its operands' intervals, and at 0 where that lies inside one. A name that is used twice counts as two, so
 * the result errs on the wide side.
 */
final class IntervalEvaluator {
    private final Map<ExpressionNode, Interval> aggregates = new IdentityHashMap<>();

    private IntervalEvaluator() {}

    static Interval evaluate(ExpressionNode root, NameLookup names) {
        return new IntervalEvaluator().interval(root, names);
    }

    private Interval interval(ExpressionNode node, NameLookup names) {
        if (node instanceof ExpressionNode.Literal literal) {
            return Interval.exactly(literal.value());
        }
        if (node instanceof ExpressionNode.Variable variable) {
            return names.intervalOf(variable.name());
        }
        if (node instanceof ExpressionNode.Negation negation) {
            Interval operand = interval(negation.operand(), names);
            return new Interval(-operand.high(), -operand.low());
        }
        if (node instanceof ExpressionNode.Comparison comparison) {
            return compared(
                    comparison.relation(), interval(comparison.left(), names), interval(comparison.right(), names));
        }
        if (node instanceof ExpressionNode.Chain chain) {
            Interval value = interval(chain.first(), names);
            for (ExpressionNode.Step step : chain.steps()) {
                value = combined(step.operator(), value, interval(step.operand(), names));
            }
            return value;
        }
        if (node instanceof ExpressionNode.Call call) {
            List<Interval> arguments = call.arguments().stream()
                    .map(argument -> interval(argument, names))
                    .toList();
            return atCorners(arguments, call.function().body());
        }
        Interval known = aggregates.get(node);
        if (known == null) {
            known = aggregated((ExpressionNode.Aggregation) node, names);
            aggregates.put(node, known);
        }
        return known;
    }

    private static Interval compared(Relation relation, Interval left, Interval right) {
        return left.overlaps(right) && !(left.isExact() && right.isExact())
                ? new Interval(0, 1)
                : Interval.exactly(
                        relation.compare(ComputedNumber.written(left.low()), ComputedNumber.written(right.low())));
    }

    private static Interval combined(ExpressionNode.Operator operator, Interval left, Interval right) {
        if (operator == ExpressionNode.Operator.DIVIDE && right.low() < 0 && right.high() > 0) {
            return Interval.EVERYTHING;
        }
        return atCorners(
                List.of(left, right),
                values -> operator.apply(RoundedNumber.exact(values[0]), RoundedNumber.exact(values[1]))
                        .value());
    }

    private static Interval atCorners(List<Interval> arguments, ToDoubleFunction<double[]> function) {
        List<double[]> corners = List.of(new double[0]);
        for (Interval argument : arguments) {
            double[] ends = argument.isExact()
                    ? new double[] {argument.low()}
                    : new double[] {argument.low(), argument.high(), argument.contains(0) ? 0 : argument.low()};
            List<double[]> longer = new ArrayList<>();
            for (double[] corner : corners) {
                for (double end : ends) {
                    double[] next = Arrays.copyOf(corner, corner.length + 1);
                    next[corner.length] = end;
                    longer.add(next);
                }
            }
            corners = longer;
        }
        try {
            return Interval.around(corners.stream().mapToDouble(function).toArray());
        } catch (ArithmeticException undefined) {
            return Interval.EVERYTHING;
        }
    }

    /** Every aggregate rises with each of its values, so it is taken once over the lower ends and once over the upper. */
    private Interval aggregated(ExpressionNode.Aggregation node, NameLookup names) {
        if (node.function().givesKey()) {
            return Interval.exactly(Evaluator.evaluate(node, names).value());
        }
        List<ComputedNumber> lows = new ArrayList<>();
        List<ComputedNumber> highs = new ArrayList<>();
        node.forEachTerm(names, (term, row) -> {
            Interval interval =
                    node.countsRows(term) ? Interval.exactly(Evaluator.counted(term, row)) : interval(term, row);
            lows.add(ComputedNumber.exact(interval.low()));
            highs.add(ComputedNumber.exact(interval.high()));
        });
        return Interval.around(
                node.function().of(lows).value(), node.function().of(highs).value());
    }
}
