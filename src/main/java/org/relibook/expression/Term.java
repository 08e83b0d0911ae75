package org.relibook.expression;

import java.util.List;
import org.relibook.numerics.Rounded;

/** A node of an expression's tree. */
sealed interface Term {

    record Literal(double value) implements Term {}

    record Name(String name) implements Term {}

    record Negation(Term operand) implements Term {}

    /** Operations of one rank, done from the left. A long sum is one node, and so needs no deep stack. */
    record Chain(Term first, List<Step> steps) implements Term {}

    record Call(MathFunction function, List<Term> arguments) implements Term {}

    record Step(Operator operator, Term operand) {}

    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        REMAINDER,
        POWER;

        Rounded apply(Rounded left, Rounded right) {
            return switch (this) {
                case ADD -> left.plus(right);
                case SUBTRACT -> left.minus(right);
                case MULTIPLY -> left.times(right);
                case DIVIDE -> left.over(right);
                case REMAINDER -> Rounded.exact(left.value() % right.value());
                case POWER -> left.pow(right);
            };
        }
    }
}
