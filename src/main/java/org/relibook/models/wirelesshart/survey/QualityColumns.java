package org.relibook.models.wirelesshart.survey;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.relibook.solver.Measurements;
import org.relibook.solver.WrittenNumbers;

/** This class finds the columns that tell a survey's delivery ratios under another name: stability, losses or counts. */
final class QualityColumns {
    private static final String MEAN = "(mean|avg|average)?";
    private static final String PER_CENT = "(in)?(pct|percent|percentage)?";
    private static final String PACKETS = "(packets?|pkts?|frames?|messages?|msgs?)";
    private static final String COUNT =
            "(total|num|n|(no|number)(of)?)?" + PACKETS + "?(%s)" + PACKETS + "?(count|cnt)?";

    private static final Pattern STABILITY =
            Pattern.compile(MEAN + "((link|path|neighbou?r)?stability|pathreliability)" + PER_CENT);
    private static final Pattern LOSS = Pattern.compile(MEAN + "(per|plr|fer|" + PACKETS + "?(loss|lost)(rate|ratio)?|"
            + PACKETS + "(error|failure|drop)(rate|ratio))" + PER_CENT);
    private static final Pattern SENT = Pattern.compile(COUNT.formatted("sent|transmitted|transmissions|tx|attempts"));
    private static final Pattern RECEIVED =
            Pattern.compile(COUNT.formatted("received|recv|rcvd|rx|delivered|acked|acks|acknowledged|successes"));
    private static final Pattern FAILED =
            Pattern.compile(COUNT.formatted("lost|missed|dropped|(tx|transmit)?(failed|failures|fails?)"));

    private static final Pattern DECIBELS = Pattern.compile("(?<!\\p{L})db[mi]?(?!\\p{L})");
    private static final Pattern SPEAKS_OF_PACKETS =
            Pattern.compile(".*(sent|receiv|lost|loss|fail|error|miss|drop|retr|succe|deliver|stab|reliab).*");
    private static final Pattern OTHER_MATTER = Pattern.compile(
            ".*(time|date|dist|length|height|elevation|freq|temp|humid|batt|volt|power|noise|snr|rssi|pathloss|delay"
                    + "|latency|duration|channel|hops|easting|northing|latitude|longitude).*"
                    + "|(src|dst|from|to)?[xyz]\\d?(m|ft)?|t|n|no|nr|id|row|index|seq|run|trial|test|samples?|count"
                    + "|floor|area|unit|range|lqi|");

    /** This record sums up a column's numbers, of which it has none if it is mostly words. */
    private record Values(DoubleSummaryStatistics all, boolean whole, boolean signed) {}

    private final Measurements data;
    private final List<Values> values;

    private QualityColumns(Measurements data) {
        this.data = data;
        values = IntStream.range(0, data.table().columns().size())
                .mapToObj(this::summed)
                .toList();
    }

    static QualityColumns of(Measurements data) {
        return data.derived(QualityColumns.class, QualityColumns::new);
    }

    private Values summed(int column) {
        List<String> texts = IntStream.range(0, data.table().rows())
                .mapToObj(row -> data.written(row, column))
                .toList();
        WrittenNumbers read = WrittenNumbers.of(texts);
        double[] numbers = IntStream.range(0, read.isMostlyNumbers() ? texts.size() : 0)
                .mapToDouble(read::value)
                .filter(Double::isFinite)
                .toArray();
        return new Values(
                Arrays.stream(numbers).summaryStatistics(),
                Arrays.stream(numbers).allMatch(number -> number == Math.rint(number)),
                texts.stream().anyMatch(Survey::hasPerCentSign));
    }

    Optional<Quality> stability(IntPredicate free) {
        return only(STABILITY, free).map(column -> new Quality(Quality.Form.STABILITY, column, -1));
    }

    /** A gateway's `Received` counts the packets that came the other way, so failures are asked for before it. */
    Optional<Quality> told(IntPredicate free) {
        return stability(free)
                .or(() -> only(LOSS, column -> free.test(column) && isShare(column))
                        .map(column -> new Quality(Quality.Form.LOSS, column, -1)))
                .or(() -> counted(Quality.Form.FAILED, FAILED, free, free))
                .or(() -> counted(Quality.Form.RECEIVED, RECEIVED, free, free));
    }

    /** Tells how to read the column that the scenario names as `pdr`. */
    Quality named(int named, IntPredicate free) {
        IntPredicate itself = column -> column == named;
        return stability(itself)
                .or(() -> counted(Quality.Form.FAILED, FAILED, itself, free))
                .or(() -> counted(Quality.Form.RECEIVED, RECEIVED, itself, free))
                .orElse(new Quality(
                        LOSS.matcher(bare(named)).matches()
                                        || FAILED.matcher(bare(named)).matches()
                                ? Quality.Form.LOSS
                                : Quality.Form.RATIO,
                        named,
                        -1));
    }

    /** Lists the columns of numbers that might be a quality, though it cannot be told. */
    List<Integer> doubtful(IntPredicate free) {
        return numeric(free)
                .filter(column -> !OTHER_MATTER.matcher(bare(column)).matches())
                .filter(column -> values.get(column).all().getMin() >= 0)
                .filter(column -> values.get(column).all().getMax() <= 100
                        || SPEAKS_OF_PACKETS.matcher(bare(column)).matches())
                .boxed()
                .toList();
    }

    /** Without a % sign, a loss of 3 may be packets, per cent or decibels, and one of 1 a single packet. */
    private boolean isShare(int column) {
        Values own = values.get(column);
        return isPerCent(column)
                || (own.all().getMax() <= 1
                        && (!own.whole()
                                || own.all().getMax() == 0
                                || bare(column).matches(".*(rate|ratio|er|plr)")));
    }

    private boolean isPerCent(int column) {
        return values.get(column).signed() || Survey.isPerCent(title(column));
    }

    /** Times of sending and of arrival are no counts, and nor is a packet's number beside a flag. */
    private Optional<Quality> counted(Quality.Form form, Pattern heading, IntPredicate among, IntPredicate free) {
        IntPredicate isCount = column -> values.get(column).whole()
                && !isPerCent(column)
                && !title(column).matches("(?i).*[(\\[](m?s|bytes?)[)\\]].*");
        return only(heading, among.and(isCount))
                .flatMap(part -> only(SENT, free.and(isCount))
                        .filter(sent -> {
                            DoubleSummaryStatistics some = values.get(part).all();
                            DoubleSummaryStatistics all = values.get(sent).all();
                            boolean flags = form == Quality.Form.RECEIVED && some.getMax() == 1 && all.getMax() > 1;
                            return some.getAverage() <= all.getAverage() && !flags;
                        })
                        .map(sent -> new Quality(form, part, sent)));
    }

    private Optional<Integer> only(Pattern heading, IntPredicate among) {
        int[] found = numeric(among)
                .filter(column -> heading.matcher(bare(column)).matches())
                .toArray();
        return found.length == 1 ? Optional.of(found[0]) : Optional.empty();
    }

    private IntStream numeric(IntPredicate among) {
        return IntStream.range(0, values.size())
                .filter(among)
                .filter(column -> values.get(column).all().getCount() > 0)
                .filter(column -> !DECIBELS.matcher(title(column).toLowerCase(Locale.ROOT))
                        .find());
    }

    private String title(int column) {
        return data.table().columns().get(column).name();
    }

    private String bare(int column) {
        return SurveyColumns.bare(title(column));
    }
}
