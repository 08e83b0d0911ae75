package org.relibook.models.control.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.models.control.fit.Logs.delay;
import static org.relibook.models.control.fit.Logs.fit;
import static org.relibook.models.control.fit.Logs.log;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.testing.Solved;

/** These tests check how the columns and rows of a log of packets are read. */
class PacketLogTest {
    private static final String TWO_SENDERS = log(
            "src,seq,delay_ms",
            40,
            row -> "007," + row + "," + delay(row) + (row % 10 == 5 ? "" : "\n1e3," + row + "," + (60 + delay(row))));

    /** Forty packets, of which the 9th and 10th have no row. N is the number, D the delay, and T a clock. */
    private static String laidOut(String header, String row, int powerOfTen) {
        return log(
                header,
                40,
                packet -> packet == 9 || packet == 10
                        ? ""
                        : row.replace("N", "" + packet)
                                .replace("T", "" + (1_700_000_000 + packet))
                                .replace(
                                        "D",
                                        BigDecimal.valueOf(delay(packet))
                                                .scaleByPowerOfTen(powerOfTen)
                                                .toPlainString()));
    }

    /** Forty packets, of which the 9th and 10th have that mark. */
    private static String marked(String mark) {
        return log("seq;delay_ms", 40, row -> row + ";" + (row == 9 || row == 10 ? mark : "" + delay(row)));
    }

    private static List<Object> channel(Solved solved) {
        return solved.column("r.channel", "independent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sequence number,Latency (ms)     | N,D         | 0  |
            icmp_seq,ttl,time                | N,64,D      | 0  |
            timestamp,seqNo,rttMs            | T,N,D       | 0  |
            time,packet,Round-trip time [s]  | T,N,D       | -3 |
            fCnt,rssi,delay_us               | N,-70,D     | 3  |
            Packet ID,Delay in µs            | N,D         | 3  |
            seq,owd_ns                       | N,D         | 6  |
            seq,delay                        | N,D ms      | 0  |
            seq,delay                        | N,Ds        | -3 |
            seq,delay                        | N,D         | -3 | unit: s
            node,seq,delay_ms                | a,N,D       | 0  |
            column_1,column_2                | N,D         | 0  |
            column_1,column_2                | D,N         | 0  |
            Nr,Laufzeit                      | N,D         | 0  | {column: Laufzeit, sequence: Nr}
            """)
    void usualHeadingsAndUnitsReadLikeThePlainOnes(String header, String row, int powerOfTen, String options) {
        Solved solved = fit(
                laidOut(header, row, powerOfTen),
                options == null ? "" : options.replaceAll("[{}]", "").replace(", ", "\n"));

        assertThat(channel(solved)).isEqualTo(channel(fit(marked(""), "")));
        assertThat(solved.cell("r").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Nr,delay_ms   | N,D   | 0  | `Nr` counts up, so it is taken for sequence numbers, with 2 packets missing
            seq,Laufzeit  | N,D   | 0  | so `Laufzeit` is taken
            seq,latency   | N,D   | -3 | makes the median delay 0.025 ms
            time,delay_ms | T,D   | 0  | it has no sequence numbers
            column_1      | D     | 0  | it has no sequence numbers
            """)
    void aGuessIsSaid(String header, String row, int powerOfTen, String warning) {
        assertThat(fit(laidOut(header, row, powerOfTen), "").warnings())
                .singleElement()
                .asString()
                .contains(warning);
    }

    @Test
    void twoColumnsOfDelaysNeedAChoice() {
        assertThat(fit(laidOut("seq,rtt,latency", "N,D,D", 0), "").problems())
                .singleElement()
                .asString()
                .endsWith("give `column` as `rtt` or `latency`");
    }

    @Test
    void sequenceNumbersCanBeIgnored() {
        Solved solved = fit(laidOut("seq,delay_ms", "N,D", 0), "sequence: none");

        assertThat(solved.number("r.log", "sent")).isEqualTo(38);
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"src", "Node ID", "destination", "id"})
    void severalSendersNeedAChoice(String heading) {
        assertThat(fit(TWO_SENDERS.replace("src", heading), "").problems())
                .singleElement()
                .asString()
                .contains("2 senders under `" + heading + "`")
                .endsWith("add `sender`, as `007` or `1e3`");
    }

