package org.relibook.models.markov.syntax;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.relibook.solver.Limit;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Span;
import org.relibook.solver.Typography;

/** This class splits one PRISM text into tokens, parses rules from them, and says where in the text each lies. */
final class PrismSource {

    private final String name;
    private final CommonTokenStream tokens;
    private final PrismParser parser;

    PrismSource(String name, String text) {
        this.name = name;
        if (text.length() > Limit.CODE_CHARACTERS.value()) {
            throw new ProblemException(
                    Span.at(name, 1, 1),
                    "this text has more characters than " + Limit.CODE_CHARACTERS.describe() + ", a share of `-Xmx`");
        }
        tokens = new CommonTokenStream(new PrismLexer(CharStreams.fromString(Typography.inCode(text))));
        long most = Limit.PRISM_TOKENS.value();
        while (tokens.LA(1) != Token.EOF) {
            if (tokens.index() >= most) {
                throw new ProblemException(
                        span(tokens.LT(1)),
                        "by here the text has more names, numbers and signs than " + Limit.PRISM_TOKENS.describe()
                                + ", a share of `-Xmx`");
            }
            tokens.consume();
        }
        parser = new PrismParser(tokens);
        parser.removeErrorListeners();
        parser.setErrorHandler(new BailErrorStrategy());
        long deepest = Limit.BRACKET_DEPTH.value();
        int depth = 0;
        for (Token token : tokens()) {
            depth = Math.max(0, depth + nesting(token));
            if (depth > deepest) {
                throw new ProblemException(
                        span(token),
                        "brackets are nested more than " + deepest + " deep (" + Limit.BRACKET_DEPTH.setting()
                                + "); name some parts with `formula`");
            }
        }
    }

    /** 1 for an opening bracket and -1 for a closing one. */
    static int nesting(Token token) {
        return switch (token.getText()) {
            case "(", "[", "{" -> 1;
            case ")", "]", "}" -> -1;
            default -> 0;
        };
    }

    /** The last is the end of the text. */
    List<Token> tokens() {
        return tokens.getTokens();
    }

    /** Reads a rule from the token at {@code start}: first the quick way, which is enough for nearly any text. */
    <T> T parse(int start, Function<PrismParser, T> rule) {
        try {
            return attempt(start, rule, PredictionMode.SLL);
        } catch (ParseCancellationException perhapsSound) {
            try {
                return attempt(start, rule, PredictionMode.LL);
            } catch (ParseCancellationException wrong) {
                throw SyntaxErrors.explain(this, start, (RecognitionException) requireNonNull(wrong.getCause()));
            }
        }
    }

    private <T> T attempt(int start, Function<PrismParser, T> rule, PredictionMode mode) {
        parser.reset();
        parser.getInterpreter().setPredictionMode(mode);
        tokens.seek(start);
        return rule.apply(parser);
    }

    String text(Token first, Token last) {
        return first.getInputStream().getText(Interval.of(first.getStartIndex(), last.getStopIndex()));
    }

    Span span(Token token) {
        return span(token, token);
    }

    Span span(ParserRuleContext rule) {
        return span(rule.getStart(), rule.getStop());
    }

    Span span(Token first, Token last) {
        return new Span(
                name,
                first.getLine(),
                first.getCharPositionInLine() + 1,
                last.getLine(),
                last.getCharPositionInLine() + 2 + last.getStopIndex() - last.getStartIndex());
    }

    Syntax.Word word(PrismParser.NameContext word) {
        return new Syntax.Word(word.getText(), span(word));
    }

    Syntax.Word unquoted(Token quoted) {
        return new Syntax.Word(quoted.getText().substring(1, quoted.getText().length() - 1), span(quoted));
    }
}
