package org.relibook.expression;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.relibook.numerics.RoundedNumber;
import org.relibook.solver.DeepThread;

/** An expression that has been read. It has numbers, names, operators and a fixed list of functions, and no more. */
public final class Expression {
    /** No text of this length nests deeply enough to trouble an ordinary stack. */
    private static final int SHORT_TEXT = 200;

    /**
     * An expression's value, which is NaN if it has none.
     *
     * @param overflowed whether some step was too large for a double, and counted as infinite
     */
    public record Outcome(RoundedNumber number, boolean overflowed) {
        public double value() {
            return number.value();
        }
    }

    private final String text;
    private final ExpressionNode root;
    private final List<String> names;
    private final List<String> ambiguities;

    private Expression(String text) {
        CommonTokenStream tokens = tokens(text);
        this.text = text;
        root = withStackFor(text, () -> ExpressionParser.read(tokens));
        names = names(tokens.getTokens());
        ambiguities = AmbiguityCheck.in(tokens.getTokens());
    }

    /** @throws ExpressionException at the first mistake */
    public static Expression parse(String text) {
        return new Expression(text);
    }

    /** The names that a text uses as values, even if it has mistakes. */
    public static List<String> namesIn(String text) {
        return names(tokens(text).getTokens());
    }

    /** Whether an expression can use this text as the name of a value. */
    public static boolean isName(String text) {
        return namesIn(text).equals(List.of(text));
    }

    /** The names that it uses as values, each once. */
    public List<String> names() {
        return names;
    }

    /** A message for each place where its writer may have meant something else. */
    public List<String> ambiguities() {
        return ambiguities;
    }

    public Outcome evaluate(Function<String, RoundedNumber> valueOfName) {
        return withStackFor(text, () -> Evaluator.evaluate(root, valueOfName));
    }

    private static <T> T withStackFor(String text, Supplier<T> work) {
        return text.length() <= SHORT_TEXT ? work.get() : DeepThread.call(work);
    }

    private static CommonTokenStream tokens(String text) {
        CommonTokenStream tokens = new CommonTokenStream(new ArithmeticLexer(CharStreams.fromString(text)));
        tokens.fill();
        return tokens;
    }

    private static List<String> names(List<Token> tokens) {
        return IntStream.range(0, tokens.size() - 1)
                .filter(index -> tokens.get(index).getType() == ArithmeticLexer.NAME
                        && tokens.get(index + 1).getType() != ArithmeticLexer.OPEN)
                .mapToObj(index -> tokens.get(index).getText())
                .filter(name -> !MathFunction.NAMES.contains(name))
                .distinct()
                .toList();
    }
}
