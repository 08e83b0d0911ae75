package org.relibook.models.markov.language;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Type;
import org.relibook.numerics.RoundedNumber;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** A term is an expression with its names looked up, its types checked and its constant parts worked out. */
public sealed interface Term {
    Type type();

    default List<Term> parts() {
        return List.of();
    }

    /** This term and all inside it. */
    default void visit(Consumer<Term> visitor) {
        Set<Term> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Term> open = new ArrayDeque<>(List.of(this));
        while (!open.isEmpty()) {
            Term term = open.remove();
            if (seen.add(term)) {
                visitor.accept(term);
                open.addAll(term.parts());
            }
        }
    }

    /** Whether one state's variables are enough to evaluate it. */
    default boolean isLocal() {
        return this instanceof Constant || this instanceof VariableRef || this instanceof Open;
    }

    /** Its nodes, counting a formula each time that it is used. */
    default long size() {
        return 1;
    }

    /** The most operators that lie one inside the other. */
    default int depth() {
        return 0;
    }

    static long sizeAbove(List<Term> parts) {
        return 1 + parts.stream().mapToLong(Term::size).sum();
    }

    /** {@code error} is the rounding that the value has met so far. */
    record Constant(Type type, double value, double error) implements Term {
        public static final Constant TRUE = new Constant(Type.BOOL, 1);

        public Constant(Type type, double value) {
            this(type, value, RoundedNumber.written(value).error());
        }

        /** The value of a term that reads no variable. */
        static Constant of(Type type, Term term) {
            RoundedNumber value = term.rounded(new int[0]);
            return new Constant(type, value.value(), value.error());
        }
    }

    /** The variable with this index. */
    record VariableRef(Type type, int variable) implements Term {}

    /** A use of a constant that has no value. */
    record Open(Type type, String name, Span span) implements Term {
        public ProblemException refusal() {
            return new ProblemException(
                    span,
                    "the constant `" + name
                            + "` has no value; give it one where it is declared, by a parameter of that name, or under `set` or `sweep`");
        }
    }

    record Call(
            Type type, Operator operator, List<Term> parts, Span span, boolean isLocal, long size, int depth, int hash)
            implements Term {
        public static Call of(Type type, Operator operator, List<Term> parts, Span span) {
            return new Call(
                    type,
                    operator,
                    parts,
                    span,
                    parts.stream().allMatch(Term::isLocal),
                    sizeAbove(parts),
                    1 + parts.stream().mapToInt(Term::depth).max().orElse(0),
                    Objects.hash(operator, parts, span));
        }

        /** Whether this is a sum of real numbers, which is 0 if it cancels to within their rounding. */
        public boolean mayCancel() {
            return type == Type.DOUBLE && (operator == Operator.ADD || operator == Operator.SUBTRACT);
        }

        /** A record's own would recurse, and a long sum is deeper than an ordinary thread's stack. */
        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Call whole)) {
                return false;
            }
            Deque<Term> pairs = new ArrayDeque<>(List.of(this, whole));
            while (!pairs.isEmpty()) {
                Term left = pairs.remove();
                Term right = pairs.remove();
                if (left instanceof Call one && right instanceof Call two) {
                    if (one.hash != two.hash
                            || one.type != two.type
                            || one.operator != two.operator
                            || one.parts.size() != two.parts.size()
                            || !one.span.equals(two.span)) {
                        return false;
                    }
                    for (int index = 0; one.parts != two.parts && index < one.parts.size(); index++) {
                        Collections.addAll(pairs, one.parts.get(index), two.parts.get(index));
                    }
                } else if (!left.equals(right)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    /** The labels "init" and "deadlock". */
    enum Builtin implements Term {
        INIT,
        DEADLOCK;

        @Override
        public Type type() {
            return Type.BOOL;
        }
    }

    /** A number about the paths from a state; or, with a {@code relation}, how it stands to a threshold. */
    record Query(Measure measure, @Nullable Operator relation, double threshold, Span span, long size) implements Term {
        @Override
        public Type type() {
            return relation == null ? Type.DOUBLE : Type.BOOL;
        }

        @Override
        public List<Term> parts() {
            return measure.parts();
        }
    }

    record Filter(Type type, Reduction reduction, Term operand, Term states, Span span, long size) implements Term {
        Filter(Type type, Reduction reduction, Term operand, Term states, Span span) {
            this(type, reduction, operand, states, span, sizeAbove(List.of(operand, states)));
        }

        @Override
        public List<Term> parts() {
            return List.of(operand, states);
        }
    }

    enum Reduction {
        MIN,
        MAX,
        COUNT,
        SUM,
        AVG,
        FIRST,
        RANGE,
        FORALL,
        EXISTS,
        STATE,
        ARGMIN,
        ARGMAX,
        PRINT,
        PRINTALL
    }

    /** Throws a {@link ProblemException} if the term uses a constant that has no value. */
    default void requireClosed() {
        visit(term -> {
            if (term instanceof Open open) {
                throw open.refusal();
            }
        });
    }

    /**
     * The value of a local term.
     *
     * @throws ProblemException at the operation that overflows or is undefined
     */
    default double evaluate(int[] state) {
        if (this instanceof VariableRef read) {
            return state[read.variable()];
        } else if (this instanceof Constant constant) {
            return constant.value();
        } else if (this instanceof Open open) {
            throw open.refusal();
        }
        Call call = (Call) this;
        if (call.mayCancel()) {
            return rounded(state).value();
        }
        List<Term> parts = call.parts();
        double first = parts.get(0).evaluate(state);
        return switch (call.operator()) {
            case IF -> parts.get(first != 0 ? 1 : 2).evaluate(state);
            case AND -> first == 0 ? 0 : parts.get(1).evaluate(state);
            case OR -> first != 0 ? 1 : parts.get(1).evaluate(state);
            case IMPLIES -> first == 0 ? 1 : parts.get(1).evaluate(state);
            default -> apply(call, first, parts.size() > 1 ? parts.get(1).evaluate(state) : 0);
        };
    }

    /** The same, with the rounding that it has met. */
    default RoundedNumber rounded(int[] state) {
        if (this instanceof Constant constant) {
            return new RoundedNumber(constant.value(), constant.error());
        }
        if (!(this instanceof Call call) || type() != Type.DOUBLE) {
            return RoundedNumber.exact(evaluate(state));
        }
        List<Term> parts = call.parts();
        RoundedNumber first = parts.get(0).rounded(state);
        return switch (call.operator()) {
            case IF -> parts.get(first.value() != 0 ? 1 : 2).rounded(state);
            case NEGATE -> first.negated();
            default -> call.operator().apply(first, parts.get(1).rounded(state));
        };
    }

    static double apply(Call call, double first, double second) {
        try {
            return call.operator().apply(call.type(), first, second);
        } catch (ArithmeticException undefined) {
            throw new ProblemException(call.span(), String.valueOf(undefined.getMessage()));
        }
    }
}
