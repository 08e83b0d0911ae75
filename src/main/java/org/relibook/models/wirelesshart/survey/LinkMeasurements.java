package org.relibook.models.wirelesshart.survey;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.relibook.solver.Decimals;
import org.relibook.solver.Spelling;
import org.relibook.solver.WrittenNumbers;

/** This class collects a survey's measurements by link and channel, and turns them into availabilities. */
final class LinkMeasurements {
    /** This class sums one link's rows: those of each channel, and those that name none. */
    private static final class Rows {
        final Map<String, DoubleSummaryStatistics> byChannel = new HashMap<>();
        final DoubleSummaryStatistics unnumbered = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    }

    /** By receiver, and then by sender. */
    private final Map<String, Map<String, Rows>> links = new HashMap<>();

    private final Set<String> channels = new TreeSet<>();
    private boolean hopping;

    void add(String from, String to, List<String> onChannels, double ratio) {
        Rows rows = links.computeIfAbsent(to, first -> new HashMap<>()).computeIfAbsent(from, first -> new Rows());
        rows.all.accept(ratio);
        if (onChannels.isEmpty()) {
            rows.unnumbered.accept(ratio);
        }
        for (String channel : onChannels) {
            rows.byChannel
                    .computeIfAbsent(channel, first -> new DoubleSummaryStatistics())
                    .accept(ratio);
        }
        channels.addAll(onChannels);
        hopping |= rows.byChannel.size() > 1;
    }

    boolean isEmpty() {
        return links.isEmpty();
    }

    /** The channels that count, of which there are none unless some link was measured on several. */
    Set<String> channels() {
        return hopping ? channels : Set.of();
    }

    /** By receiver, and then by sender. */
    Map<String, Map<String, Double>> availabilities() {
        Map<String, Map<String, Double>> incoming = new HashMap<>();
        links.forEach((to, senders) -> senders.forEach((from, rows) ->
                incoming.computeIfAbsent(to, first -> new HashMap<>()).put(from, Math.min(1, availability(rows)))));
        return incoming;
    }

    /**
     * The radios hop, so every channel weighs the same, and one on which the link was never heard counts as 0. A row
     * that names no channel is a row for each.
     */
    private double availability(Rows rows) {
        if (!hopping || rows.byChannel.isEmpty()) {
            return rows.all.getAverage();
        }
        double heard = rows.byChannel.values().stream()
                .mapToDouble(own -> (own.getSum() + rows.unnumbered.getSum())
                        / (double) (own.getCount() + rows.unnumbered.getCount()))
                .sum();
        return (heard + (channels.size() - rows.byChannel.size()) * rows.unnumbered.getAverage()) / channels.size();
    }

    /** What the user should know of how the channels were counted. */
    List<String> warningMessages() {
        if (!hopping) {
            return channels.size() > 1
                    ? List.of("no link was measured on more than one channel, so `channel` is ignored, "
                            + "and each link is taken to be as good on the others")
                    : List.of();
        }
        long pairs = 0;
        long missing = 0;
        long mixed = 0;
        for (Map<String, Rows> senders : links.values()) {
            for (Rows rows : senders.values()) {
                if (!rows.byChannel.isEmpty()) {
                    boolean covered = rows.unnumbered.getCount() > 0;
                    pairs += channels.size();
                    missing += covered ? 0 : channels.size() - rows.byChannel.size();
                    mixed += covered ? 1 : 0;
                }
            }
        }
        List<String> warningMessages = new ArrayList<>();
        if (2 * missing > pairs) {
            warningMessages.add(
                    Decimals.grouped((double) missing) + " of the survey's " + Decimals.grouped((double) pairs)
                            + " pairs of link and channel have no row, and count as 0; if they were never tried, "
                            + "add `columns: {channel: none}` to average the rows that there are");
        }
        if (mixed > 0) {
            warningMessages.add(Decimals.grouped((double) mixed) + (mixed == 1 ? " link has" : " links have")
                    + " rows both with and without a `channel`; one without counts as a row for every channel");
        }
        List<String> labels =
                channels.stream().filter(name -> !WrittenNumbers.isNumber(name)).toList();
        if (!labels.isEmpty() && labels.size() < channels.size()) {
            warningMessages.add("the channel `" + Spelling.shortened(labels.get(0))
                    + "` is neither a number nor a range such as `11-26`, and counts as one more channel");
        }
        return warningMessages;
    }
}
