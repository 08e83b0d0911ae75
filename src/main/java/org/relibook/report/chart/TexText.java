package org.relibook.report.chart;

import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * This class writes users' text for LaTeX, in ASCII alone, so that it needs no input or font encoding. It collects a
 * warning for each part that it cannot write as it was meant.
 */
final class TexText {
    /** As on the page, a formula neither starts nor ends with a space, so "$5 or $6" is not one. */
    private static final Pattern FORMULA =
            Pattern.compile("(?<!\\\\)\\$(?!\\s)((?:[^$\\\\]|\\\\.)++)(?<!\\s)\\$(?!\\d)");

    private static final int MAX_LENGTH = 500;

    private static final Map<Integer, String> TEXT = pairs("""
            \\ \\textbackslash{} { \\{ } \\} $ \\$ & \\& # \\# % \\% _ \\_ ^ \\textasciicircum{} ~ \\textasciitilde{}
            < \\textless{} > \\textgreater{} | \\textbar{} " \\texttt{\\char34} ` \\textasciigrave{} - -{}
            ß \\ss{} æ \\ae{} Æ \\AE{} ø \\o{} Ø \\O{} œ \\oe{} Œ \\OE{} ł \\l{} Ł \\L{} ı \\i{} – --{} — ---{}
            ‘ `{} ’ '{} “ ``{} ” ''{} … \\ldots{} § \\S{} £ \\pounds{} € \\texteuro{} ‰ \\textperthousand{}
            ° \\ensuremath{^\\circ} ¹ \\textsuperscript{1} ² \\textsuperscript{2} ³ \\textsuperscript{3}
            """);
    private static final Map<Integer, String> MATH = pairs("""
            α \\alpha β \\beta γ \\gamma δ \\delta ε \\varepsilon ζ \\zeta η \\eta θ \\theta ι \\iota κ \\kappa
            λ \\lambda μ \\mu µ \\mu ν \\nu ξ \\xi π \\pi ρ \\rho σ \\sigma ς \\varsigma τ \\tau υ \\upsilon φ \\varphi
            χ \\chi ψ \\psi ω \\omega Γ \\Gamma Δ \\Delta Θ \\Theta Λ \\Lambda Ξ \\Xi Π \\Pi Σ \\Sigma Φ \\Phi Ψ \\Psi
            Ω \\Omega ≤ \\leq ≥ \\geq ≠ \\neq ≈ \\approx × \\times · \\cdot ± \\pm − - ∞ \\infty → \\rightarrow
            ← \\leftarrow ↔ \\leftrightarrow
            """);
    /** These are the combining accents, by their code, that LaTeX's default fonts can put on a letter. */
    private static final Map<Integer, String> ACCENTS = Map.ofEntries(
            Map.entry(0x300, "`"),
            Map.entry(0x301, "'"),
            Map.entry(0x302, "^"),
            Map.entry(0x303, "~"),
            Map.entry(0x304, "="),
            Map.entry(0x306, "u"),
            Map.entry(0x307, "."),
            Map.entry(0x308, "\""),
            Map.entry(0x30A, "r"),
            Map.entry(0x30B, "H"),
            Map.entry(0x30C, "v"),
            Map.entry(0x323, "d"),
            Map.entry(0x327, "c"));

    private final Set<String> warnings = new LinkedHashSet<>();

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Writes a title or an entry of the legend, in which TeX may stand between dollars. */
    String withFormulas(String whole) {
        String text = shortened(whole, MAX_LENGTH);
        StringBuilder written = new StringBuilder();
        Matcher formula = FORMULA.matcher(text);
        int end = 0;
        while (formula.find()) {
            written.append(plain(text.substring(end, formula.start()).replace("\\$", "$")));
            try {
                written.append("$" + TexFormula.rewrite(formula.group(1)) + "$");
            } catch (TexFormula.UnsupportedException unsupported) {
                warnings.add("the formula `" + formula.group() + "` is written as plain text, because "
                        + unsupported.getMessage());
                written.append(plain(formula.group()));
            }
            end = formula.end();
        }
        return written + plain(text.substring(end).replace("\\$", "$"));
    }

    String plain(String text) {
        String lost = Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .filter(sign -> !canWrite(sign))
                .distinct()
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        if (!lost.isEmpty()) {
            warnings.add("pdflatex has no letters for `" + lost + "`, so their Unicode numbers are written instead");
        }
        return escape(text);
    }

    static String shortened(String text, int length) {
        return text.codePointCount(0, text.length()) > length
                ? text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…"
                : text;
    }

    static String escape(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(sign -> character(sign).orElseGet(() -> String.format(Locale.ROOT, "{[U+%04X]}", sign)))
                .collect(Collectors.joining());
    }

    static boolean canWrite(int sign) {
        return character(sign).isPresent();
    }

    static Optional<String> mathSymbol(int sign) {
        return Optional.ofNullable(MATH.get(sign)).map(command -> command + " ");
    }

    private static Optional<String> character(int sign) {
        if (TEXT.containsKey(sign)) {
            return Optional.of(TEXT.get(sign));
        }
        if (Character.isISOControl(sign) || Character.isSpaceChar(sign)) {
            return Optional.of(" ");
        }
        if (sign < 128) {
            return Optional.of(Character.toString(sign));
        }
        String parts = Normalizer.normalize(Character.toString(sign), Normalizer.Form.NFD);
        if (parts.length() == 2 && parts.charAt(0) < 128 && Character.isLetter(parts.charAt(0))) {
            return Optional.ofNullable(ACCENTS.get((int) parts.charAt(1)))
                    .map(accent -> "\\" + accent + "{" + parts.charAt(0) + "}");
        }
        return Optional.ofNullable(MATH.get(sign)).map(command -> "\\ensuremath{" + command + "}");
    }

    private static Map<Integer, String> pairs(String list) {
        List<String> words = List.of(list.strip().split("\\s+"));
        return IntStream.range(0, words.size() / 2)
                .boxed()
                .collect(Collectors.toUnmodifiableMap(
                        pair -> words.get(2 * pair).codePointAt(0), pair -> words.get(2 * pair + 1)));
    }
}
