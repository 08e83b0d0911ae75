package org.relibook.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spoils a text a word or a stretch at a time, as an edit or a paste might. */
final class Mangler {
    private static final Pattern PIECE = Pattern.compile("\\w++|\\W");
    private static final String[] ODDITIES = {
        "",
        " ",
        "\n",
        "\r",
        "\t",
        "\"",
        "'",
        "$",
        "$$",
        "`",
        "```",
        "~~~",
        "---",
        "[",
        "]",
        "{",
        "}",
        "(",
        ")",
        ",",
        ";",
        ":",
        ": ",
        "- ",
        "|",
        "&a ",
        "*a",
        "!",
        "#",
        "%",
        ".",
        "..",
        "\\",
        "/",
        "0",
        "-1",
        "0.5",
        "1e308",
        "1e-320",
        "1e999",
        "2147483647",
        "-2147483648",
        "99999999999999999999",
        ".inf",
        "NaN",
        "null",
        "true",
        "~",
        "[]",
        "{}",
        "\u00A0",
        "\uFEFF",
        "\u2028",
        "\u0085",
        "\u0001",
        "−",
        "’",
        "“",
        "😀",
        "\uD83D",
        "٣",
        "İ",
        "sep="
    };

    private Mangler() {}

    static String mangled(String text, List<String> others, Random random) {
        List<String> pieces = new ArrayList<>(
                PIECE.matcher(text).results().map(MatchResult::group).toList());
        for (int left = 1 + (random.nextInt(3) == 0 ? random.nextInt(6) : 0); left > 0 && !pieces.isEmpty(); left--) {
            int at = random.nextInt(pieces.size());
            List<String> stretch = pieces.subList(at, Math.min(pieces.size(), at + 1 + random.nextInt(12)));
            String other = others.get(random.nextInt(others.size()));
            int from = random.nextInt(other.length());
            switch (random.nextInt(8)) {
                case 0 -> stretch.clear();
                case 1 ->
                    pieces.add(
                            at,
                            String.join("", stretch)
                                    .repeat(
                                            random.nextInt(10) == 0
                                                            && String.join("", stretch)
                                                                            .length()
                                                                    < 200
                                                    ? 3000
                                                    : 1));
                case 2 -> pieces.set(at, pieces.get(random.nextInt(pieces.size())));
                case 3 -> pieces.add(at, other.substring(from, Math.min(other.length(), from + random.nextInt(80))));
                case 4 -> pieces.add(at, ODDITIES[random.nextInt(ODDITIES.length)]);
                default -> {
                    // Mostly a whole word or number, which leaves the text readable and so reaches the models.
                    while (at + 1 < pieces.size() && !pieces.get(at).matches(left % 2 == 1 ? "\\d+" : "\\w+")) {
                        at++;
                    }
                    pieces.set(at, ODDITIES[random.nextInt(ODDITIES.length)]);
                }
            }
        }
        return String.join("", pieces);
    }
}