    @Test
    void aSenderIsPickedAsItIsWritten() {
        assertThat(fit(TWO_SENDERS, "sender: 007").number("r.log", "loss")).isZero();
        Solved other = fit(TWO_SENDERS.replace("src", "who"), "sender: 1e3\nsender_column: who");
        assertThat(other.number("r.log", "loss")).isEqualTo(0.1);
        assertThat(other.number("r.log", "longest_ms")).isEqualTo(90);
        assertThat(fit(TWO_SENDERS, "sender: 7").problems())
                .singleElement()
                .asString()
                .contains("the log has no sender `7` under `src`");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timeout            | timeout              | true
            Request timed out. | Request timed out.   | true
            *                  | '''*'''              | true
            -1                 | -1                   | true
            0                  | 0                    | false
            4001               | 4001                 | false
            999,5              | '''999,5'''          | false
            """)
    void aMarkIsNamedWithTheFieldThatMakesItALoss(String mark, String field, boolean refused) {
        Solved plain = fit(marked(mark), "");

        assertThat(refused ? plain.problems() : plain.warnings())
                .singleElement()
                .asString()
                .contains("is `" + mark + "`", "`lost_as: " + field + "`");
        assertThat(channel(fit(marked(mark), "lost_as: " + field))).isEqualTo(channel(fit(marked(""), "")));
    }

    @Test
    void aNumberStaysADelayUntilItIsCalledAMark() {
        Solved doubted = fit(marked("4001"), "");
        Solved confirmed = fit(marked("4001"), "lost_as: []");

        assertThat(doubted.number("r.log", "longest_ms")).isEqualTo(4001);
        assertThat(channel(confirmed)).isEqualTo(channel(doubted));
        assertThat(confirmed.warnings()).isEmpty();
    }

    @Test
    void aMarkIsFoundJustAboveALongTailAndATailAloneIsNone() {
        Random random = new Random(1);
        double[] tail = random.doubles(2000).map(u -> 20 - 100 * Math.log(u)).toArray();
        String uncut = log("seq,delay_ms", 2000, row -> row + "," + tail[row - 1]);
        String cut = log("seq,delay_ms", 2000, row -> row + "," + Math.min(500, tail[row - 1]));

        assertThat(fit(uncut, "").warnings()).isEmpty();
        assertThat(fit(cut, "").warnings()).singleElement().asString().contains("`lost_as: 500.0`");
        assertThat(fit(cut, "lost_as: 500").warnings()).isEmpty();
    }

    @Test
    void aPacketAfterTheDeadlineIsLost() {
        Solved solved = fit(marked("4001"), "deadline_ms: 30");

        assertThat(channel(solved)).isEqualTo(channel(fit(marked(""), "")));
        assertThat(solved.warnings()).isEmpty();
    }

    @Test
    void repeatsAskForASenderOnlyWhereOneCouldBeGiven() {
        String log = Logs.log("seq,delay_ms,who", 60, n -> (n == 31 ? 30 : n) + "," + Logs.delay(n) + ",a");
        String mixed = log + "\n60,25,b";

        assertThat(fit(mixed, "").warnings()).anyMatch(said -> said.endsWith("give `sender_column` and `sender`"));
        assertThat(List.of(
                        fit(log, ""),
                        fit(log.replaceAll(",(who|a)", ""), ""),
                        fit(mixed.replace("who", "node"), "sender: a")))
                .allSatisfy(solved -> assertThat(solved.warnings())
                        .singleElement()
                        .asString()
                        .endsWith("each packet counts once, with its first delay"));
    }

    @Test
    void aSenderThatTheLogCannotHaveIsToBeRemoved() {
        assertThat(fit(Logs.log("seq,delay_ms", 30, n -> n + "," + Logs.delay(n)), "sender: 7")
                        .problems())
                .singleElement()
                .asString()
                .endsWith("this log has no column of senders; remove `sender`");
        assertThat(fit(TWO_SENDERS.replace("src", "who"), "sender: 007").problems())
                .singleElement()
                .asString()
                .endsWith("remove `sender` if the log has only one, or give `sender_column` as `who`");
    }

    @Test
    void aMarkThatLostAsCoversGetsNoWarning() {
        Solved solved = fit(
                Logs.log("seq,delay_ms", 60, n -> n + "," + (n == 9 ? "timeout" : Logs.delay(n))), "lost_as: timeout");

        assertThat(solved.number("r.log", "lost")).isEqualTo(1);
        assertThat(solved.warnings()).isEmpty();
    }
}
