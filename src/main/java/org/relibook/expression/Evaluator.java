package org.relibook.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The evaluator works out a tree in doubles, follows their rounding, and notes whether any step overflows. */
final class Evaluator {
    /** An aggregate within another has the same value in every row, and is worked out once. */
    private @Nullable IdentityHashMap<ExpressionNode, ComputedNumber> aggregates;

    private boolean overflowed;

    private Evaluator() {}

    static Expression.Outcome evaluate(ExpressionNode root, NameLookup names) {
        Evaluator evaluator = new Evaluator();
        try {
            if (root instanceof ExpressionNode.Aggregation node
                    && node.function().givesKey()
                    && evaluator.key(node, names) instanceof String key) {
                return new Expression.Outcome(ComputedNumber.exact(Double.NaN), false, key);
            }
            return new Expression.Outcome(
                    evaluator.value(root, names).withoutNegativeZero(), evaluator.overflowed, null);
        } catch (ArithmeticException undefined) {
            return new Expression.Outcome(ComputedNumber.exact(Double.NaN), false, null);
        }
    }

    /** Of a condition, `count` counts the rows in which it is not 0, and of anything else, those that have a value. */
    private ComputedNumber counted(ExpressionNode.Term term, NameLookup row) {
        if (term.node() instanceof ExpressionNode.Variable variable) {
            return ComputedNumber.exact(row.isCounted(variable.name()) ? 1 : 0);
        }
        double value = value(term.node(), row).value();
        return ComputedNumber.exact(term.isCondition() ? Math.abs(Math.signum(value)) : Double.isNaN(value) ? 0 : 1);
    }

    private ComputedNumber value(ExpressionNode node, NameLookup names) {
        if (node instanceof ExpressionNode.Literal literal) {
            return ComputedNumber.written(literal.value());
        }
        if (node instanceof ExpressionNode.Variable variable) {
            return names.valueOf(variable.name());
        }
        if (node instanceof ExpressionNode.Negation negation) {
            return value(negation.operand(), names).negated();
        }
        if (node instanceof ExpressionNode.Comparison comparison) {
            return ComputedNumber.exact(
                    comparison.relation().compare(value(comparison.left(), names), value(comparison.right(), names)));
        }
        if (node instanceof ExpressionNode.Aggregation aggregation) {
            return aggregated(aggregation, names);
        }
        return node instanceof ExpressionNode.Chain chain
                ? chain(chain, names)
                : call((ExpressionNode.Call) node, names);
    }

    private ComputedNumber aggregated(ExpressionNode.Aggregation node, NameLookup names) {
        if (aggregates == null) {
            aggregates = new IdentityHashMap<>();
        }
        IdentityHashMap<ExpressionNode, ComputedNumber> known = aggregates;
        ComputedNumber value = known.get(node);
        if (value == null) {
            value = node.function().givesKey()
                    ? ComputedNumber.written(key(node, names) instanceof Double key ? key : Double.NaN)
                    : node.function().of(terms(node, names));
            known.put(node, value);
        }
        return value;
    }

    private List<ComputedNumber> terms(ExpressionNode.Aggregation node, NameLookup names) {
        List<ComputedNumber> values = new ArrayList<>();
        node.forEachTerm(
                names,
                (term, row) ->
                        values.add(node.function() == Aggregate.COUNT ? counted(term, row) : value(term.node(), row)));
        return values;
    }

    /** Returns the key of the first row that has the extreme value, or null if there is none. */
    private @Nullable Object key(ExpressionNode.Aggregation node, NameLookup names) {
        List<ComputedNumber> values = terms(node, names);
        double extreme = node.function().of(values).value();
        NameLookup.Rows rows = names.rowsOf(node.terms().get(0).names()).orElse(null);
        for (int row = 0; rows != null && row < values.size(); row++) {
            if (values.get(row).value() == extreme) {
                return rows.key(row);
            }
        }
        return null;
    }

    private ComputedNumber chain(ExpressionNode.Chain chain, NameLookup names) {
        ComputedNumber value = value(chain.first(), names);
        for (ExpressionNode.Step step : chain.steps()) {
            ComputedNumber operand = value(step.operand(), names);
            ComputedNumber result = value.combined(step.operator(), operand);
            noteOverflow(result.value(), value.value(), operand.value());
            value = result;
        }
        return value;
    }

    private ComputedNumber call(ExpressionNode.Call call, NameLookup names) {
        List<ComputedNumber> arguments = new ArrayList<>();
        for (ExpressionNode argument : call.arguments()) {
            arguments.add(value(argument, names));
        }
        double[] values = arguments.stream().mapToDouble(ComputedNumber::value).toArray();
        double result = call.function().body().applyAsDouble(values);
        if (!call.function().name().equals("log1p")) {
            noteOverflow(result, values);
        }
        return ComputedNumber.ofFunction(result, FunctionError.of(call.function(), arguments, result));
    }

    /** An infinity that comes of a 0, as in 1/0 and ln(0), is a true one. So is log1p(-1), the only other pole. */
    private void noteOverflow(double result, double... operands) {
        overflowed |= Double.isInfinite(result)
                && Arrays.stream(operands).allMatch(operand -> operand != 0 && Double.isFinite(operand));
    }
}
