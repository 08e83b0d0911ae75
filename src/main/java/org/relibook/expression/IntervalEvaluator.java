package org.relibook.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.relibook.numerics.RoundedNumber;

/**
 * This evaluator carries the intervals of an expression's names through to its value. Each operation is taken at the
 * corners of its operands' intervals, and at the points inside them at which it turns or ends. A name that is used twice counts as two, so
 * the result errs on the wide side.
 */
final class IntervalEvaluator {
    /** The gamma function falls up to here, and rises from here on. */
    private static final double GAMMA_MINIMUM = 1.461_632_144_968_362_2;

    private final IdentityHashMap<ExpressionNode, Interval> aggregates = new IdentityHashMap<>();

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
            return called(call.function(), arguments);
        }
        Interval known = aggregates.get(node);
        if (known == null) {
            known = aggregated((ExpressionNode.Aggregation) node, names);
            aggregates.put(node, known);
        }
        return known;
    }

    private static Interval compared(Relation relation, Interval left, Interval right) {
        return relation.isOpen(left, right)
                ? new Interval(0, 1)
                : Interval.exactly(
                        relation.compare(ComputedNumber.written(left.low()), ComputedNumber.written(right.low())));
    }

    private static Interval combined(ExpressionNode.Operator operator, Interval left, Interval right) {
        boolean hasPole = switch (operator) {
            case DIVIDE -> right.low() < 0 && right.high() >= 0;
            case POWER -> isPowerUnbounded(left, right);
            case ADD, SUBTRACT, MULTIPLY, REMAINDER -> false;
        };
        if (hasPole) {
            return Interval.EVERYTHING;
        }
        if (operator == ExpressionNode.Operator.REMAINDER && !(left.isExact() && right.isExact())) {
            Interval quotient = combined(ExpressionNode.Operator.DIVIDE, left, right);
            if (Math.floor(quotient.low()) != Math.floor(quotient.high())
                    || quotient.low() == Math.floor(quotient.low())) {
                double divisor = Math.max(Math.abs(right.low()), Math.abs(right.high()));
                return new Interval(left.low() < 0 ? -divisor : 0, left.high() > 0 ? divisor : 0);
            }
        }
        return Interval.around(atCorners(
                List.of(left, right),
                argument -> new double[] {0},
                values -> operator.apply(RoundedNumber.exact(values[0]), RoundedNumber.exact(values[1]))
                        .value()));
    }

    /** A negative base changes its sign with the exponent, and a negative exponent has a pole at 0. */
    private static boolean isPowerUnbounded(Interval base, Interval exponent) {
        return base.low() < 0 && (!exponent.isExact() || (base.high() >= 0 && exponent.low() < 0));
    }

    private static Interval called(MathFunction function, List<Interval> arguments) {
        Interval first = arguments.get(0);
        Interval last = arguments.get(arguments.size() - 1);
        boolean unbounded = switch (function.name()) {
            case "tan", "cot" ->
                !first.isExact() && DoubleStream.of(quarterTurns(first)).anyMatch(first::contains);
            case "gamma" -> !first.isExact() && first.low() <= 0;
            case "choose" -> !last.isExact() || first.low() % 1 != 0 || first.high() % 1 != 0;
            case "at_least" ->
                arguments.stream().limit(2).anyMatch(count -> count.low() % 1 != 0 || count.high() % 1 != 0);
            case "log" -> arguments.size() == 2 && !last.isExact() && (last.contains(1) || last.low() <= 0);
            case "pow" -> isPowerUnbounded(first, last);
            default -> false;
        };
        if (unbounded) {
            return Interval.EVERYTHING;
        }
        Function<Interval, double[]> inside = argument -> switch (function.name()) {
            case "sin", "cos" -> quarterTurns(argument);
            case "gamma" -> new double[] {GAMMA_MINIMUM};
            default -> new double[] {-1, 0, 1};
        };
        // An error bound may reach past 0 or 1, where a function of a chance has no value and the true one cannot lie.
        double[] values = DoubleStream.of(atCorners(arguments, inside, function.body()))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        return values.length == 0 ? Interval.EVERYTHING : Interval.around(values);
    }

    /** Returns the first multiples of a right angle from an interval's lower end on, which make a whole turn. */
    private static double[] quarterTurns(Interval angle) {
        double first = Math.ceil(angle.low() / (Math.PI / 2));
        return IntStream.range(0, 4)
                .mapToDouble(
                        turns -> Double.isFinite(first) ? (first + turns) * Math.PI / 2 : (turns - 4) * Math.PI / 2)
                .toArray();
    }

    /** Takes a function at every combination of each argument's ends and of those points that lie inside it. */
    private static double[] atCorners(
            List<Interval> arguments, Function<Interval, double[]> inside, ToDoubleFunction<double[]> function) {
        List<double[]> corners = List.of(new double[0]);
        for (Interval argument : arguments) {
            double[] ends = argument.isExact()
                    ? new double[] {argument.low()}
                    : DoubleStream.concat(
                                    DoubleStream.of(argument.low(), argument.high()),
                                    DoubleStream.of(inside.apply(argument)).filter(argument::contains))
                            .toArray();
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
            return corners.stream().mapToDouble(function).toArray();
        } catch (ArithmeticException undefined) {
            return new double[] {Double.NaN};
        }
    }

    /** Returns the least and the most that a row adds to a count. */
    private Interval counted(ExpressionNode.Term term, NameLookup row) {
        if (term.node() instanceof ExpressionNode.Variable variable) {
            return Interval.exactly(row.isCounted(variable.name()) ? 1 : 0);
        }
        Interval value = interval(term.node(), row);
        if (!term.isCondition()) {
            // A function may have no value in some part of an interval, which its own interval does not show.
            boolean mayHaveNone =
                    term.node().nodes(node -> true).stream().anyMatch(ExpressionNode.Call.class::isInstance)
                            && term.names().stream()
                                    .anyMatch(name -> !row.intervalOf(name).isExact());
            return mayHaveNone || value.equals(Interval.EVERYTHING) ? new Interval(0, 1) : Interval.exactly(1);
        }
        return new Interval(value.contains(0) ? 0 : 1, value.isExact() && value.contains(0) ? 0 : 1);
    }

    /** Every aggregate rises with each of its values, so it is taken once over the lower ends and once over the upper. */
    private Interval aggregated(ExpressionNode.Aggregation node, NameLookup names) {
        if (node.function().givesKey()) {
            return Interval.exactly(Evaluator.evaluate(node, names).value());
        }
        List<ComputedNumber> lows = new ArrayList<>();
        List<ComputedNumber> highs = new ArrayList<>();
        node.forEachTerm(names, (term, row) -> {
            Interval interval = node.function() == Aggregate.COUNT ? counted(term, row) : interval(term.node(), row);
            lows.add(ComputedNumber.exact(interval.low()));
            highs.add(ComputedNumber.exact(interval.high()));
        });
        return Interval.around(
                node.function().of(lows).value(), node.function().of(highs).value());
    }
}
