package org.relibook.models.wirelesshart.survey;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Measurements;
import org.relibook.solver.WrittenNumbers;

/**
 * This class finds the node that each text in a survey's `src` and `dst` stands for.
 *
 * <p>A name is kept as it is written, with one exception. A program that has read a column of whole numbers as real
 * ones writes 7 as 7.0, so in a column of numbers 7.0 is the node 7 if the survey or the scenario shows that its nodes
 * are numbered that way.
 */
final class NodeNames {
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
    private static final Pattern REAL = Pattern.compile("[-+]?\\d++\\.0");

    /** By column, the texts that do not stand for themselves. */
    private final Map<Integer, Map<String, String>> changed = new HashMap<>();

    private final Measurements data;

    /** {@code mentioned} has the scenario's names for nodes. */
    NodeNames(Measurements data, SurveyColumns columns, Set<String> mentioned) {
        this.data = data;
        Map<Integer, Set<String>> numberColumns = new HashMap<>();
        Set<String> amongWords = new HashSet<>();
        for (int column : List.of(columns.src(), columns.dst())) {
            Set<String> texts = IntStream.range(0, data.table().rows())
                    .mapToObj(row -> data.written(row, column))
                    .collect(Collectors.toSet());
            if (texts.stream().allMatch(text -> WrittenNumbers.isNumber(text) || WrittenNumbers.isMissing(text))) {
                numberColumns.put(column, texts);
            } else {
                amongWords.addAll(texts);
            }
        }
        Set<String> amongNumbers =
                numberColumns.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
        Set<String> wholes = Stream.of(amongNumbers, amongWords, mentioned)
                .flatMap(Set::stream)
                .filter(WHOLE.asMatchPredicate())
                .collect(Collectors.toSet());
        boolean numbered = !wholes.isEmpty()
                && mentioned.stream().noneMatch(REAL.asMatchPredicate())
                && amongWords.stream().noneMatch(REAL.asMatchPredicate())
                && amongNumbers.stream().allMatch(text -> isWholeNumber(text) || WrittenNumbers.isMissing(text));
        numberColumns.forEach((column, texts) -> {
            Map<String, String> nodes = new HashMap<>();
            for (String text : texts) {
                if (WrittenNumbers.isMissing(text)) {
                    nodes.put(text, "");
                } else if (text.endsWith(".0")
                        && !amongWords.contains(text)
                        && (numbered || wholes.contains(withoutFraction(text)))) {
                    nodes.put(text, withoutFraction(text));
                }
            }
            changed.put(column, nodes);
        });
    }

    /** Whether a name is spelled as 7 or as 7.0. No other name in a scenario bears on how its survey is read. */
    static boolean isWholeNumber(String name) {
        return WHOLE.matcher(name).matches() || REAL.matcher(name).matches();
    }

    /** 7 for 7.0, and any other name as it is. */
    static String withoutFraction(String name) {
        return REAL.matcher(name).matches() ? name.substring(0, name.length() - 2) : name;
    }

    /** Empty if the row names no node there. */
    String at(int row, int column) {
        String text = data.written(row, column);
        return changed.getOrDefault(column, Map.of()).getOrDefault(text, text);
    }
}
