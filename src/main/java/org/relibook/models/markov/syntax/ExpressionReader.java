package org.relibook.models.markov.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.relibook.models.markov.syntax.PrismParser.BoundContext;
import org.relibook.models.markov.syntax.PrismParser.ExpressionContext;
import org.relibook.models.markov.syntax.PrismParser.PathContext;
import org.relibook.models.markov.syntax.PrismParser.PrimaryContext;
import org.relibook.models.markov.syntax.PrismParser.QueryContext;
import org.relibook.models.markov.syntax.PrismParser.RewardPathContext;
import org.relibook.models.markov.syntax.Syntax.Apply;
import org.relibook.models.markov.syntax.Syntax.Bound;
import org.relibook.models.markov.syntax.Syntax.Expr;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;

/** This class turns the parse tree of an expression into its syntax tree. */
final class ExpressionReader {
    private final PrismSource source;

    ExpressionReader(PrismSource source) {
        this.source = source;
    }

    @Nullable
    Expr optional(@Nullable ParserRuleContext rule) {
        return rule == null ? null : read(rule);
    }

    Expr read(ParserRuleContext tree) {
        ParserRuleContext rule = tree;
        while (rule.getChildCount() == 1 && !(rule instanceof PrimaryContext)) {
            rule = (ParserRuleContext) rule.getChild(0);
        }
        if (rule instanceof PrimaryContext primary) {
            return primary(primary);
        }
        List<Expr> operands = new ArrayList<>();
        for (ParserRuleContext operand : rule.getRuleContexts(ParserRuleContext.class)) {
            operands.add(read(operand));
        }
        Span span = source.span(rule);
        return switch (rule.getRuleIndex()) {
            case PrismParser.RULE_expression -> new Apply(Operator.IF, operands, span);
            case PrismParser.RULE_negation -> new Apply(Operator.NOT, operands, span);
            case PrismParser.RULE_signed -> new Apply(Operator.NEGATE, operands, span);
            case PrismParser.RULE_conjunction -> balanced(Operator.AND, operands);
            case PrismParser.RULE_disjunction -> balanced(Operator.OR, operands);
            case PrismParser.RULE_implication ->
                pair(
                        Operator.IMPLIES,
                        balanced(Operator.AND, operands.subList(0, operands.size() - 1)),
                        operands.get(operands.size() - 1));
            case PrismParser.RULE_power -> rightToLeft(operands);
            default -> leftToRight(rule, operands);
        };
    }

    /** PRISM reads 2^3^2 as 512, although its manual groups from the left. */
    private static Expr rightToLeft(List<Expr> operands) {
        return operands.size() == 1
                ? operands.get(0)
                : pair(Operator.POW, operands.get(0), rightToLeft(operands.subList(1, operands.size())));
    }

    private static Expr leftToRight(ParserRuleContext rule, List<Expr> operands) {
        Expr result = operands.get(0);
        for (int index = 1; index < operands.size(); index++) {
            String sign = rule.getChild(2 * index - 1).getText();
            result = pair(Operator.of(sign), result, operands.get(index));
        }
        return result;
    }

    /** Generated models have chains of thousands of terms, which as a one-sided tree would overflow the stack. */
    private static Expr balanced(Operator operator, List<Expr> operands) {
        int half = operands.size() / 2;
        return half == 0
                ? operands.get(0)
                : pair(
                        operator,
                        balanced(operator, operands.subList(0, half)),
                        balanced(operator, operands.subList(half, operands.size())));
    }

    private static Expr pair(Operator operator, Expr left, Expr right) {
        Span from = left.span();
        return new Apply(
                operator,
                List.of(left, right),
                new Span(
                        from.cell(),
                        from.line(),
                        from.column(),
                        right.span().endLine(),
                        right.span().endColumn()));
    }

