package org.relibook.models.wirelesshart.survey;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relibook.solver.Decimals;
import org.relibook.solver.Input;
import org.relibook.solver.Measurements;
import org.relibook.solver.Spelling;
import org.relibook.solver.Warning;

/** A survey gives each directed link's availability, from a table with a row for each measurement. */
public final class Survey {
    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern PER_CENT = Pattern.compile("(?i)%|pct|per ?cent");
    private static final String RATIO = "give a delivery ratio from 0 to 1, or one with a % sign, or nothing";

    /** This record holds all that a scenario says of how its survey is to be read. */
    private record ReadOptions(
            SurveyColumns columns,
            Set<String> numberedNodes,
            @Nullable Receiver receiver) {}

    /** A receiver turns a signal into a delivery ratio. Surveys are remembered by it, so it should be a record. */
    public interface Receiver {
        double pdrAt(double rssiDbm);
    }

    /**
     * This class keeps the latest surveys of one version of the data, so that a keystroke in the scenario reads no
     * rows.
     */
    private static final class SurveyCache {
        private static final int MAX_KEPT = 4;
        private final Cache<ReadOptions, Survey> kept = Caffeine.newBuilder()
                .executor(Runnable::run)
                .maximumSize(MAX_KEPT)
                .build();

        Survey get(Measurements data, ReadOptions options) {
            return kept.get(options, unknown -> new Survey(data, options));
        }
    }

    /** By receiver, and then by sender. */
    private final Map<String, Map<String, Double>> incoming;

    /** By sender and receiver. */
    private final Map<List<String>, DoubleSummaryStatistics> signals = new HashMap<>();

    private final List<String> nodes;
    private final List<String> warningMessages = new ArrayList<>();

    /** The survey of a scenario that has `measured`. */
    public static Survey of(Input scenario) {
        Input measured = scenario.get("measured");
        return read(
                measured,
                new ReadOptions(SurveyColumns.of(measured, scenario.find("columns")), numberedNodes(scenario), null));
    }

    /**
     * The same for a survey that may have signals, which give the delivery ratios if it has none.
     *
     * @param names the scenario's names for nodes
     */
    public static Survey withSignals(Input scenario, Stream<String> names, Receiver receiver) {
        Input measured = scenario.get("measured");
        SurveyColumns columns = SurveyColumns.withSignals(measured, scenario.find("columns"));
        Set<String> numbered = names.filter(NodeNames::isWholeNumber).collect(Collectors.toSet());
        return read(measured, new ReadOptions(columns, numbered, columns.pdr() < 0 ? receiver : null));
    }

    private static Survey read(Input measured, ReadOptions options) {
        Measurements data = measured.measurements();
        return data.derived(SurveyCache.class, first -> new SurveyCache()).get(data, options);
    }

    private static Set<String> numberedNodes(Input scenario) {
        return Stream.of(
                        scenario.items("gateway").stream(),
                        scenario.items("paths").stream().flatMap(path -> path.items("route").stream()),
                        scenario.items("links").stream().flatMap(link -> link.items("between").stream()))
                .flatMap(names -> names)
                .map(Input::text)
                .filter(NodeNames::isWholeNumber)
                .collect(Collectors.toSet());
    }

    private Survey(Measurements data, ReadOptions options) {
        SurveyColumns columns = options.columns();
        NodeNames names = new NodeNames(data, columns, options.numberedNodes());
        Receiver receiver = options.receiver();
        double[] dbm = SurveySignals.read(data, columns.rssi(), receiver != null);
        double[] ratios = receiver == null
                ? columns.quality().read(data, warningMessages)
                : Arrays.stream(dbm)
                        .map(signal -> Double.isNaN(signal) ? signal : receiver.pdrAt(signal))
                        .toArray();
        Set<String> named = new HashSet<>();
        Map<String, List<String>> channels = new HashMap<>();
        LinkMeasurements measurements = new LinkMeasurements();
        int unmeasured = 0;
        List<Integer> unlinked = new ArrayList<>();
        for (int row = 0; row < ratios.length; row++) {
            String from = names.at(row, columns.src());
            String to = names.at(row, columns.dst());
            Collections.addAll(named, from, to);
            if (Double.isNaN(ratios[row])) {
                unmeasured += from.isEmpty() ? 0 : 1;
            } else if (from.isEmpty() || to.isEmpty()) {
                unlinked.add(row);
            } else {
                String channel = columns.channel() < 0 ? "" : data.written(row, columns.channel());
                measurements.add(from, to, channels.computeIfAbsent(channel, ChannelParser::in), ratios[row]);
                if (!Double.isNaN(dbm[row])) {
                    signals.computeIfAbsent(List.of(from, to), first -> new DoubleSummaryStatistics())
                            .accept(dbm[row]);
                }
            }
        }
        if (measurements.isEmpty() && !unlinked.isEmpty()) {
            int row = unlinked.get(0);
            throw data.refuse(
                    row,
                    names.at(row, columns.src()).isEmpty() ? columns.src() : columns.dst(),
                    "no row names both its sender and its receiver, so fill them in");
        }
        named.remove("");
        nodes = sorted(named);
        incoming = measurements.availabilities();
        noteSkipped(
                unmeasured,
                receiver == null ? measure(data, columns.quality()) : "signal",
                unlinked,
                !measurements.channels().isEmpty());
        noteDoubtful(data, columns.doubtful());
        noteLookAlikes(measurements.channels());
        warningMessages.addAll(measurements.warningMessages());
    }

