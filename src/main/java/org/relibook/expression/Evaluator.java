package org.relibook.expression;

import java.util.Arrays;
import java.util.function.Function;
import org.relibook.numerics.Rounded;

/** The evaluator works out a tree in doubles, follows their rounding, and notes whether any step overflows. */
final class Evaluator {
    private final Function<String, Rounded> names;
    private boolean overflowed;

    private Evaluator(Function<String, Rounded> names) {
        this.names = names;
    }

    static Expression.Outcome evaluate(Term root, Function<String, Rounded> names) {
        Evaluator evaluator = new Evaluator(names);
        try {
            Rounded value = evaluator.value(root);
            // Adding 0 turns -0 into 0.
            return new Expression.Outcome(new Rounded(value.value() + 0.0, value.error()), evaluator.overflowed);
        } catch (ArithmeticException undefined) {
            return new Expression.Outcome(Rounded.exact(Double.NaN), false);
        }
    }

    private Rounded value(Term term) {
        if (term instanceof Term.Literal literal) {
            return Rounded.written(literal.value());
        }
        if (term instanceof Term.Name name) {
            return names.apply(name.name());
        }
        if (term instanceof Term.Negation negation) {
            return value(negation.operand()).negated();
        }
        if (term instanceof Term.Chain chain) {
            Rounded value = value(chain.first());
            for (Term.Step step : chain.steps()) {
                Rounded operand = value(step.operand());
                Rounded result = step.operator().apply(value, operand);
                noteOverflow(result.value(), value.value(), operand.value());
                value = result;
            }
            return value;
        }
        Term.Call call = (Term.Call) term;
        double[] arguments = new double[call.arguments().size()];
        for (int index = 0; index < arguments.length; index++) {
            arguments[index] = value(call.arguments().get(index)).value();
        }
        double value = call.function().body().applyAsDouble(arguments);
        if (!call.function().name().equals("log1p")) {
            noteOverflow(value, arguments);
        }
        // The last digit of 1 - exp(-x) is worth more than a 0, so a function's rounding is not counted.
        return Rounded.exact(value);
    }

    /** An infinity that comes of a 0, as in 1/0 and ln(0), is a true one. So is log1p(-1), the only other pole. */
    private void noteOverflow(double result, double... operands) {
        overflowed |= Double.isInfinite(result)
                && Arrays.stream(operands).allMatch(operand -> operand != 0 && Double.isFinite(operand));
    }
}