    private Expr primary(PrimaryContext rule) {
        Span span = source.span(rule);
        if (rule.literal != null) {
            return literal(rule.literal, span);
        } else if (rule.function() != null) {
            return call(
                    Operator.of(rule.function().getText()),
                    rule.expression().stream().map(this::read).toList(),
                    span);
        } else if (rule.name() != null) {
            return new Syntax.Name(rule.getText(), span);
        } else if (rule.QUOTED() != null) {
            return new Syntax.Quoted(source.unquoted(rule.getStart()).text(), span);
        } else if (rule.query() != null) {
            return query(rule.query());
        } else if (rule.filter() != null) {
            List<ExpressionContext> parts = rule.filter().expression();
            Token operator = rule.filter().operator;
            return new Syntax.Filter(
                    new Syntax.Word(operator.getText(), source.span(operator)),
                    read(parts.get(0)),
                    parts.size() > 1 ? read(parts.get(1)) : new Syntax.Literal(Type.BOOL, 1, span),
                    span);
        }
        return read(rule.expression(0));
    }

    private static Expr literal(Token token, Span span) {
        if (token.getType() == PrismLexer.TRUE || token.getType() == PrismLexer.FALSE) {
            return new Syntax.Literal(Type.BOOL, token.getType() == PrismLexer.TRUE ? 1 : 0, span);
        }
        double value = Double.parseDouble(token.getText());
        boolean whole = token.getType() == PrismLexer.INTEGER;
        if (value > (whole ? Integer.MAX_VALUE : Double.MAX_VALUE)) {
            throw new ProblemException(
                    span,
                    whole
                            ? "integer overflow: this is above 2147483647; add `.0` to make it a real number"
                            : "this is too large for a number; rescale the model");
        }
        return new Syntax.Literal(whole ? Type.INT : Type.DOUBLE, value, span);
    }

    private static Expr call(Operator function, List<Expr> arguments, Span span) {
        if (function == Operator.MIN || function == Operator.MAX) {
            return balanced(function, arguments.size() == 1 ? List.of(arguments.get(0), arguments.get(0)) : arguments);
        }
        if (arguments.size() != (function.rounds() ? 1 : 2)) {
            throw new ProblemException(
                    span,
                    "`" + function.symbol() + "` takes " + (function.rounds() ? "one argument" : "two arguments")
                            + ", not " + arguments.size());
        }
        return new Apply(function, arguments, span);
    }

    private Expr query(QueryContext rule) {
        String kind = rule.operator.getText().substring(0, 1);
        boolean negated = false;
        List<ExpressionContext> operands = kind.equals("S") ? List.of(rule.expression()) : List.of();
        Bound from = null;
        Bound to = null;
        if (rule.path() != null) {
            PathContext path = rule.path();
            for (; path.operator == null; path = path.path()) {
                negated ^= path.not != null;
            }
            kind += path.operator.getText();
            operands = path.expression();
            from = end(path.bound(), true);
            to = end(path.bound(), false);
        } else if (rule.rewardPath() != null) {
            RewardPathContext path = rule.rewardPath();
            while (path.operator == null) {
                path = path.rewardPath();
            }
            kind += path.operator.getText();
            operands = kind.equals("RF") ? List.of(path.expression()) : List.of();
            to = kind.equals("RF") || path.expression() == null ? null : new Bound(read(path.expression()), false);
        }
        Token sign = rule.threshold().sign;
        Span span = source.span(rule);
        Expr query = new Syntax.Query(
                kind,
                negated,
                operands.stream().map(this::read).toList(),
                from,
                to,
                optional(rule.structure),
                sign == null ? null : Operator.of(sign.getText()),
                optional(rule.threshold().sum()),
                span);
        if (rule.oldFilter() == null) {
            return query;
        }
        List<String> extremes = rule.oldFilter().extremes.stream()
                .map(Token::getText)
                .distinct()
                .toList();
        String operator = sign != null
                ? "forall"
                : extremes.isEmpty() ? "state" : extremes.size() == 1 ? extremes.get(0) : "range";
        return new Syntax.Filter(
                new Syntax.Word(operator, span), query, read(rule.oldFilter().expression()), span);
    }

    private @Nullable Bound end(@Nullable BoundContext bound, boolean lower) {
        if (bound == null) {
            return null;
        }
        if (bound.sign == null) {
            return new Bound(read(bound.expression(lower ? 0 : 1)), false);
        }
        String sign = bound.sign.getText();
        return sign.startsWith(lower ? "<" : ">") ? null : new Bound(read(bound.sum()), !sign.endsWith("="));
    }
}
