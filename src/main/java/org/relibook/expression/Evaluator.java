package org.relibook.expression;

import java.util.Arrays;
import java.util.function.Function;
import org.relibook.numerics.RoundedNumber;

/** The evaluator works out a tree in doubles, follows their rounding, and notes whether any step overflows. */
final class Evaluator {
    private final Function<String, RoundedNumber> names;
    private boolean overflowed;

    private Evaluator(Function<String, RoundedNumber> names) {
        this.names = names;
    }

    static Expression.Outcome evaluate(ExpressionNode root, Function<String, RoundedNumber> names) {
        Evaluator evaluator = new Evaluator(names);
        try {
            RoundedNumber value = evaluator.value(root);
            // Adding 0 turns -0 into 0.
            return new Expression.Outcome(new RoundedNumber(value.value() + 0.0, value.error()), evaluator.overflowed);
        } catch (ArithmeticException undefined) {
            return new Expression.Outcome(RoundedNumber.exact(Double.NaN), false);
        }
    }

    private RoundedNumber value(ExpressionNode term) {
        if (term instanceof ExpressionNode.Literal literal) {
            return RoundedNumber.written(literal.value());
        }
        if (term instanceof ExpressionNode.Name name) {
            return names.apply(name.name());
        }
        if (term instanceof ExpressionNode.Negation negation) {
            return value(negation.operand()).negated();
        }
        if (term instanceof ExpressionNode.Chain chain) {
            RoundedNumber value = value(chain.first());
            for (ExpressionNode.Step step : chain.steps()) {
                RoundedNumber operand = value(step.operand());
                RoundedNumber result = step.operator().apply(value, operand);
                noteOverflow(result.value(), value.value(), operand.value());
                value = result;
            }
            return value;
        }
        ExpressionNode.Call call = (ExpressionNode.Call) term;
        double[] arguments = new double[call.arguments().size()];
        for (int index = 0; index < arguments.length; index++) {
            arguments[index] = value(call.arguments().get(index)).value();
        }
        double value = call.function().body().applyAsDouble(arguments);
        if (!call.function().name().equals("log1p")) {
            noteOverflow(value, arguments);
        }
        // The last digit of 1 - exp(-x) is worth more than a 0, so a function's rounding is not counted.
        return RoundedNumber.exact(value);
    }

    /** An infinity that comes of a 0, as in 1/0 and ln(0), is a true one. So is log1p(-1), the only other pole. */
    private void noteOverflow(double result, double... operands) {
        overflowed |= Double.isInfinite(result)
                && Arrays.stream(operands).allMatch(operand -> operand != 0 && Double.isFinite(operand));
    }
}
