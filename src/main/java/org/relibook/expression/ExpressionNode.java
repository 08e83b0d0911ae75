package org.relibook.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.relibook.numerics.RoundedNumber;

/** An expression node is one node of the tree that the parser builds. */
sealed interface ExpressionNode {

    record Literal(double value) implements ExpressionNode {}

    record Variable(Name name) implements ExpressionNode {}

    record Negation(ExpressionNode operand) implements ExpressionNode {}

    /** A chain is a row of operations of one rank, done from the left. A long sum is one node, and so needs no deep stack. */
    record Chain(ExpressionNode first, List<Step> steps) implements ExpressionNode {}

    record Call(MathFunction function, List<ExpressionNode> arguments) implements ExpressionNode {}

    /** An aggregation is a call of an {@link Aggregate}. */
    record Aggregation(Aggregate function, List<Term> terms) implements ExpressionNode {
        /** Visits each argument once, or if it names a column, once for each row. */
        void forEachTerm(NameLookup names, BiConsumer<Term, NameLookup> visitor) {
            for (Term term : terms) {
                NameLookup.Rows rows = names.rowsOf(term.names()).orElse(null);
                for (int row = 0; row < (rows == null ? 1 : rows.count()); row++) {
                    visitor.accept(term, rows == null ? names : rows.at(row));
                }
            }
        }
    }

    /**
     * A term is an argument of an aggregate, with those of its names that no aggregate within it takes.
     *
     * @param isCondition whether it has a comparison in it, as `(a > 1) * (b > 1)` does
     */
    record Term(ExpressionNode node, List<Name> names, boolean isCondition) {}

    /** Returns the nodes directly below this one. */
    default List<ExpressionNode> parts() {
        if (this instanceof Negation negation) {
            return List.of(negation.operand());
        } else if (this instanceof Comparison comparison) {
            return List.of(comparison.left(), comparison.right());
        } else if (this instanceof Chain chain) {
            return Stream.concat(
                            Stream.of(chain.first()), chain.steps().stream().map(Step::operand))
                    .toList();
        } else if (this instanceof Aggregation aggregation) {
            return aggregation.terms().stream().map(Term::node).toList();
        }
        return this instanceof Call call ? call.arguments() : List.of();
    }

    /** Lists this node and those below it, but for those below a node that fails {@code enter}. */
    default List<ExpressionNode> nodes(Predicate<ExpressionNode> enter) {
        List<ExpressionNode> nodes = new ArrayList<>(List.of(this));
        for (int next = 0; next < nodes.size(); next++) {
            if (enter.test(nodes.get(next))) {
                nodes.addAll(nodes.get(next).parts());
            }
        }
        return nodes;
    }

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
