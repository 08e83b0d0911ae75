package org.relibook.models.markov.syntax;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Spelling;

/** This class turns a parser's failure into a message that says what would be right, or names what is not offered. */
final class SyntaxErrors {
    private static final Set<Integer> TEMPORAL =
            Set.of(PrismLexer.X, PrismLexer.F, PrismLexer.G, PrismLexer.U, PrismLexer.W);
    /** A name follows each of these. */
    private static final Set<String> BEFORE_A_NAME = Set.of("module", "formula", "const", "double", "[");

    private static final Set<String> OTHER_TYPES =
            Set.of("smg", "csg", "tsg", "idtmc", "imdp", "ipomdp", "ctmdp", "lts", "ma", "pepa");
    private static final int MAX_LISTED = 5;

    private SyntaxErrors() {}

    static ProblemException explain(PrismSource source, int start, RecognitionException fault) {
        List<Token> tokens = source.tokens();
        Token found = fault.getOffendingToken();
        int index = found.getTokenIndex();
        Token before = tokens.get(Math.max(0, index - 1));
        Token after = tokens.get(Math.min(tokens.size() - 1, index + 1));
        String text = found.getText();
        // The parser's own list holds only at the token where it was made.
        IntervalSet expected = fault instanceof NoViableAltException choice
                        && !choice.getStartToken().equals(found)
                ? new IntervalSet()
                : fault.getExpectedTokens();
        List<String> wanted = expected.toList().stream()
                .filter(type -> type > 0)
                .map(SyntaxErrors::describe)
                .distinct()
                .toList();
        boolean inProperty = source.span(found).cell().equals(PrismParsing.PROPERTIES);
        String unsupported = unsupported(
                found, before, after, inProperty && isTemporalMisplaced(tokens.subList(start, index), found));
        if (!unsupported.isEmpty()) {
            return new ProblemException(source.span(found), unsupported);
        }
        if (wanted.contains("`;`") && found.getLine() > before.getLine() && !text.equals("->")) {
            return new ProblemException(source.span(before), "a `;` is missing after this");
        }
        boolean unclosed = tokens.subList(start, index).stream()
                        .mapToInt(PrismSource::nesting)
                        .sum()
                > 0;
        if (inProperty
                && unclosed
                && (found.getType() == Token.EOF
                        || text.equals(";")
                        || (found.getLine() > before.getLine() && text.matches("[PRS]|\".*")))) {
            return new ProblemException(
                    source.span(before), "a closing bracket is missing after this, or the property is not finished");
        }
        String message;
        if (found.getType() == PrismLexer.STRAY) {
            message = stray(text);
        } else if (found.getType() != PrismLexer.NAME
                && text.matches("[a-zA-Z]+")
                && (after.getText().equals(":")
                        || before.getText().matches("module|const|formula|double|rate|prob")
                        || (wanted.contains("a name")
                                && !text.startsWith("end")
                                && found.getLine() == before.getLine()))) {
            message = "`" + text + "` is a reserved word; pick another name, such as `" + text + "_`";
        } else if (text.equals("(") && before.getType() == PrismLexer.NAME) {
            return new ProblemException(source.span(before), unknownFunction(before.getText()));
        } else if (text.equals("||") || (text.equals(before.getText()) && text.matches("[=&]"))) {
            message = "write a single `" + text.charAt(0) + "`";
        } else {
            message = (found.getType() == Token.EOF ? "the text ends too early" : "`" + text + "` does not fit here")
                    + "; " + advice(wanted, fault, inProperty);
        }
        return new ProblemException(source.span(found.getType() == Token.EOF ? before : found), message);
    }

    static String unknownFunction(String name) {
        return "there is no function `" + name + "`; "
                + Spelling.advice(name, List.of("min", "max", "floor", "ceil", "round", "pow", "mod", "log"));
    }

