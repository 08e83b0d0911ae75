package org.relibook.models.markov.language;

import java.util.List;
import org.relibook.models.markov.syntax.Operator;
import org.relibook.models.markov.syntax.Syntax;
import org.relibook.models.markov.syntax.Type;
import org.relibook.solver.Decimals;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class checks the types that operators take and give, and folds constants. */
final class TypeRules {

    private TypeRules() {}

    static Term require(Type wanted, Term term, Span span, String role) {
        if (!wanted.accepts(term.type())) {
            String hint = wanted == Type.INT && term.type() == Type.DOUBLE
                    ? " (`/` always gives a real number; `floor` makes it an integer)"
                    : "";
            throw new ProblemException(
                    span,
                    role + " must be " + (wanted == Type.DOUBLE ? "a number" : wanted.noun()) + ", but this is "
                            + term.type().noun() + hint);
        }
        return term;
    }

    static Term call(Syntax.Apply apply, List<Term> parts) {
        return folded(bounded(Term.Call.of(result(apply, parts), apply.operator(), parts, apply.span()), apply.span()));
    }

    static <T extends Term> T bounded(T term, Span span) {
        // Formulas or named properties that each use the last one twice double with every line.
        if (term.size() > Limit.EXPANDED_PARTS.value()) {
            throw new ProblemException(
                    span,
                    "with its formulas written out, this has more than "
                            + Decimals.grouped((double) Limit.EXPANDED_PARTS.value()) + " parts ("
                            + Limit.EXPANDED_PARTS.setting() + "); use fewer formulas inside each other");
        }
        if (term.depth() > Limit.EXPRESSION_DEPTH.value()) {
            throw new ProblemException(
                    span,
                    "with its formulas written out, this has more operators inside each other than "
                            + Limit.EXPRESSION_DEPTH.describe() + "; put brackets round parts of a long sum");
        }
        return term;
    }

    static Term not(Term term, Span span) {
        return folded(Term.Call.of(Type.BOOL, Operator.NOT, List.of(term), span));
    }

    private static Type result(Syntax.Apply apply, List<Term> parts) {
        Operator operator = apply.operator();
        int first = operator == Operator.IF ? 1 : 0;
        if (operator == Operator.IF) {
            require(Type.BOOL, parts.get(0), apply.operands().get(0).span(), "the condition before `?`");
        }
        boolean alike = operator == Operator.IF || operator == Operator.EQUAL || operator == Operator.UNEQUAL;
        Type wanted = operator.isLogical() || (alike && parts.get(first).type() == Type.BOOL)
                ? Type.BOOL
                : operator == Operator.MOD ? Type.INT : Type.DOUBLE;
        boolean whole = true;
        for (int index = first; index < parts.size(); index++) {
            require(
                    wanted,
                    parts.get(index),
                    apply.operands().get(index).span(),
                    (alike ? "to match the other side of `" : "an operand of `")
                            + operator.symbol()
                            + (alike ? "`, this" : "`"));
            whole &= parts.get(index).type() == Type.INT;
        }
        if (wanted == Type.BOOL || operator.compares()) {
            return Type.BOOL;
        }
        return operator.rounds() || (whole && operator != Operator.DIVIDE && operator != Operator.LOG)
                ? Type.INT
                : Type.DOUBLE;
    }

    private static Term folded(Term.Call call) {
        List<Term> parts = call.parts();
        if (!(parts.get(0) instanceof Term.Constant first)) {
            return call;
        }
        boolean holds = first.value() != 0;
        Term chosen = switch (call.operator()) {
            case IF -> parts.get(holds ? 1 : 2);
            case AND -> holds ? parts.get(1) : first;
            case OR -> holds ? first : parts.get(1);
            case IMPLIES -> holds ? parts.get(1) : Term.Constant.TRUE;
            default -> null;
        };
        if (chosen != null && chosen.type() == call.type()) {
            return chosen;
        }
        try {
            return chosen instanceof Term.Constant || parts.stream().allMatch(Term.Constant.class::isInstance)
                    ? Term.Constant.of(call.type(), call)
                    : call;
        } catch (ProblemException undefined) {
            // Only a fault if it is ever evaluated: it may stand in a branch that is never taken.
            return call;
        }
    }
}
