package org.relibook.expression;

import static org.relibook.expression.ArithmeticLexer.CLOSE;
import static org.relibook.expression.ArithmeticLexer.COMMA;
import static org.relibook.expression.ArithmeticLexer.NAME;
import static org.relibook.expression.ArithmeticLexer.NUMBER;
import static org.relibook.expression.ArithmeticLexer.OPEN;
import static org.relibook.expression.ArithmeticLexer.POWER;
import static org.relibook.expression.ArithmeticLexer.REMAINDER;
import static org.relibook.expression.ArithmeticLexer.STRAY;
import static org.relibook.expression.ArithmeticLexer.SUPERSCRIPT;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.relibook.solver.Spelling;

/** Turns the token at which the parser stopped into a message that says what would be right. */
final class SyntaxMessages {
    private static final Set<Integer> ENDS_OF_A_VALUE = Set.of(NUMBER, NAME, CLOSE, SUPERSCRIPT);

    private SyntaxMessages() {}

    static ExpressionException explain(List<Token> tokens, Token found) {
        if (found.getType() == STRAY) {
            return new ExpressionException(
                    found, quoted(found) + " has no meaning in a formula; " + insteadOf(found.getText()));
        }
        if (found.getTokenIndex() == 0) {
            return new ExpressionException(
                    found,
                    (found.getType() == Token.EOF
                                    ? "the formula is empty"
                                    : "a value is missing before " + quoted(found))
                            + "; start with a number, a name or `(`");
        }
        Token before = tokens.get(found.getTokenIndex() - 1);
        if (!ENDS_OF_A_VALUE.contains(before.getType())) {
            return new ExpressionException(
                    before,
                    "a value is missing after " + quoted(before) + "; "
                            + (before.getType() == REMAINDER
                                    ? "`%` gives a remainder, so write 5% as `0.05`"
                                    : "add a number, a name or a part in brackets"));
        }
        return switch (found.getType()) {
            case Token.EOF ->
                new ExpressionException(lastUnclosed(tokens), "this `(` is never closed; add `)` where its part ends");
            case CLOSE -> new ExpressionException(found, "this `)` closes nothing; remove it, or add its `(`");
            case COMMA ->
                new ExpressionException(
                        found, "a comma only separates a function's arguments; write numbers as `0.5` and `1000`");
            case POWER, SUPERSCRIPT ->
                new ExpressionException(
                        found, "a raised number cannot be raised again; put the first power in brackets");
            default -> betweenValues(before, found);
        };
    }

    static ExpressionException bareFunction(Token name) {
        return new ExpressionException(
                name,
                quoted(name) + " is a function; write "
                        + MathFunction.named(name.getText()).orElseThrow().usage() + ", or use another name");
    }

    private static ExpressionException betweenValues(Token before, Token found) {
        if (MathFunction.NAMES.contains(before.getText())) {
            return bareFunction(before);
        }
        if (before.getType() == NUMBER
                && found.getText().startsWith(".")
                && found.getStartIndex() == before.getStopIndex() + 1) {
            return new ExpressionException(
                    before,
                    found,
                    "`" + Spelling.shortened(before.getText() + found.getText())
                            + "` is not a number; write one such as `1200.5` or `1.2e-3`");
        }
        return new ExpressionException(
                found,
                "an operator is missing between " + quoted(before) + " and " + quoted(found)
                        + "; write `*` to multiply");
    }

    private static String insteadOf(String character) {
        return switch (character) {
            case "$" -> "use a parameter by its bare name";
            case "[", "]", "{", "}" -> "use round brackets";
            case "=" -> "write only what follows the equals sign";
            case ";" -> "separate arguments with commas";
            case "!" -> "write `gamma(n + 1)` for the factorial of n";
            case "√" -> "write `sqrt(x)`";
            case "|" -> "write `abs(x)` for an absolute value";
            default -> "use numbers, names, `+ - * / ^ %` and round brackets";
        };
    }

    private static Token lastUnclosed(List<Token> tokens) {
        Deque<Token> open = new ArrayDeque<>();
        for (Token token : tokens) {
            if (token.getType() == OPEN) {
                open.push(token);
            } else if (token.getType() == CLOSE) {
                open.pop();
            }
        }
        return open.pop();
    }

    private static String quoted(Token token) {
        return "`" + Spelling.shortened(token.getText()) + "`";
    }
}
