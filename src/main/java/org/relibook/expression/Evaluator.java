package org.relibook.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The evaluator works out a tree in doubles, follows their rounding, and notes whether any step overflows. */
final class Evaluator {
    private final NameLookup names;
    private boolean overflowed;

    private Evaluator(NameLookup names) {
        this.names = names;
    }

    static Expression.Outcome evaluate(ExpressionNode root, NameLookup names) {
        Evaluator evaluator = new Evaluator(names);
        try {
            return new Expression.Outcome(evaluator.value(root).withoutNegativeZero(), evaluator.overflowed);
        } catch (ArithmeticException undefined) {
            return new Expression.Outcome(ComputedNumber.exact(Double.NaN), false);
        }
    }

    private ComputedNumber value(ExpressionNode node) {
        if (node instanceof ExpressionNode.Literal literal) {
            return ComputedNumber.written(literal.value());
        }
        if (node instanceof ExpressionNode.Variable variable) {
            return names.valueOf(variable.name());
        }
        if (node instanceof ExpressionNode.Negation negation) {
            return value(negation.operand()).negated();
        }
        if (node instanceof ExpressionNode.Comparison comparison) {
            return ComputedNumber.exact(
                    comparison.relation().compare(value(comparison.left()), value(comparison.right())));
        }
        return node instanceof ExpressionNode.Chain chain ? chain(chain) : call((ExpressionNode.Call) node);
    }

    private ComputedNumber chain(ExpressionNode.Chain chain) {
        ComputedNumber value = value(chain.first());
        for (ExpressionNode.Step step : chain.steps()) {
            ComputedNumber operand = value(step.operand());
            ComputedNumber result = value.combined(step.operator(), operand);
            noteOverflow(result.value(), value.value(), operand.value());
            value = result;
        }
        return value;
    }

    private ComputedNumber call(ExpressionNode.Call call) {
        List<ComputedNumber> arguments = new ArrayList<>();
        for (ExpressionNode argument : call.arguments()) {
            arguments.add(value(argument));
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
