package org.relibook.expression;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.relibook.expression.ExpressionNode.Operator;
import org.relibook.solver.Limit;
import org.relibook.solver.Spelling;
import org.relibook.solver.Typography;

/** This class parses an expression's tokens into its tree, and checks its calls. */
final class ExpressionParser {

    /** This is the generated parser, made to stop at the first mistake and before the stack runs out. */
    private static final class BoundedParser extends ArithmeticParser {
        private final long maxDepth = Limit.EXPRESSION_DEPTH.value();
        private int depth;

        BoundedParser(CommonTokenStream tokens) {
            super(tokens);
            removeErrorListeners();
            setErrorHandler(new BailErrorStrategy());
        }

        @Override
        public void enterRule(ParserRuleContext context, int state, int rule) {
            if (rule == RULE_signed && ++depth > maxDepth) {
                throw new ExpressionException(
                        getCurrentToken(),
                        "brackets and powers are nested deeper than " + Limit.EXPRESSION_DEPTH.describe()
                                + "; give some parts a name of their own");
            }
            super.enterRule(context, state, rule);
        }

        @Override
        public void exitRule() {
            depth -= getContext().getRuleIndex() == RULE_signed ? 1 : 0;
            super.exitRule();
        }
    }

    private ExpressionParser() {}

    static ExpressionNode read(CommonTokenStream tokens) {
        try {
            return comparison(new BoundedParser(tokens).whole().comparison());
        } catch (ParseCancellationException wrong) {
            RecognitionException cause = (RecognitionException) requireNonNull(wrong.getCause());
            throw SyntaxMessages.explain(tokens.getTokens(), cause.getOffendingToken());
        }
    }

    private static ExpressionNode comparison(ArithmeticParser.ComparisonContext comparison) {
        ExpressionNode left = sum(comparison.sum(0));
        Token sign = comparison.relation;
        return sign == null
                ? left
                : new ExpressionNode.Comparison(left, relation(sign), sign.getStartIndex(), sum(comparison.sum(1)));
    }

    private static Relation relation(Token sign) {
        return switch (sign.getType()) {
            case ArithmeticLexer.LESS -> Relation.LESS;
            case ArithmeticLexer.AT_MOST -> Relation.AT_MOST;
            case ArithmeticLexer.GREATER -> Relation.GREATER;
            case ArithmeticLexer.AT_LEAST -> Relation.AT_LEAST;
            case ArithmeticLexer.EQUAL -> Relation.EQUAL;
            default -> Relation.UNEQUAL;
        };
    }

    private static ExpressionNode sum(ArithmeticParser.SumContext sum) {
        return chain(sum.product(), sum.signs, ExpressionParser::product);
    }

    private static ExpressionNode product(ArithmeticParser.ProductContext product) {
        return chain(product.signed(), product.signs, ExpressionParser::signed);
    }

    private static <C> ExpressionNode chain(List<C> operands, List<Token> signs, Function<C, ExpressionNode> reader) {
        ExpressionNode first = reader.apply(operands.get(0));
        List<ExpressionNode.Step> steps = new ArrayList<>();
        for (int index = 0; index < signs.size(); index++) {
            steps.add(new ExpressionNode.Step(operator(signs.get(index)), reader.apply(operands.get(index + 1))));
        }
        return steps.isEmpty() ? first : new ExpressionNode.Chain(first, steps);
    }

    private static Operator operator(Token sign) {
        return switch (sign.getType()) {
            case ArithmeticLexer.PLUS -> Operator.ADD;
            case ArithmeticLexer.MINUS -> Operator.SUBTRACT;
            case ArithmeticLexer.TIMES -> Operator.MULTIPLY;
            case ArithmeticLexer.DIVIDE -> Operator.DIVIDE;
            default -> Operator.REMAINDER;
        };
    }

    private static ExpressionNode signed(ArithmeticParser.SignedContext signed) {
        ExpressionNode term = atom(signed.atom());
        if (signed.signed() != null) {
            term = power(term, signed(signed.signed()));
        } else if (signed.SUPERSCRIPT() != null) {
            term = power(term, literal(Normalizer.normalize(signed.SUPERSCRIPT().getText(), Normalizer.Form.NFKC)));
        }
        return signed.MINUS().size() % 2 == 0 ? term : new ExpressionNode.Negation(term);
    }

    private static ExpressionNode power(ExpressionNode base, ExpressionNode exponent) {
        return new ExpressionNode.Chain(base, List.of(new ExpressionNode.Step(Operator.POWER, exponent)));
    }

    private static ExpressionNode literal(String text) {
        return new ExpressionNode.Literal(Double.parseDouble(Typography.inNumber(text)));
    }

    private static ExpressionNode atom(ArithmeticParser.AtomContext atom) {
        if (atom.NUMBER() != null) {
            return literal(atom.NUMBER().getText());
        }
        if (atom.name == null) {
            return comparison(atom.comparison(0));
        }
        if (atom.OPEN() != null) {
            return call(atom);
        }
        Token name = atom.getStart();
        if (MathFunction.NAMES.contains(name.getText())) {
            throw SyntaxMessages.bareFunction(name);
        }
        return new ExpressionNode.Variable(Name.of(name));
    }

    private static ExpressionNode aggregation(Aggregate function, ArithmeticParser.AtomContext call) {
        List<ExpressionNode.Term> terms = new ArrayList<>();
        for (ArithmeticParser.ComparisonContext argument : call.comparison()) {
            ExpressionNode node = comparison(argument);
            List<ExpressionNode> own = node.nodes(part -> !(part instanceof ExpressionNode.Aggregation));
            terms.add(new ExpressionNode.Term(
                    node,
                    own.stream()
                            .filter(ExpressionNode.Variable.class::isInstance)
                            .map(part -> ((ExpressionNode.Variable) part).name())
                            .toList(),
                    own.stream().anyMatch(ExpressionNode.Comparison.class::isInstance)));
        }
        if (function.givesKey()
                && (terms.size() > 1 || terms.get(0).names().stream().noneMatch(Name::isDotted))) {
            throw new ExpressionException(
                    call.getStart(),
                    call.getStop(),
                    "`" + function.word() + "` gives the key of a row, so it takes one column of a result, as in `"
                            + function.word() + "(now.paths.loss)`");
        }
        return new ExpressionNode.Aggregation(function, terms);
    }

    private static ExpressionNode call(ArithmeticParser.AtomContext call) {
        Token name = call.getStart();
        Optional<Aggregate> aggregate = Aggregate.named(name.getText());
        if (aggregate.isPresent()) {
            return aggregation(aggregate.get(), call);
        }
        MathFunction function = MathFunction.named(name.getText())
                .orElseThrow(() -> new ExpressionException(
                        name,
                        "there is no function `" + Spelling.shortened(name.getText()) + "`; "
                                + Spelling.advice(name.getText(), MathFunction.CALLABLE)
                                + (name.getText().length() <= 2
                                        ? " (to multiply, write `*` before the bracket)"
                                        : "")));
        List<ExpressionNode> arguments = new ArrayList<>();
        for (ArithmeticParser.ComparisonContext argument : call.comparison()) {
            arguments.add(comparison(argument));
        }
        int count = arguments.size();
        if (count < function.minArguments() || count > function.maxArguments()) {
            throw new ExpressionException(
                    name,
                    call.getStop(),
                    "`" + function.name() + "` has " + count + (count == 1 ? " argument" : " arguments")
                            + " here; write " + function.usage()
                            + (count > function.maxArguments() ? ", and a point for decimals" : ""));
        }
        return new ExpressionNode.Call(function, arguments);
    }
}
