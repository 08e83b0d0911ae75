package org.relibook.models.markov.syntax;

import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Problem;
import org.relibook.solver.ProblemException;

/** This class reads a properties file item by item. One that cannot be read keeps its place, with its problem. */
final class PropertyReader {
    private static final Set<Integer> DECLARATIONS =
            Set.of(PrismLexer.CONST, PrismLexer.RATE, PrismLexer.PROB, PrismLexer.FORMULA, PrismLexer.LABEL);
    private static final Set<Integer> OPENERS = Set.of(
            PrismLexer.P,
            PrismLexer.S,
            PrismLexer.R,
            PrismLexer.P_EXTREME,
            PrismLexer.R_EXTREME,
            PrismLexer.FILTER,
            PrismLexer.QUANTIFIER);

    private final PrismSource source;
    private final List<Token> tokens;
    private final Syntax.PropertiesFile file = new Syntax.PropertiesFile();

    PropertyReader(PrismSource source) {
        this.source = source;
        tokens = source.tokens();
    }

    Syntax.PropertiesFile read() {
        for (int next = 0; next < tokens.size() - 1; ) {
            next = 1 + (tokens.get(next).getText().equals(";") ? next : item(next));
        }
        return file;
    }

    /** Returns the index of the item's last token. */
    private int item(int start) {
        try {
            PrismParser.PropertyItemContext item = source.parse(start, PrismParser::propertyItem);
            int end = item.getStop().getTokenIndex();
            if (item.expression() == null) {
                ModelReader.define(source, item.constant(), item.formula(), item.label(), file.definitions);
            } else {
                requireEnd(end);
                add(start, end, new ExpressionReader(source).read(item.expression()), List.of());
            }
            return end;
        } catch (ProblemException unreadable) {
            int end = guessEnd(start);
            if (DECLARATIONS.contains(tokens.get(start).getType())) {
                file.problems.addAll(unreadable.problems());
            } else {
                add(start, end, null, unreadable.problems());
            }
            return end;
        }
    }

    /** With no `;` between them, the rest of the line would pass for another property, and this for complete. */
    private void requireEnd(int end) {
        Token last = tokens.get(end);
        Token next = tokens.get(end + 1);
        if (next.getType() == Token.EOF
                || next.getText().equals(";")
                || next.getLine() > last.getLine()
                || (last.getText().equals("]") && opens(end + 1))) {
            return;
        }
        if (last.getType() == PrismLexer.NAME && next.getText().equals("(")) {
            throw new ProblemException(
                    source.span(last),
                    last.getText().equals("multi")
                            ? "multi-objective properties are not offered; they belong to MDPs"
                            : SyntaxErrors.unknownFunction(last.getText()));
        }
        throw new ProblemException(
                source.span(next), "`" + next.getText() + "` does not fit here; end a property with `;` or a new line");
    }

    private boolean isNamed(int start) {
        return tokens.get(start).getType() == PrismLexer.QUOTED
                && tokens.get(start + 1).getText().equals(":");
    }

    private boolean opens(int index) {
        int type = tokens.get(index).getType();
        return OPENERS.contains(type) || DECLARATIONS.contains(type) || isNamed(index);
    }

    private int guessEnd(int start) {
        int end = start;
        while (end < tokens.size() - 2 && !tokens.get(end + 1).getText().equals(";")) {
            boolean continued = tokens.get(end).getText().matches("[-+*/&|,:(\\[!]|=>|<=>");
            if (tokens.get(end + 1).getLine() > tokens.get(end).getLine() && opens(end + 1) && !continued) {
                break;
            }
            end++;
        }
        return end;
    }

    private void add(int start, int end, Syntax.@Nullable Expr expression, List<Problem> problems) {
        Token first = tokens.get(isNamed(start) && end > start + 1 ? start + 2 : start);
        String text = source.text(first, tokens.get(end)).replaceAll("//.*", "").replaceAll("\\s+", " ");
        file.properties.add(new Syntax.Property(
                text,
                isNamed(start) ? source.unquoted(tokens.get(start)) : null,
                expression,
                problems,
                source.span(first, tokens.get(end))));
    }
}
