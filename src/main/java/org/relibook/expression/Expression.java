package org.relibook.expression;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.DeepThread;

/**
 * An expression is a parsed formula, made of numbers, names, operators, comparisons and a fixed list of functions. It is
 * immutable, so it can be evaluated any number of times and on any thread.
 */
public final class Expression {
    /** No text of this length nests deeply enough to trouble an ordinary stack. */
    private static final int SHORT_TEXT = 200;

    /** A tree takes up to about 100 bytes for each character of its text. */
    private static final int MAX_CACHED_CHARACTERS = 200_000;

    /** An entry itself takes about as much room as the tree of this many characters. */
    private static final int ENTRY_CHARACTERS = 10;

    /** A sweep reads its scenario again at every point, and finds its formulas here. */
    private static final Cache<String, Expression> PARSED = Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_CACHED_CHARACTERS)
            .<String, Expression>weigher((text, expression) -> text.length() + ENTRY_CHARACTERS)
            .build();

    /**
     * An outcome is an expression's value, which is NaN if it has none.
     *
     * @param overflowed whether some step was too large for a double, and counted as infinite
     * @param key the row's key, if the expression is an `argmin` or `argmax` and that key is a text
     */
    public record Outcome(
            ComputedNumber number,
            boolean overflowed,
            @Nullable String key) {
        public double value() {
            return number.value();
        }
    }

    /** A comparison is a relation between two sides. Their names keep the positions that they have in the whole text. */
    public record Comparison(Expression left, Relation relation, Expression right) {}

    private final String text;
    private final ExpressionNode root;
    private final List<Name> names;
    private final List<Name> wholeNames;

    /** A long text with few operations needs no thread of its own, which would cost more than working it out. */
    private final boolean shallow;

    private final NavigableMap<Integer, String> ambiguitiesByPosition;

    private Expression(
            String text, ExpressionNode root, List<Name> names, NavigableMap<Integer, String> ambiguitiesByPosition) {
        this.text = text;
        this.root = root;
        this.names = names;
        wholeNames = wholeNames(root);
        shallow = text.length() <= SHORT_TEXT
                || root.nodes(node -> true).stream()
                                .filter(node -> !node.parts().isEmpty())
                                .count()
                        <= SHORT_TEXT / 2;
        this.ambiguitiesByPosition = ambiguitiesByPosition;
    }

    /**
     * Parses a text, or returns what a recent call made of the same text.
     *
     * @throws ExpressionException at the first mistake
     */
    public static Expression parse(String text) {
        return PARSED.get(text, Expression::parseAfresh);
    }

    private static Expression parseAfresh(String text) {
        CommonTokenStream tokens = tokens(text);
        ExpressionNode root = withStackFor(text, () -> ExpressionParser.read(tokens));
        return new Expression(text, root, names(tokens.getTokens()), AmbiguityCheck.in(tokens.getTokens()));
    }

    /** Lists the names in a text as {@link #names} does, even if the text has mistakes. */
    public static List<Name> namesIn(String text) {
        try {
            return parse(text).names;
        } catch (ExpressionException mistake) {
            return names(tokens(text).getTokens());
        }
    }

    /** Tells whether an expression can use this text as the name of a value, with no dots in it. */
    public static boolean isName(String text) {
        List<Name> names = namesIn(text);
        return names.size() == 1
                && !names.get(0).isDotted()
                && names.get(0).text().equals(text);
    }

    /** Lists every use of a name as a value, in the order of the text. */
    public List<Name> names() {
        return names;
    }

    /** Gives a message for each place where the writer may have meant something else. */
    public List<String> ambiguities() {
        return ambiguitiesByPosition.values().stream().distinct().toList();
    }

    public boolean isComparison() {
        return root instanceof ExpressionNode.Comparison;
    }

    /** Gives the two sides, if the expression as a whole is a comparison. */
    public Optional<Comparison> comparison() {
        return root instanceof ExpressionNode.Comparison node
                ? Optional.of(new Comparison(
                        part(node.left(), 0, node.position()),
                        node.relation(),
                        part(node.right(), node.position(), Integer.MAX_VALUE)))
                : Optional.empty();
    }

    private Expression part(ExpressionNode node, int start, int end) {
        NavigableMap<Integer, String> ambiguities = new TreeMap<>(ambiguitiesByPosition);
        return new Expression(
                text,
                node,
                names.stream()
                        .filter(name -> name.start() >= start && name.start() < end)
                        .toList(),
                ambiguities.subMap(start, true, end, false));
    }

    public Outcome evaluate(NameLookup lookup) {
        return shallow ? Evaluator.evaluate(root, lookup) : DeepThread.call(() -> Evaluator.evaluate(root, lookup));
    }

    /** Returns the range that the value has while each name stays within its own interval. */
    public Interval interval(NameLookup lookup) {
        return shallow
                ? IntervalEvaluator.evaluate(root, lookup)
                : DeepThread.call(() -> IntervalEvaluator.evaluate(root, lookup));
    }

    /** Gives the name, if the expression is nothing but one. */
    public Optional<Name> soleName() {
        return root instanceof ExpressionNode.Variable variable ? Optional.of(variable.name()) : Optional.empty();
    }

    /** Gives the name whose unit the value has: the sole name, or the column of a `min`, `max`, `sum` or `mean`. */
    public Optional<Name> nameOfUnit() {
        return root instanceof ExpressionNode.Aggregation node
                        && node.function() != Aggregate.COUNT
                        && !node.function().givesKey()
                        && node.terms().get(0).node() instanceof ExpressionNode.Variable variable
                ? Optional.of(variable.name())
                : soleName();
    }

    /** Lists the names that stand, alone or in a sum, where a function takes only a whole number. A wrong text has none. */
    public static List<Name> wholeNamesIn(String text) {
        try {
            return parse(text).wholeNames;
        } catch (ExpressionException mistake) {
            return List.of();
        }
    }

    private static List<Name> wholeNames(ExpressionNode root) {
        return root.nodes(node -> true).stream()
                .flatMap(node -> node instanceof ExpressionNode.Call call
                        ? call.arguments().stream().limit(call.function().wholeArguments())
                        : Stream.empty())
                .flatMap(argument -> argument.nodes(Expression::isSum).stream())
                .filter(ExpressionNode.Variable.class::isInstance)
                .map(node -> ((ExpressionNode.Variable) node).name())
                .toList();
    }

    private static boolean isSum(ExpressionNode node) {
        return node instanceof ExpressionNode.Chain chain
                && chain.steps().stream()
                        .allMatch(step -> step.operator() == ExpressionNode.Operator.ADD
                                || step.operator() == ExpressionNode.Operator.SUBTRACT);
    }

    /**
     * Returns the whole text with new texts for some segments of its names, in quotation marks where they need them.
     * Everything else stays as it was typed. A name with no dot needs a new text that passes {@link #isName}, and the
     * first segment of a dotted one needs a cell's name.
     */
    public String renamed(Map<Name.Segment, String> newTexts) {
        int[] characters = text.codePoints().toArray();
        StringBuilder renamed = new StringBuilder();
        int copied = 0;
        for (Name name : names) {
            for (Name.Segment segment : name.segments()) {
                String newText = newTexts.get(segment);
                if (newText != null) {
                    renamed.append(new String(characters, copied, segment.start() - copied))
                            .append(Name.spelled(newText, segment.start() == name.start()));
                    copied = segment.end();
                }
            }
        }
        return renamed.append(new String(characters, copied, characters.length - copied))
                .toString();
    }

    private static <T> T withStackFor(String text, Supplier<T> work) {
        return text.length() <= SHORT_TEXT ? work.get() : DeepThread.call(work);
    }

    private static CommonTokenStream tokens(String text) {
        CommonTokenStream tokens = new CommonTokenStream(new ArithmeticLexer(CharStreams.fromString(text)));
        tokens.fill();
        return tokens;
    }

    private static List<Name> names(List<Token> tokens) {
        return IntStream.range(0, tokens.size() - 1)
                .filter(index -> tokens.get(index + 1).getType() != ArithmeticLexer.OPEN)
                .mapToObj(tokens::get)
                .filter(token -> token.getType() == ArithmeticLexer.DOTTED_NAME
                        || (token.getType() == ArithmeticLexer.NAME && !MathFunction.NAMES.contains(token.getText())))
                .map(Name::of)
                .toList();
    }
}
