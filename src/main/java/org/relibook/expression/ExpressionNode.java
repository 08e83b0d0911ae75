package org.relibook.expression;

import java.util.List;
import org.relibook.numerics.RoundedNumber;

/** An expression node is one node of the tree that the parser builds. */
sealed interface ExpressionNode {

    record Literal(double value) implements ExpressionNode {}

    record Variable(Name name) implements ExpressionNode {}

    record Negation(ExpressionNode operand) implements ExpressionNode {}

    /** A chain is a row of operations of one rank, done from the left. A long sum is one node, and so needs no deep stack. */
    record Chain(ExpressionNode first, List<Step> steps) implements ExpressionNode {}

    record Call(MathFunction function, List<ExpressionNode> arguments) implements ExpressionNode {}

    /** The {@code position} of a comparison is that of its operator in the text. */
    record Comparison(ExpressionNode left, Relation relation, int position, ExpressionNode right)
            implements ExpressionNode {}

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
