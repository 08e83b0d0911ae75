package org.relibook.solver;

import java.text.Normalizer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * This class undoes what word processors and PDFs do to code. Text within straight quotation marks is meant, and stays.
 */
public final class Typography {
    private static final String SPACE = "[\\p{Zs}\\u200B\\u2060\\uFEFF&&[^ ]]";
    private static final String DASHES = "−–—‐‑‒";

    private static final Pattern IN_CODE =
            Pattern.compile("(//[^\\r\\n\\x0B\\u0085\\u2028\\u2029]*+|\"[^\"\\r\\n]*+\")|[^\\x00-\\x0A\\x0C-\\x7F]");
    private static final Pattern IN_YAML = Pattern.compile("(?m)(\"[^\"\\r\\n]*+\")|" + SPACE);
    private static final Pattern YAML_MARKS = Pattern.compile("(?m)(\"[^\"\\r\\n]*+\")|(?<=^ {0,64})[•" + DASHES
            + "](?= )" + "|(?<=[:,-] |[\\[{])(?:[“„][^“”„\"\\\\\\r\\n]*+[”“]|‘[^‘’'\\r\\n]*+’)(?= *+(?:[,\\]}:#]|$))");

    private Typography() {}

    /** Mends text in a language that is written in ASCII outside its comments and quotations. */
    public static String inCode(String text) {
        return replace(IN_CODE, text, Typography::typed);
    }

    private static String typed(String character) {
        return switch (character) {
            case "’", "‘", "′", "´", "ʹ", "ʼ", "‛" -> "'";
            case "“", "”", "„", "‟", "″" -> "\"";
            case "≤", "⩽" -> "<=";
            case "≥", "⩾" -> ">=";
            case "≠" -> "!=";
            case "→", "⟶", "\uF0E0" -> "->";
            case "⇒" -> "=>";
            case "⇔" -> "<=>";
            case "×", "∗" -> "*";
            case "∧" -> "&";
            case "∨" -> "|";
            case "¬" -> "!";
            case "\u00AD", "\u200B", "\u2060" -> "";
            case "\u000B", "\u0085", "\u2028", "\u2029" -> "\n";
            case "ﬀ", "ﬁ", "ﬂ", "ﬃ", "ﬄ" -> Normalizer.normalize(character, Normalizer.Form.NFKC);
            default -> DASHES.contains(character) ? "-" : character.matches(SPACE) ? " " : character;
        };
    }

    /** Mends YAML. Every character keeps its place. */
    public static String inYaml(String text) {
        if (text.chars().allMatch(unit -> unit < 128)) {
            return text;
        }
        return replace(YAML_MARKS, replace(IN_YAML, text, space -> " "), marked -> {
            String quote = marked.startsWith("‘") ? "'" : "\"";
            return marked.length() == 1 ? "-" : quote + marked.substring(1, marked.length() - 1) + quote;
        });
    }

    /** Returns the text with a hyphen for each minus sign or dash. */
    public static String inNumber(String text) {
        String plain = text;
        for (int index = 0; index < DASHES.length(); index++) {
            plain = plain.replace(DASHES.charAt(index), '-');
        }
        return plain;
    }

    /** What the pattern's first group matches is left alone. */
    private static String replace(Pattern pattern, String text, UnaryOperator<String> change) {
        return pattern.matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(found.group(1) != null ? found.group() : change.apply(found.group())));
    }
}
