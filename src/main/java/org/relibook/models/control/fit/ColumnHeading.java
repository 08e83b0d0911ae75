package org.relibook.models.control.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column heading tells, from its words, what a log's column holds. {@code stem} is its words in lower case, joined,
 * without the unit.
 */
record ColumnHeading(String stem, Optional<DelayUnit> unit) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=[a-z])(?=[A-Z])");
    private static final Pattern JOINED_UNIT = Pattern.compile("(?i)(delay|latency|rtt|time)([mun]s(?:ec)?|sec)$");
    private static final Pattern DELAY = Pattern.compile(
            "(packet|pkt|net|network|oneway|e2e|endtoend|roundtrip|ping|icmp|measured|total)?(delays?|latency|latencies|rtt|owd|lag)(time)?"
                    + "|(roundtrip|ping)(time)?|(response|reply|transit|travel)time");
    private static final Pattern SEQUENCE = Pattern.compile(
            "(icmp|packet|pkt|msg|message|frame|tx|rtp|app|mac)?(seq|sequence)(n|no|nr|num|number|id|counter)?"
                    + "|(packet|pkt|msg|message|frame)(no|nr|num|number|id|index|counter|count|cnt)|sn|sqn|fcnt|fcntup");
    private static final Pattern COUNTER = Pattern.compile("packet|pkt|msg|message|counter|period|column\\d+");
    private static final Pattern SENDER = Pattern.compile(
            "(sender|src|source|from|origin|node|mote|device|dev|sensor|station|client|transmitter)(id|name|addr|address|ip|mac|eui|node)?");
    private static final Pattern PEER = Pattern.compile(
            "(dst|dest|destination|target|host|peer|server|link|flow)(id|name|addr|address|ip|mac)?|(ip|mac)(addr|address)?|addr|address");
    private static final Pattern CLOCK = Pattern.compile(".*(time|date|stamp|epoch|clock).*|ts?|sent|received|asn");

    static ColumnHeading of(String name) {
        List<String> words = Arrays.stream(
                        BETWEEN_WORDS.split(JOINED_UNIT.matcher(name).replaceFirst("$1 $2")))
                .filter(word -> !word.isEmpty() && !word.equalsIgnoreCase("in"))
                .toList();
        Optional<DelayUnit> unit = Optional.empty();
        StringBuilder stem = new StringBuilder();
        for (String word : words) {
            Optional<DelayUnit> spelled = DelayUnit.spelled(word);
            unit = spelled.isPresent() ? spelled : unit;
            stem.append(spelled.isPresent() ? "" : word.toLowerCase(Locale.ROOT));
        }
        return new ColumnHeading(stem.toString(), unit);
    }

    boolean namesDelay() {
        return DELAY.matcher(stem).matches();
    }

    /** Such a column holds either delays or moments, and only its values tell which. */
    boolean mayNameDelay() {
        return stem.equals("time")
                || stem.equals("elapsed")
                || stem.equals("duration")
                || (stem.isEmpty() && unit.isPresent());
    }

    boolean namesSequence() {
        return SEQUENCE.matcher(stem).matches();
    }

    /** Such a column holds sequence numbers if its values count up. */
    boolean mayNameSequence() {
        return COUNTER.matcher(stem).matches();
    }

    boolean namesSender() {
        return SENDER.matcher(stem).matches();
    }

    /** The other end of a link, which tells one channel from another as a sender does. */
    boolean namesPeer() {
        return PEER.matcher(stem).matches();
    }

    boolean namesClock() {
        return unit.isPresent() || CLOCK.matcher(stem).matches();
    }

    /** The name that a data cell gives to a column of a file with no header. */
    boolean isAutomatic() {
        return stem.matches("column\\d+");
    }
}
