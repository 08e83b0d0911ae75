package org.relibook.notebook.cells;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relibook.notebook.yaml.Yaml;

/**
 * This record reads a number as a student types it: 0,37 or 37% or 3/8 or 1 in 1,200,000 or 2 × 10^-4. What has two
 * readings is not read at all, since a guess could mark a right answer wrong.
 *
 * @param figure what was written before any sign for per cent or per mille
 * @param divisor 100 or 1000 for such a sign, and else 1
 */
public record TypedNumber(double figure, int divisor) {
    private static final int MAX_CHARACTERS = 100;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final Pattern PER_CENT = Pattern.compile("(?i)(.*?) ?(?:%|per ?cent|pct)");
    private static final Pattern PER_MILLE = Pattern.compile("(?i)(.*?) ?(?:‰|per ?mille)");
    private static final Pattern FRACTION = Pattern.compile("(?i)(.+?)(?: ?[/⁄] ?| in | out of )(.+)");
    private static final Pattern POWER = Pattern.compile("(?:(.+?) ?[x×*·] ?|([-+]?))10 ?\\^ ?\\(?([-+]?\\d+)\\)?");
    private static final Pattern AMBIGUOUS_COMMA = Pattern.compile("(?<![\\d.,])([1-9]\\d{0,2}),(\\d{3})(?![\\d.,])");

    double value() {
        return figure / divisor;
    }

    /** {@code unit} may stand behind the number, and is empty if the question has none. */
    static Optional<TypedNumber> read(String typed, String unit) {
        if (typed.length() > MAX_CHARACTERS) {
            return Optional.empty();
        }
        String text = withoutUnit(normalised(typed), normalised(unit));
        Matcher perCent = PER_CENT.matcher(text);
        Matcher perMille = PER_MILLE.matcher(text);
        TypedNumber number;
        if (PER_CENT.matcher(unit).replaceFirst("$1").isEmpty() && !unit.isEmpty()) {
            // No fractions here: 1/4 could be 25% or a quarter of one per cent.
            number = new TypedNumber(scientific(perCent.matches() ? perCent.group(1) : text), 1);
        } else if (unit.isEmpty() && perCent.matches()) {
            number = new TypedNumber(scientific(perCent.group(1)), 100);
        } else if (unit.isEmpty() && perMille.matches()) {
            number = new TypedNumber(scientific(perMille.group(1)), 1000);
        } else {
            Matcher fraction = FRACTION.matcher(text);
            number = new TypedNumber(
                    fraction.matches()
                            ? scientific(fraction.group(1)) / scientific(fraction.group(2))
                            : scientific(text),
                    1);
        }
        return Optional.of(number).filter(read -> Double.isFinite(read.figure));
    }

    /** What to tell somebody whose number was not taken. */
    public static String advice(String typed, String unit) {
        Matcher group = AMBIGUOUS_COMMA.matcher(typed);
        if (group.find()) {
            return group.group() + " has two readings. Write " + group.group(1) + group.group(2) + " or "
                    + group.group(1) + "." + group.group(2) + ".";
        }
        if (!unit.isEmpty()) {
            return "Give a number in " + unit + ", such as 12 or 0.25.";
        }
        return read(typed, unit).isPresent()
                ? "Give this one as a plain number, with no sign behind it."
                : "Give a number, such as 0.25, 25%, 1/4 or 2e-4.";
    }

    private static String normalised(String typed) {
        StringBuilder text = new StringBuilder();
        for (char letter : typed.replaceAll("[" + SUPERSCRIPTS + "]+", "^$0").toCharArray()) {
            int raised = SUPERSCRIPTS.indexOf(letter);
            boolean fullWidth = letter >= '！' && letter <= '～';
            text.append(raised >= 0 ? "0123456789+-".charAt(raised) : fullWidth ? (char) (letter - '！' + '!') : letter);
        }
        return text.toString()
                .replaceAll("[−–]", "-")
                .replaceAll("[\\s\\p{Z}]+", " ")
                .strip()
                .replaceFirst("^[=≈~] ?", "");
    }

    /** A unit such as 1/h must not take the number's last digit along. */
    private static String withoutUnit(String text, String unit) {
        String ending = unit.matches("\\d.*") ? " " + unit : unit;
        return text.endsWith(ending)
                ? text.substring(0, text.length() - ending.length()).strip()
                : text;
    }

    private static double scientific(String text) {
        Matcher power = POWER.matcher(text);
        if (!power.matches()) {
            return decimal(text);
        }
        double factor = decimal(power.group(1) == null ? power.group(2) + "1" : power.group(1));
        return factor * Double.parseDouble("1e" + power.group(3));
    }

    /** NaN if it is none. Digits may be set apart only in threes, so that 1 1/2 is not taken for 11/2. */
    private static double decimal(String text) {
        String bare = text.replaceAll("(?<=\\d)[ '’](?=\\d{3}(?!\\d))|(?<=[.,]\\d{3}) (?=\\d)|(?<!\\d) | (?!\\d)", "");
        if (bare.matches("[-+]?[1-9]\\d{0,2},\\d{3}")) {
            return Double.NaN;
        }
        if (bare.matches("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?")) {
            bare = bare.replace(",", "");
        } else if (bare.matches("[-+]?[1-9]\\d{0,2}((\\.\\d{3})+,\\d+|(\\.\\d{3}){2,})")) {
            bare = bare.replace(".", "");
        }
        bare = bare.replace(',', '.');
        return Yaml.DECIMAL.matcher(bare).matches() ? Double.parseDouble(bare) : Double.NaN;
    }
}
