package org.relibook.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.relibook.run.Output;
import org.relibook.solver.Column;
import org.relibook.solver.Decimals;
import org.relibook.solver.Problem;
import org.relibook.solver.Span;
import org.relibook.solver.Table;

/** This class finds the properties that `check --require` requires, which are those whose answer is true or false. */
final class RequiredProperties {
    private static final int MAX_POINTS_NAMED = 5;
    private static final Pattern COMMENT = Pattern.compile("//.*");

    private final Table results;
    private final int leading;
    private final int value;

    RequiredProperties(Output.Tables output) {
        results = output.result().tables().get(0);
        leading = output.legend().leading();
        value = results.columns().stream().map(Column::type).toList().indexOf(Column.Type.ANSWER);
    }

    boolean isEmpty() {
        return IntStream.range(0, results.rows()).noneMatch(row -> results.get(row, value) instanceof Boolean);
    }

    /** Describes each property that is false at some point, at its place in {@code questions}. */
    List<Problem> unmet(String questions) {
        Map<String, List<Integer>> rows = new LinkedHashMap<>();
        IntStream.range(0, results.rows())
                .forEach(row -> rows.computeIfAbsent(results.text(row, leading), first -> new ArrayList<>())
                        .add(row));
        String code = COMMENT.matcher(questions)
                .replaceAll(comment -> " ".repeat(comment.group().length()));
        List<Problem> unmet = new ArrayList<>();
        int searched = 0;
        for (Map.Entry<String, List<Integer>> property : rows.entrySet()) {
            // The properties come in the order of the text, and one may be a part of an earlier one.
            Matcher found = withAnySpacing(property.getKey()).matcher(code);
            int start = searched;
            if (found.find(searched)) {
                start = found.start();
                searched = found.end();
            }
            List<Integer> failing = property.getValue().stream()
                    .filter(row -> Boolean.FALSE.equals(results.get(row, value)))
                    .toList();
            if (!failing.isEmpty()) {
                unmet.add(new Problem(
                        place(code, start), "the property `" + property.getKey() + "` is false" + points(failing)));
            }
        }
        return unmet;
    }

    private static Pattern withAnySpacing(String property) {
        return Pattern.compile(
                Arrays.stream(COMMENT.matcher(property).replaceAll("").strip().split("\\s+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining("\\s*+")));
    }

    private static Span place(String text, int index) {
        String before = text.substring(0, index);
        return Span.at(
                "",
                1 + (int) before.chars().filter(unit -> unit == '\n').count(),
                1 + before.codePointCount(before.lastIndexOf('\n') + 1, index));
    }

    private String points(List<Integer> rows) {
        if (leading == 0) {
            return "";
        }
        List<String> points = rows.stream()
                .map(row -> IntStream.range(0, leading)
                        .mapToObj(column -> results.columns().get(column).name() + "=" + results.text(row, column))
                        .collect(Collectors.joining(",")))
                .distinct()
                .toList();
        int more = points.size() - MAX_POINTS_NAMED;
        return " at " + points.stream().limit(MAX_POINTS_NAMED).collect(Collectors.joining("; "))
                + (more > 0 ? " and " + Decimals.grouped(more) + " more" : "");
    }
}