    private static String unsupported(Token found, Token before, Token after, boolean ltl) {
        String text = found.getText();
        if (found.getType() == PrismLexer.OTHER_TYPE || (OTHER_TYPES.contains(text) && found.getTokenIndex() == 0)) {
            return (text.equals("nondeterministic") ? "MDP" : text.toUpperCase(Locale.ROOT))
                    + " models are not offered; Relibook solves `dtmc` and `ctmc`";
        }
        boolean isName = after.getText().equals(":") || BEFORE_A_NAME.contains(before.getText());
        if (found.getType() == PrismLexer.OTHER_KEYWORD && !isName) {
            return "`" + text
                    + "` belongs to PTA and POMDP models, which are not offered; Relibook solves `dtmc` and `ctmc`";
        }
        if (found.getType() == PrismLexer.QUANTIFIER && after.getText().equals("[")) {
            return "the path quantifiers `E` and `A` are not offered; `P>0` and `P>=1` ask nearly the same";
        }
        if ((text.equals("<") && after.getText().equals("<"))
                || (text.equals("(") && before.getText().equals("multi"))) {
            return "strategies and multi-objective properties are not offered; they belong to MDPs and games";
        }
        if (text.equals("[") && before.getText().matches("->|\\+")) {
            return "interval probabilities are not offered; give one number, and sweep it";
        }
        if (text.equals("{") && TEMPORAL.contains(before.getType())) {
            return "reward-bounded paths are not offered; bound the time or the steps";
        }
        return ltl
                ? "LTL is not offered; a path has exactly one of `X`, `F`, `G`, `U`, `W` and `R`, and a reward one of `F`, `C`, `I` and `S`"
                : "";
    }

    /** Whether the failure comes of a path with several temporal operators, or with one where none may be. */
    private static boolean isTemporalMisplaced(List<Token> before, Token found) {
        if (before.stream().noneMatch(token -> token.getText().equals("["))) {
            return false;
        }
        String last = before.get(before.size() - 1).getText();
        boolean joined = found.getText().matches("&|\\||=>|<=>") && last.equals(")");
        return TEMPORAL.contains(found.getType()) || joined;
    }

    private static String stray(String character) {
        return switch (character) {
            case "\"" -> "this quotation mark is never closed; add its partner";
            case "#", "%" ->
                "`" + character + "` has no meaning here; a comment starts with `//`, and a remainder is `mod(a, b)`";
            case "$" -> "`$` has no meaning here; a constant with no value takes the parameter of its name";
            default ->
                String.format(
                        Locale.ROOT,
                        "the character `%s` (U+%04X) has no meaning here; names have only the letters a to z, digits and `_`",
                        character,
                        character.codePointAt(0));
        };
    }

    private static String advice(List<String> wanted, RecognitionException fault, boolean inProperty) {
        if (wanted.contains("a number")) {
            return "expected an expression";
        }
        boolean inPath = fault.getCtx() instanceof PrismParser.PathContext
                || fault.getCtx() instanceof PrismParser.RewardPathContext;
        if (!inPath && !wanted.isEmpty() && wanted.size() <= MAX_LISTED) {
            return "expected " + String.join(" or ", wanted);
        }
        for (var rule = fault.getCtx(); rule != null; rule = rule.getParent()) {
            if (rule instanceof PrismParser.CommandContext) {
                return "a command reads `[action] guard -> rate : (x'=value) + rate : (x'=value);`";
            } else if (rule instanceof PrismParser.ModuleContext) {
                return "a module holds variables such as `x : [0..3] init 0;` and commands that start with `[]`, up to `endmodule`";
            } else if (rule instanceof PrismParser.RewardsContext) {
                return "rewards read `guard : value;` or `[action] guard : value;`, up to `endrewards`";
            } else if (rule instanceof PrismParser.RewardPathContext) {
                return "a reward is over `F target`, `C<=t`, `C`, `I=t` or `S`; rewards over LTL are not offered";
            } else if (rule instanceof PrismParser.PathContext) {
                return "a path reads `F target`, `G safe`, `X next` or `safe U target`; LTL is not offered";
            }
        }
        return inProperty
                ? "a property reads like `P=? [ F<=10 \"down\" ]`"
                : "expected a declaration, such as `const`, `formula`, `module`, `label` or `rewards`, and a `;` after each line of one";
    }

    private static String describe(int type) {
        String literal = PrismLexer.VOCABULARY.getLiteralName(type);
        return switch (type) {
            case PrismLexer.NAME, PrismLexer.FUNCTION -> "a name";
            case PrismLexer.INTEGER, PrismLexer.REAL -> "a number";
            case PrismLexer.QUOTED -> "a name in quotes";
            case PrismLexer.PRIME -> "`'`";
            default -> literal == null ? "a keyword" : "`" + literal.substring(1, literal.length() - 1) + "`";
        };
    }
}
