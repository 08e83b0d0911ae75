package org.relibook.expression;

import java.util.List;
import org.relibook.numerics.RoundedNumber;

/** A node of an expression's tree. */
sealed interface ExpressionNode {

    record Literal(double value) implements ExpressionNode {}

    record Name(String name) implements ExpressionNode {}

    record Negation(ExpressionNode operand) implements ExpressionNode {}

    /** Operations of one rank, done from the left. A long sum is one node, and so needs no deep stack. */
    record Chain(ExpressionNode first, List<Step> steps) implements ExpressionNode {}

    record Call(MathFunction function, List<ExpressionNode> arguments) implements ExpressionNode {}

    record Step(Operator operator, ExpressionNode operand) {}

    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        REMAINDER,
        POWER;

        RoundedNumber apply(RoundedNumber left, RoundedNumber right) {
            return switch (this) {
                case ADD -> left.plus(right);
                case SUBTRACT -> left.minus(right);
                case MULTIPLY -> left.times(right);
                case DIVIDE -> left.over(right);
                case REMAINDER -> RoundedNumber.exact(left.value() % right.value());
                case POWER -> left.pow(right);
            };
        }
    }
}
