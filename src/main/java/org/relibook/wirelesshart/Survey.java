package org.relibook.wirelesshart;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;
import org.relibook.solver.TableShape;

/** Each directed link's availability, from a site survey with a row for each measurement. */
final class Survey {

    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern SLIPS = Pattern.compile("[\\p{Z}\\p{C}]|[.,;:]$");
    private static final String RATIO = "give a delivery ratio from 0 to 1, or one with a % sign, or nothing";

    /** By receiver, and then by sender. */
    private final Map<String, Map<String, Double>> incoming = new HashMap<>();

    private final List<String> nodes;

    private final long unmeasured;
    private final List<List<String>> lookAlikes;

    private record Trial(String from, String to, String channel) {}

    /** The data lacks a column, which is the scenario's problem as much as the data's. */
    static Survey of(Input measured) {
        TableShape shape = measured.measurements().table().shape();
        for (List<String> names : List.of(List.of("src", "from"), List.of("dst", "to"), List.of("pdr"))) {
            List<Integer> found = names.stream()
                    .map(shape::match)
                    .filter(column -> column >= 0)
                    .toList();
            if (found.size() != 1) {
                throw measured.refuse(
                        found.isEmpty()
                                ? "the survey needs a column " + Spelling.alternatives(names) + ", and its header has "
                                        + Spelling.listed(shape.names())
                                : "the survey has both `" + names.get(0) + "` and `" + names.get(1) + "`; rename one");
            }
        }
        return measured.measurements().derived(Survey.class, Survey::new);
    }

    private Survey(Measurements data) {
        TableShape shape = data.table().shape();
        int from = Math.max(shape.match("src"), shape.match("from"));
        int to = Math.max(shape.match("dst"), shape.match("to"));
        int channel = shape.match("channel");
        double[] ratios = ratios(data, shape.match("pdr"));
        Set<String> named = new HashSet<>();
        Set<String> channels = new HashSet<>();
        Map<Trial, DoubleSummaryStatistics> trials = new HashMap<>();
        for (int row = 0; row < ratios.length; row++) {
            boolean measured = !Double.isNaN(ratios[row]);
            Trial trial = new Trial(
                    name(data, row, from, measured),
                    name(data, row, to, measured),
                    channel < 0 || name(data, row, channel, measured).isEmpty()
                            ? ""
                            : data.table().text(row, channel));
            Collections.addAll(named, trial.from(), trial.to());
            if (measured) {
                channels.add(trial.channel());
                trials.computeIfAbsent(trial, first -> new DoubleSummaryStatistics())
                        .accept(ratios[row]);
            }
        }
        unmeasured = IntStream.range(0, ratios.length)
                .filter(row ->
                        Double.isNaN(ratios[row]) && !data.written(row, from).isEmpty())
                .count();
        named.remove("");
        nodes = sorted(named);
        lookAlikes =
                Stream.concat(lookAlikes(nodes), lookAlikes(sorted(channels))).toList();
        trials.forEach((trial, seen) -> incoming.computeIfAbsent(trial.to(), first -> new HashMap<>())
                .merge(trial.from(), seen.getAverage(), Double::sum));
        // The radios hop over every channel, so one on which a link was never heard counts as 0.
        incoming.values().forEach(senders -> senders.replaceAll((sender, sum) -> Math.min(1, sum / channels.size())));
    }

    private static String name(Measurements data, int row, int column, boolean needed) {
        boolean missing = data.table().get(row, column) == null;
        if (missing && needed) {
            throw data.refuse(row, column, "fill it in, or remove the row");
        }
        // A program that has read whole numbers as real ones writes 7 as 7.0.
        String name = missing ? "" : data.written(row, column);
        return name.endsWith(".0") && data.table().columns().get(column).numeric()
                ? name.substring(0, name.length() - 2)
                : name;
    }

    /** A % in the column's name serves for values that have none, unless all of them are at most 1. */
    private static double[] ratios(Measurements data, int column) {
        double[] ratios = data.numbers(column, RATIO);
        boolean perCent = data.table().columns().get(column).name().contains("%")
                && Arrays.stream(ratios).anyMatch(ratio -> ratio > 1);
        for (int row = 0; row < ratios.length; row++) {
            ratios[row] /= perCent && !data.written(row, column).endsWith("%") ? 100 : 1;
            if (ratios[row] < 0 || ratios[row] > 1) {
                throw data.refuse(row, column, RATIO + "; for a column of percentages, call it `pdr %`");
            }
        }
        return ratios;
    }

    private static List<String> sorted(Set<String> names) {
        return names.stream()
                .map(name -> Map.entry(padded(name), name))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Stream<List<String>> lookAlikes(List<String> names) {
        return names.stream()
                .collect(Collectors.groupingBy(
                        name -> SLIPS.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)
                                        .toLowerCase(Locale.ROOT))
                                .replaceAll(""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(alike -> alike.size() > 1);
    }

    /** Digits count as a number, so that n2 comes before n10. */
    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }

    /** The rows that name a sender and give no ratio. */
    long unmeasured() {
        return unmeasured;
    }

    /** Nodes, or channels, whose names differ only as a slip would make them. They may still be meant to differ. */
    List<List<String>> lookAlikes() {
        return lookAlikes;
    }

    List<String> nodes() {
        return nodes;
    }

    /** Those from which {@code node} has been measured, with the availability of each. */
    Map<String, Double> senders(String node) {
        return incoming.getOrDefault(node, Map.of());
    }
}