    /** A % in the column's name serves for values that have none, unless all of them are at most 1. */
    static double[] ratios(Measurements data, int column, IntPredicate isUsed) {
        double[] all = data.numbers(column, RATIO);
        double[] ratios = new double[all.length];
        Arrays.setAll(ratios, row -> isUsed.test(row) ? all[row] : Double.NaN);
        String heading = data.table().columns().get(column).name();
        boolean perCent = isPerCent(heading) && Arrays.stream(ratios).anyMatch(ratio -> ratio > 1);
        for (int row = 0; row < ratios.length; row++) {
            String written = data.written(row, column);
            ratios[row] /= perCent && !hasPerCentSign(written) ? 100 : 1;
            if (ratios[row] < 0 || ratios[row] > 1) {
                throw data.refuse(
                        row,
                        column,
                        perCent ? RATIO : RATIO + "; for a column of percentages, call it `" + heading + " %`");
            }
        }
        return ratios;
    }

    static boolean isPerCent(String heading) {
        return PER_CENT.matcher(heading).find();
    }

    static boolean hasPerCentSign(String value) {
        return value.endsWith("%") || value.endsWith("％");
    }

    private static String measure(Measurements data, Quality quality) {
        if (quality.form() == Quality.Form.RATIO) {
            return "`pdr`";
        }
        return quality.sent() < 0 ? "`" + data.table().shape().names().get(quality.column()) + "`" : "packets counted";
    }

    private void noteDoubtful(Measurements data, List<Integer> doubtful) {
        if (!doubtful.isEmpty()) {
            List<String> headings =
                    doubtful.stream().map(data.table().shape().names()::get).toList();
            warningMessages.add("the links are estimated from the signals, which miss interference, and "
                    + Spelling.listed(headings) + (headings.size() == 1 ? " is" : " are")
                    + " not read; name the column with the share of packets that arrived in `columns: {pdr: …}`,"
                    + " or say `columns: {pdr: none}` if there is none");
        }
    }

    private void noteSkipped(int unmeasured, String measure, List<Integer> unlinked, boolean hopping) {
        if (unmeasured > 0) {
            warningMessages.add(leftOut(unmeasured, measure)
                    + (hopping ? "; where that leaves a link no row on a channel, the channel counts as 0" : ""));
        }
        if (!unlinked.isEmpty()) {
            warningMessages.add(leftOut(unlinked.size(), "`src` or no `dst`") + " (first in row "
                    + Decimals.grouped(unlinked.get(0) + 1.0)
                    + " under the header); fill in both where a row is about one link");
        }
    }

    private static String leftOut(int rows, String lack) {
        return rows == 1
                ? "1 row of the survey has no " + lack + " and is left out"
                : Decimals.grouped(rows) + " rows of the survey have no " + lack + " and are left out";
    }

    private void noteLookAlikes(Set<String> channels) {
        List<List<String>> alike = new ArrayList<>(LikelyTypos.lookAlikes(nodes));
        alike.addAll(LikelyTypos.lookAlikes(channels));
        if (!alike.isEmpty()) {
            warningMessages.add("the survey has " + Spelling.listed(alike.get(0)) + ", which count separately"
                    + (alike.size() == 1 ? "" : " (and " + (alike.size() - 1) + " more like them)")
                    + "; if they are one and the same, spell them alike");
        }
    }

    private static List<String> sorted(Set<String> names) {
        return names.stream()
                .map(name -> Map.entry(padded(name), name))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Digits count as a number, so that n2 comes before n10. */
    private static String padded(String name) {
        return DIGITS.matcher(name)
                .replaceAll(digits -> "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group());
    }

    /** What was left out, or read in a way that the user may not expect. */
    public List<Warning> warnings() {
        return warningMessages.stream()
                .map(message -> new Warning("measured", message))
                .toList();
    }

    /** Whether no link at all was measured. */
    public boolean isEmpty() {
        return incoming.isEmpty();
    }

    public List<String> nodes() {
        return nodes;
    }

    /** The mean of a link's signals in dBm, or NaN if it has none. */
    public double signal(String sender, String receiver) {
        DoubleSummaryStatistics rows = signals.get(List.of(sender, receiver));
        return rows == null ? Double.NaN : rows.getAverage();
    }

    /** Those from which {@code node} has been measured, with the availability of each. */
    public Map<String, Double> senders(String node) {
        return incoming.getOrDefault(node, Map.of());
    }
}
