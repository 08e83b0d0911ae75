package org.relibook.formula;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EmptyStackException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.objecthunter.exp4j.Expression;
import net.objecthunter.exp4j.ExpressionBuilder;
import org.relibook.solver.Input;
import org.relibook.solver.Spelling;

/** One named expression, in exp4j's arithmetic, which has numbers and {@link Functions} and nothing else. */
record Formula(String name, Input written) {
    private static final String NAME = "[\\p{L}_][\\p{L}\\d_]*";
    /** Numbers are matched too, so that the e of 1e-4 is not taken for a name. */
    private static final Pattern WORD = Pattern.compile("[\\d.]+(?:[eE][-+]?\\d+)?|(" + NAME + ")(\\s*\\()?");
    /** Two values with no operator between them, which exp4j would let a later operator take. */
    private static final Pattern GAP = Pattern.compile("[\\p{L}\\d_.)]\\s+[\\p{L}\\d_.]|\\)\\s*[\\p{L}\\d_.(]");

    private static final Pattern BRACKET = Pattern.compile("(?:(" + NAME + ")\\s*)?\\(|[,)]");
    /** An operator, or a place for a value, with no value after it or before it. */
    private static final Pattern DANGLING = Pattern.compile("[-+*/^%(,]\\s*($|[*/^%),])|^\\s*[*/^%]");

    private static final Pattern STRAY = Pattern.compile("[^\\p{L}\\d_.,+\\-*/^%()\\s]");

    /** The names that a text uses as values. */
    static List<String> variables(String text) {
        return WORD.matcher(text)
                .results()
                .filter(word ->
                        word.group(1) != null && word.group(2) == null && !Functions.NAMES.contains(word.group(1)))
                .map(word -> word.group(1))
                .distinct()
                .toList();
    }

    /** @throws ProblemException if it cannot be read */
    Expression parsed() {
        if (!name.matches(NAME) || Functions.NAMES.contains(name)) {
            throw written.refuse(
                    "`" + name + "` cannot name a formula; use letters, digits and `_`, and not a function's name");
        }
        String text = written.text().replaceAll("\\s", " ");
        checkWords(text);
        Optional<Expression> expression = hasItsArguments(text) ? built(text) : Optional.empty();
        return expression.orElseThrow(
                () -> written.refuse(
                        "this formula cannot be read; check that its brackets pair up, that each operator has both its values, and that each function has all its arguments"));
    }

    /** The library only counts values in all, so one function could take what another was given. */
    private static boolean hasItsArguments(String text) {
        Deque<Integer> commasOwed = new ArrayDeque<>(List.of(0));
        for (MatchResult mark : BRACKET.matcher(text).results().toList()) {
            if (mark.group().endsWith("(")) {
                commasOwed.push(mark.group(1) == null ? 0 : Functions.arguments(mark.group(1)) - 1);
            } else if (mark.group().equals(",")) {
                commasOwed.push(commasOwed.pop() - 1);
            } else if (commasOwed.pop() != 0 || commasOwed.isEmpty()) {
                return false;
            }
        }
        return commasOwed.pop() == 0
                && commasOwed.isEmpty()
                && !DANGLING.matcher(text).find();
    }

    private static Optional<Expression> built(String text) {
        try {
            Expression expression = new ExpressionBuilder(text)
                    .variables(Set.copyOf(variables(text)))
                    .functions(Functions.ADDED)
                    .operator(Functions.DIVISIONS)
                    .implicitMultiplication(false)
                    .build();
            return Optional.of(expression).filter(found -> found.validate(false).isValid());
        } catch (IllegalArgumentException | EmptyStackException unreadable) {
            // The library's own words name its tokens, and would not help.
            return Optional.empty();
        }
    }

    /** {@code values} has one for every name that it uses. */
    double value(Map<String, Double> values) {
        Expression expression = parsed();
        variables(written.text()).forEach(used -> expression.setVariable(used, values.getOrDefault(used, Double.NaN)));
        try {
            return expression.evaluate() + 0.0;
        } catch (ArithmeticException undefined) {
            return Double.NaN;
        }
    }

    private void checkWords(String text) {
        Matcher stray = STRAY.matcher(text);
        if (stray.find()) {
            throw written.refuse("`" + stray.group()
                    + "` has no meaning in a formula; use `+ - * / ^ %`, round brackets, and names with no `$`");
        }
        Matcher gap = GAP.matcher(text);
        if (gap.find()) {
            throw written.refuse("an operator is missing in `" + gap.group() + "`; write `*` to multiply");
        }
        for (MatchResult word : WORD.matcher(text).results().toList()) {
            if (word.group(2) != null && !Functions.NAMES.contains(word.group(1))) {
                throw written.refuse("there is no function `" + word.group(1) + "`; "
                        + Spelling.advice(word.group(1), Functions.NAMES));
            }
            if (word.group(1) != null && word.group(2) == null && Functions.NAMES.contains(word.group(1))) {
                throw written.refuse("`" + word.group(1)
                        + "` is a function; give it its arguments in brackets, or use another name");
            }
        }
    }
}
