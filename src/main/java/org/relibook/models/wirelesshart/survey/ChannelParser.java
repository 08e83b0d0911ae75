package org.relibook.models.wirelesshart.survey;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.relibook.solver.Decimals;
import org.relibook.solver.Typography;
import org.relibook.solver.WrittenNumbers;

/** This class reads what a survey's row has under `channel`: one channel, a range, a list, or nothing. */
final class ChannelParser {
    /** A channel's number is one byte. Anything larger, such as a frequency, is a label and makes no range. */
    private static final int MAX_NUMBER = 255;

    private static final Pattern EVERY = Pattern.compile("(?i)all|any|\\*|\\[]");
    private static final Pattern BRACKETS = Pattern.compile("^[\\[({]\\s*+|[\\])}]$");
    private static final Pattern ITEM = Pattern.compile(
            "\\G(\\d{1,3}+)(?:[.,]0++(?!\\d))?+(?:\\s*+(?:-|\\.\\.|to)\\s*+(\\d{1,3}+))?+(?:[\\s,;|/]++|$)");

    private ChannelParser() {}

    /** Empty if the text names no channel. Numbers get one spelling, and any other text is a channel's label. */
    static List<String> in(String written) {
        if (WrittenNumbers.isMissing(written) || EVERY.matcher(written).matches()) {
            return List.of();
        }
        String text = BRACKETS.matcher(Typography.inNumber(written)).replaceAll("");
        Set<String> channels = new LinkedHashSet<>();
        Matcher item = ITEM.matcher(text);
        int end = 0;
        while (item.find()) {
            int first = Integer.parseInt(item.group(1));
            int last = item.group(2) == null ? first : Integer.parseInt(item.group(2));
            if (Math.max(first, last) > MAX_NUMBER) {
                break;
            }
            for (int channel = Math.min(first, last); channel <= Math.max(first, last); channel++) {
                channels.add(Integer.toString(channel));
            }
            end = item.end();
        }
        return end > 0 && end == text.length() ? List.copyOf(channels) : List.of(label(written));
    }

    private static String label(String written) {
        return WrittenNumbers.isNumber(written)
                ? Decimals.exact(WrittenNumbers.of(List.of(written)).value(0))
                : written;
    }
}
