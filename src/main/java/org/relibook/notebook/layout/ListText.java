package org.relibook.notebook.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relibook.solver.Shape;

/** This class splits a list that is typed on one line into its items. Brackets and quotation marks hold an item together. */
final class ListText {
    private static final String MARKS = "<?[-=–—]++>|[;\\t\\n>→⟶⇒➔↔]|(?<=\\s)[-–—](?=\\s)";
    private static final Pattern BETWEEN_NAMES = Pattern.compile(MARKS + "|,");
    private static final Pattern BETWEEN_NUMBERS = Pattern.compile(MARKS + "|,|\\s(?!%)");
    private static final Pattern BETWEEN_DECIMAL_COMMAS = Pattern.compile(MARKS + "|(?<!\\d),|,(?!\\d)|\\s(?!%)");

    /** Commas between digits mark decimals if something else sets the values apart, or if a 0 leads what follows. */
    private static final Pattern HAS_DECIMAL_COMMAS = Pattern.compile("[;\\s]|\\d,0\\d");

    private ListText() {}

    static List<String> items(String text, Shape.ListOf list) {
        String mask = masked(text);
        List<Shape> forms = Shape.forms(list.item());
        if (forms.stream().anyMatch(FieldText::isName)) {
            List<String> names = split(text, mask, BETWEEN_NAMES);
            // A name may hold spaces, so they set items apart only if nothing else gives enough of them.
            return names.size() == 1 && list.minSize() > 1 ? split(text, mask, BETWEEN_NUMBERS) : names;
        }
        boolean fractions = forms.stream()
                .anyMatch(form -> form instanceof Shape.Anything
                        || (form instanceof Shape.Quantity quantity && !quantity.whole()));
        boolean decimalCommas = fractions
                && !mask.contains(".")
                && HAS_DECIMAL_COMMAS.matcher(mask).find();
        return split(text, mask, decimalCommas ? BETWEEN_DECIMAL_COMMAS : BETWEEN_NUMBERS);
    }

    /** Writes a text so that it is read back as one item. */
    static String item(String text) {
        boolean plain = !text.isEmpty()
                && text.equals(text.strip())
                && !BETWEEN_NAMES.matcher(" " + text + " ").find()
                && text.chars().noneMatch(unit -> "\"[]{}".indexOf(unit) >= 0);
        return plain ? text : "\"" + text.replace("\"", "\"\"") + "\"";
    }

    static boolean isQuoted(String item) {
        return item.length() > 1 && item.startsWith("\"") && item.endsWith("\"");
    }

    static String unquoted(String item) {
        return isQuoted(item) ? item.substring(1, item.length() - 1).replace("\"\"", "\"") : item;
    }

    /** Tells whether one pair of square brackets encloses the whole text. */
    static boolean isBracketed(String text) {
        return masked(text).matches("\\[_*+]");
    }

    static String withoutBrackets(String text) {
        return isBracketed(text) ? text.substring(1, text.length() - 1).strip() : text;
    }

    private static List<String> split(String text, String mask, Pattern separator) {
        List<String> items = new ArrayList<>();
        Matcher next = separator.matcher(mask);
        int start = 0;
        while (next.find()) {
            items.add(text.substring(start, next.start()).strip());
            start = next.end();
        }
        items.add(text.substring(start).strip());
        items.removeIf(String::isEmpty);
        return items;
    }

    /** Blanks out what stands in brackets and quotation marks, so that no separator is found there. */
    private static String masked(String text) {
        StringBuilder mask = new StringBuilder();
        int depth = 0;
        boolean quoted = false;
        for (int index = 0; index < text.length(); index++) {
            char next = text.charAt(index);
            quoted ^= next == '"';
            if (!quoted && depth > 0 && (next == ']' || next == '}')) {
                depth--;
            }
            mask.append(quoted || depth > 0 ? '_' : next);
            if (!quoted && (next == '[' || next == '{')) {
                depth++;
            }
        }
        return mask.toString();
    }
}
