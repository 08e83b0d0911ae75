package org.relibook.expression;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.antlr.v4.runtime.Token;

/** This class finds the texts that the grammar reads in one way, and that a paper would mean in another. */
final class AmbiguityCheck {
    private AmbiguityCheck() {}

    /** Gives a message for each, by its position; {@code tokens} are those of an expression with no mistakes. */
    static NavigableMap<Integer, String> in(List<Token> tokens) {
        NavigableMap<Integer, String> messages = new TreeMap<>();
        for (int index = 0; index < tokens.size(); index++) {
            if (tokens.get(index).getType() != ArithmeticLexer.NUMBER) {
                continue;
            }
            String number = tokens.get(index).getText();
            int position = tokens.get(index).getStartIndex();
            if (isPercentage(tokens, index)) {
                messages.put(
                        position,
                        "`%` is the remainder here, and no percentage; for " + number + " per cent, write `" + number
                                + " / 100`");
            } else if (isScientificDivisor(tokens, index)) {
                messages.put(
                        position,
                        "this divides by " + number + " alone, and then multiplies by the power of 10;"
                                + " to divide by both, put brackets round them, or write them as one number, such as `2e-6`");
            }
        }
        return messages;
    }

    /** As in 100% - x. */
    private static boolean isPercentage(List<Token> tokens, int number) {
        int sign = type(tokens, number + 2);
        return type(tokens, number + 1) == ArithmeticLexer.REMAINDER
                && (sign == ArithmeticLexer.MINUS || sign == ArithmeticLexer.PLUS);
    }

    /** As in 1 / 2×10^-6. */
    private static boolean isScientificDivisor(List<Token> tokens, int number) {
        int power = type(tokens, number + 3);
        return type(tokens, number - 1) == ArithmeticLexer.DIVIDE
                && type(tokens, number + 1) == ArithmeticLexer.TIMES
                && (power == ArithmeticLexer.POWER || power == ArithmeticLexer.SUPERSCRIPT)
                && tokens.get(number + 2).getText().equals("10");
    }

    private static int type(List<Token> tokens, int index) {
        return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
    }
}
