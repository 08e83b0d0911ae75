package org.relibook.expression;

import static org.relibook.expression.ArithmeticLexer.AT_LEAST;
import static org.relibook.expression.ArithmeticLexer.AT_MOST;
import static org.relibook.expression.ArithmeticLexer.CLOSE;
import static org.relibook.expression.ArithmeticLexer.COMMA;
import static org.relibook.expression.ArithmeticLexer.DOTTED_NAME;
import static org.relibook.expression.ArithmeticLexer.EQUAL;
import static org.relibook.expression.ArithmeticLexer.GREATER;
import static org.relibook.expression.ArithmeticLexer.LESS;
import static org.relibook.expression.ArithmeticLexer.MINUS;
import static org.relibook.expression.ArithmeticLexer.NAME;
import static org.relibook.expression.ArithmeticLexer.NUMBER;
import static org.relibook.expression.ArithmeticLexer.OPEN;
import static org.relibook.expression.ArithmeticLexer.POWER;
import static org.relibook.expression.ArithmeticLexer.REMAINDER;
import static org.relibook.expression.ArithmeticLexer.STRAY;
import static org.relibook.expression.ArithmeticLexer.SUPERSCRIPT;
import static org.relibook.expression.ArithmeticLexer.UNEQUAL;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.relibook.solver.Spelling;

/** This class turns the token at which the parser stopped into a message that says what would be right. */
final class SyntaxMessages {
    private static final Set<Integer> ENDS_OF_A_VALUE = Set.of(NUMBER, NAME, DOTTED_NAME, CLOSE, SUPERSCRIPT);
    private static final Set<Integer> RELATIONS = Set.of(LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL);
    private static final String QUOTED_KEY = "`now.paths.\"tank-2\".loss`";

    /** These pairs of tokens are comparisons in other languages, or slips for one. */
    private static final Map<String, String> MISSPELLED_RELATIONS =
            Map.of("=<", "<=", "=>", ">=", "<>", "!=", "/=", "!=", "===", "==", "!==", "!=");

    private SyntaxMessages() {}

    static ExpressionException explain(List<Token> tokens, Token found) {
        int index = found.getTokenIndex();
        return misspelledRelation(tokens, index - 1)
                .or(() -> misspelledRelation(tokens, index))
                .or(() -> brokenName(tokens, index))
                .orElseGet(() -> unexpected(tokens, found));
    }

    private static Optional<ExpressionException> misspelledRelation(List<Token> tokens, int first) {
        if (!touchesNext(tokens, first)) {
            return Optional.empty();
        }
        String written = tokens.get(first).getText() + tokens.get(first + 1).getText();
        return Optional.ofNullable(MISSPELLED_RELATIONS.get(written))
                .map(right -> new ExpressionException(
                        tokens.get(first),
                        tokens.get(first + 1),
                        "`" + written + "` is not a comparison; write `" + right + "`"));
    }

    /** A dotted name breaks off at a dot with no segment after it, or at a hyphen in a key that is not quoted. */
    private static Optional<ExpressionException> brokenName(List<Token> tokens, int index) {
        Token found = tokens.get(index);
        if (!touchesNext(tokens, index - 1)) {
            return Optional.empty();
        }
        Token before = tokens.get(index - 1);
        if (found.getText().equals(".") && (before.getType() == NAME || before.getType() == DOTTED_NAME)) {
            return Optional.of(new ExpressionException(
                    found,
                    "this `.` leaves the name unfinished; remove it, or follow it with a word, a whole number"
                            + " or a key in quotation marks, as in " + QUOTED_KEY));
        }
        boolean hyphenated = before.getText().endsWith(".")
                && touchesNext(tokens, index - 2)
                && touchesNext(tokens, index - 3)
                && tokens.get(index - 2).getType() == MINUS
                && tokens.get(index - 3).getType() == DOTTED_NAME;
        return hyphenated
                ? Optional.of(new ExpressionException(
                        tokens.get(index - 3),
                        found,
                        "the `-` in this name subtracts; put a key that has one in quotation marks, as in "
                                + QUOTED_KEY))
                : Optional.empty();
    }

    /** Tells whether another token follows this one with no space between them. */
    private static boolean touchesNext(List<Token> tokens, int index) {
        return index >= 0
                && index + 2 < tokens.size()
                && tokens.get(index).getStopIndex() + 1 == tokens.get(index + 1).getStartIndex();
    }

    private static ExpressionException unexpected(List<Token> tokens, Token found) {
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
        if (RELATIONS.contains(found.getType())) {
            return new ExpressionException(
                    found,
                    "comparisons cannot be chained; for `a < b < c`, write `(a < b) * (b < c)`, which is 1 if both hold");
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
                        + MathFunction.named(name.getText())
                                .map(MathFunction::usage)
                                .orElse("`" + name.getText() + "(a, b, …)`")
                        + ", or use another name");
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
            case "=" -> "write only what follows the equals sign, or `==` to compare";
            case "&", "∧" -> "for two comparisons that must both hold, write `(a < b) * (b < c)`";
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
