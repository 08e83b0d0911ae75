package org.relibook.models.control.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.models.control.fit.Logs.delay;
import static org.relibook.models.control.fit.Logs.fit;
import static org.relibook.models.control.fit.Logs.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

/** These tests check how a log's sequence numbers put its packets in order. */
class SequenceNumbersTest {
    /** Numbers and ranges such as `1..20` or `20..1`, each with a delay. */
    private static Solved numbered(String numbers) {
        return fit(
                Arrays.stream(numbers.split(" "))
                        .map(range -> range.split("\\.\\."))
                        .flatMapToLong(ends -> range(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1])))
                        .mapToObj(number -> number + "," + delay(Math.floorMod(number, 11)))
                        .collect(Collectors.joining("\n", "seq,delay_ms\n", "")),
                "");
    }

    private static LongStream range(long from, long to) {
        return LongStream.rangeClosed(0, Math.abs(to - from)).map(step -> from + Long.signum(to - from) * step);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1..10 13..20 22..30                   | 30  | 3  | 0 | 0 | 0 | 0
            30..22 20..13 10..1                   | 30  | 3  | 0 | 0 | 0 | 0
            1..10 10 11..20 18..30                | 30  | 0  | 4 | 0 | 0 | 0
            1..40 1 41..50                        | 50  | 0  | 1 | 0 | 0 | 0
            2 1 3..10 13 11 12 14..30             | 30  | 0  | 0 | 3 | 0 | 0
            1..4 15..80 5..14 81..90              | 90  | 0  | 0 | 10 | 0 | 0
            240..255 0..20                        | 37  | 0  | 0 | 0 | 1 | 0
            240..253 2..20                        | 37  | 4  | 0 | 0 | 1 | 0
            240..254 0 255 1..20                  | 37  | 0  | 0 | 1 | 1 | 0
            240..255 0 255 1..20                  | 37  | 0  | 1 | 0 | 1 | 0
            65500..65530 1..20                    | 57  | 6  | 0 | 0 | 1 | 0
            4294967280..4294967294 0..20          | 37  | 1  | 0 | 0 | 1 | 0
            32750..32766 -32768..-32750           | 37  | 1  | 0 | 0 | 1 | 0
            0..15 0..14 1..15                     | 48  | 2  | 0 | 0 | 2 | 0
            980..999 0..20                        | 41  | 0  | 0 | 0 | 1 | 0
            1..255 1..255 1..20                   | 530 | 0  | 0 | 0 | 2 | 0
            1..30 1..30                           | 60  | 0  | 0 | 0 | 0 | 1
            1..31 1..10 12..50                    | 81  | 1  | 0 | 0 | 0 | 1
            1..250 1..250                         | 500 | 0  | 0 | 0 | 0 | 1
            1..12 1..12 1..12                     | 36  | 0  | 0 | 0 | 0 | 2
            0..40 0..2                            | 44  | 0  | 0 | 0 | 0 | 1
            5000..5020 0..20                      | 42  | 0  | 0 | 0 | 0 | 1
            100..120 900000..900020               | 42  | 0  | 0 | 0 | 0 | 1
            1..20 170 21..40                      | 40  | 0  | 0 | 0 | 0 | 0
            101..120 0 121..140                   | 40  | 0  | 0 | 0 | 0 | 0
            """)
    void eachPacketIsCountedOnce(
            String numbers, int sent, int lost, int repeats, int reordered, int wraps, int restarts) {
        Solved solved = numbered(numbers);

        assertThat(List.of("sent", "lost", "repeats", "reordered", "wraps", "restarts"))
                .map(column -> (int) solved.number("r.log", column))
                .containsExactly(sent, lost, repeats, reordered, wraps, restarts);
    }

    @Test
    void gapsGiveTheMatrixThatEmptyRowsDo() {
        Solved solved = numbered("1..10 13..20 22..30");

        assertThat(solved.numbers("r.dropouts", "p_drop")).containsExactly(2 / 27.0, 0.5, 0);
        assertThat(solved.warnings()).isEmpty();
    }

    @Property(seed = "11", tries = 60)
    void aLogAsAReceiverWritesItFitsLikeTheTidyOne(@ForAll long seed) {
        record Row(double arrival, String text) {}
        Random random = new Random(seed);
        long modulus = List.of(256L, 65_536L, 1L << 32).get(random.nextInt(3));
        long first = modulus - 1 - random.nextInt(200);
        double loss = 0.2 * random.nextDouble();
        double jitter = 4 * random.nextDouble();
        int count = 300 + random.nextInt(400);
        StringBuilder tidy = new StringBuilder("delay_ms");
        List<Row> rows = new ArrayList<>();
        for (int packet = 0; packet < count; packet++) {
            boolean lost = packet > 0 && packet < count - 1 && random.nextDouble() < loss;
            int delay = 20 + random.nextInt(40);
            tidy.append('\n').append(lost ? "NA" : String.valueOf(delay));
            double arrival = packet + jitter * random.nextDouble();
            for (int copy = 0; !lost && (copy == 0 || random.nextDouble() < 0.1); copy++) {
                rows.add(new Row(arrival + 3 * copy, (first + packet) % modulus + "," + (delay + 15 * copy)));
            }
        }
        rows.sort(Comparator.comparingDouble(Row::arrival));

        Solved received =
                fit(log("seq,delay_ms", rows.size(), row -> rows.get(row - 1).text()), "");

        assertThat(received.column("r.channel", "fitted"))
                .isEqualTo(fit(tidy.toString(), "").column("r.channel", "fitted"));
    }

    @ParameterizedTest
    @CsvSource({"25", "60", "300"})
    void aLogThatWasSortedByAnotherColumnIsPutBackInOrder(int count) {
        List<String> rows =
                new ArrayList<>(log("seq,delay_ms", count, row -> row % 9 == 0 ? "" : row + "," + delay(row))
                        .lines()
                        .toList());
        Solved ordered = fit(String.join("\n", rows), "");
        Collections.shuffle(rows.subList(1, rows.size()), new Random(1));

        assertThat(fit(String.join("\n", rows), "").column("r.channel", "walk"))
                .isEqualTo(ordered.column("r.channel", "walk"));
    }

    @Test
    void aReplyAfterATimeoutCountsAsArrived() {
        Solved solved = fit(log("seq,delay_ms", 30, row -> (row == 5 ? "5,\n" : "") + row + "," + delay(row)), "");

        assertThat(solved.number("r.log", "lost")).isZero();
    }

    @Test
    void numbersMayBeHexadecimalOrCountInTens() {
        assertThat(fit(log("seq,delay_ms", 40, row -> row == 9 ? "" : "0x%02X,%d".formatted(row, delay(row))), "")
                        .number("r.log", "loss"))
                .isEqualTo(1 / 40.0);
        Solved tens = fit(log("seq,delay_ms", 40, row -> row == 9 ? "" : 10 * row + "," + delay(row)), "");
        assertThat(tens.number("r.log", "loss")).isEqualTo(1 / 40.0);
        assertThat(tens.warnings()).singleElement().asString().contains("steps of 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1..30 30 30      | repeats an earlier number in 2 rows
            1..30 1..30      | starts afresh 1 time
            240..253 2..20   | wraps round 1 time
            1..20 170 21..40 | the first has `170`
            """)
    void whatWasInferredIsSaid(String numbers, String warning) {
        assertThat(numbered(numbers).warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void anOutageIsRefusedAtItsRow() {
        assertThat(numbered("1..30 531..560").problems())
                .singleElement()
                .asString()
                .contains("`seq` is `531` in this row; the 500 packets before it are missing");
    }
}
