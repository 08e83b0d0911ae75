package org.relibook.notebook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PingLogTest {
    private static final String LINUX = "PING gate (192.0.2.7) 56(84) bytes of data.\n";
    private static final String MAC = "PING gate (192.0.2.7): 56 data bytes\n";
    private static final String WINDOWS = "\nPinging gate [192.0.2.7] with 32 bytes of data:\n";

    private static String reply(int seq, Object time) {
        return "64 bytes from 192.0.2.7: icmp_seq=" + seq + " ttl=63 time=" + time + " ms\n";
    }

    private static String summary(int sent, int received) {
        return "\n--- gate ping statistics ---\n" + sent + " packets transmitted, " + received
                + " received, 9% packet loss, time 4005ms\nrtt min/avg/max/mdev = 1.1/2.2/3.3/0.4 ms\n";
    }

    private static String windowsSummary(int sent, int received) {
        return """

                Ping statistics for 192.0.2.7:
                    Packets: Sent = %d, Received = %d, Lost = %d (9%% loss),
                Approximate round trip times in milli-seconds:
                    Minimum = 0ms, Maximum = 31ms, Average = 14ms
                """.formatted(sent, received, sent - received);
    }

    private static void assertRead(String text, String numbers, String delays) {
        assertThat(Cells.columns(text)).isEqualTo("seq=" + numbers + " / delay_ms=" + delays);
        assertThat(Cells.doubts(text)).isEmpty();
    }

    @Test
    void linuxLosesPacketsAtBothEndsAndRepeatsOne() {
        String text = "$ ping -D -O gate\n" + LINUX
                + "[1900000001.5] " + reply(2, "20.1")
                + "no answer yet for icmp_seq=3\n"
                + reply(4, 31)
                + reply(3, 1200)
                + reply(4, 33).replace("ms", "ms (DUP!)")
                + "From 192.0.2.1 icmp_seq=5 Destination Host Unreachable\n"
                + "ping: sendmsg: Network is unreachable\n"
                + "From 192.0.2.1: icmp_seq=7 Redirect Host(New nexthop: 192.0.2.9)\n"
                + reply(7, "0.045")
                + reply(8, 9).replace("ms", "ms (BAD CHECKSUM!)")
                + "^C"
                + summary(10, 4).replace("received,", "received, +1 duplicates, +1 errors,");
        assertRead(text, "1|2|3|4|4|5|6|7|8|9|10", "|20.1|1200|31|33|||0.045|||");
        assertThat(Cells.rows(text).lines()).startsWith(3, 3, 6, 5, 7, 8);
    }

    @Test
    void macOsAndBusyBoxCountFromZero() {
        String end = "\n--- gate ping statistics ---\n4 packets transmitted, 2 packets received, 50.0% packet loss\n";
        assertRead(
                MAC + "Request timeout for icmp_seq 0\n92 bytes from 192.0.2.1: Destination Host Unreachable\n"
                        + "Vr HL TOS  Len   ID Flg  off TTL Pro  cks      Src      Dst\n"
                        + "10:00:01.250 " + reply(1, "7.125") + reply(2, 8) + end,
                "0|1|2|3",
                "|7.125|8|");
        assertRead(MAC + (reply(1, 7) + reply(2, 8)).replace("icmp_", "") + end, "0|1|2|3", "|7|8|");
        assertRead((MAC + reply(1, 7) + reply(2, 8) + end).replace(' ', '\u00A0'), "0|1|2|3", "|7|8|");
        assertRead("PING ::1(::1) 56 data bytes\n" + reply(1, 7) + summary(2, 1), "1|2", "7|");
    }

    @Test
    void windowsHasALineForEachPacket() {
        assertRead(
                "C:\\>ping -n 8 gate\n" + WINDOWS + """
                        Request timed out.
                        Reply from 192.0.2.7: bytes=32 time=31ms TTL=63
                        Reply from 192.0.2.1: Destination host unreachable.
                        Reply from 192.0.2.7: bytes=32 time<1ms TTL=63
                        General failure.
                        Reply from 192.0.2.1: TTL expired in transit.
                        Reply from 2001:db8::7: time=12ms\s
                        """ + windowsSummary(8, 5) + "Control-C\n^C\n",
                "1|2|3|4|5|6|7|8",
                "|31||0.5|||12|");
        assertRead("10:00:01 Request timed out.\n10:00:06 Reply from 192.0.2.7: bytes=32 time=3ms TTL=63", "1|2", "|3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            IBM850   @ Ping wird ausgeführt für 192.0.2.7 mit 32 Bytes Daten: @ Antwort von 192.0.2.7: Bytes=32 Zeit=14ms TTL=63 @ Zeitüberschreitung der Anforderung. @ Pakete: Gesendet = 3, Empfangen = 1, Verloren = 2
            IBM850   @ Envoi d'une requête 'Ping'  192.0.2.7 avec 32 octets de données\u00A0: @ Réponse de 192.0.2.7\u00A0: octets=32 temps=14 ms TTL=63 @ Délai d'attente de la demande dépassé. @ Paquets\u00A0: envoyés = 3, reçus = 1, perdus = 2 (perte 66%),
            UTF-16LE @ Haciendo ping a 192.0.2.7 con 32 bytes de datos: @ Respuesta desde 192.0.2.7: bytes=32 tiempo=14ms TTL=63 @ Tiempo de espera agotado para esta solicitud. @ Paquetes: enviados = 3, recibidos = 1, perdidos = 2
            IBM866   @ Обмен пакетами с 192.0.2.7 по с 32 байтами данных: @ Ответ от 192.0.2.7: число байт=32 время=14мс TTL=63 @ Превышен интервал ожидания для запроса. @ Пакетов: отправлено = 3, получено = 1, потеряно = 2
            UTF-8    @ 正在 Ping 192.0.2.7 具有 32 字节的数据: @ 来自 192.0.2.7 的回复: 字节=32 时间=14ms TTL=63 @ 请求超时。 @ 数据包: 已发送 = 3，已接收 = 1，丢失 = 2 (66% 丢失)，
            GBK      @ 正在 Ping 192.0.2.7 具有 32 字节的数据: @ 来自 192.0.2.7 的回复: 字节=32 时间=14ms TTL=63 @ 请求超时。 @ 数据包: 已发送 = 3，已接收 = 1，丢失 = 2 (66% 丢失)，
            """)
    void soItHasInOtherLanguages(String encoding, String start, String reply, String failure, String summary)
            throws IOException {
        byte[] file = String.join(
                        "\r\n", "", start, failure, reply, failure, "", "Ping 192.0.2.7:", summary, "  (66% x),", "")
                .getBytes(encoding);
        assertRead(TextFiles.read(new ByteArrayInputStream(file)), "1|2|3", "|14|");
    }

    @Test
    void linuxMayBeTranslatedToo() {
        assertRead(
                "PING gate (192.0.2.7) 56(84) Bytes an Daten.\n64 Bytes von 192.0.2.7: icmp_seq=1 ttl=63 Zeit=0,125 ms\n"
                        + "2 Pakete übertragen, 1 empfangen, 50% Paketverlust, Zeit 1001ms",
                "1|2", "0.125|");
    }

    @Test
    void runsAreJoinedAndNumbersWrap() {
        String run = LINUX + reply(2, 7) + summary(3, 1);
        assertRead(run + run, "1|2|3|4|5|6", "|7|||7|");
        assertRead(reply(1, 7) + reply(2, 8) + reply(1, 9) + reply(1, 6), "1|2|3|4", "7|8|9|6");
        assertRead(
                reply(65_534, 7) + reply(0, 8) + reply(65_535, 9) + reply(2, 6),
                "65534|65535|65536|65537|65538",
                "7|9|8||6");
        assertThat(Cells.doubts(run + run.replace("gate", "pump")))
                .startsWith("7: this run of `ping` is to another host");
    }

    @Test
    void theEndOfARunDoesNotLoseItsBeginning() {
        assertRead(reply(97, 7) + reply(99, 8) + summary(100, 90), "97|98|99|100", "7||8|");
    }

    @Test
    void linesThatWereLeftOutAreNotSilentlyLosses() {
        assertThat(Cells.doubts(LINUX + reply(1, 7) + "...\n" + reply(9, 8) + summary(9, 9)))
                .startsWith("7: the summary has 0 lost, and the lines above it give 7");
        assertThat(Cells.doubts(WINDOWS + "Reply from 192.0.2.7: bytes=32 time=3ms TTL=63\n" + windowsSummary(9, 9)))
                .contains("the summary has 9 sent, and the lines above it give 1");
        assertThatThrownBy(() -> Cells.rows(LINUX + summary(9, 8))).hasMessageContaining("without `-q`");
        assertThatThrownBy(() -> Cells.rows(LINUX + "16 bytes from 192.0.2.7: icmp_seq=1 ttl=63"))
                .hasMessageContaining("has no time");
        assertThatThrownBy(() -> Cells.rows(LINUX + reply(1, 7) + summary(999_999_999, 1)))
                .hasMessageContaining("more rows than");
    }

    @Test
    void aTableThatQuotesPingIsATable() {
        assertThat(Cells.rows("site,line\nhall," + reply(1, 7) + "yard," + reply(1, 8))
                        .names())
                .containsExactly("site", "line");
    }

    @Property(tries = 200, seed = "13")
    void everySystemGivesTheSameDelays(@ForAll long seed) {
        Random random = new Random(seed);
        double loss = random.nextDouble();
        List<String> delays = new ArrayList<>();
        StringBuilder linux = new StringBuilder(LINUX);
        StringBuilder mac = new StringBuilder(MAC);
        StringBuilder windows = new StringBuilder(WINDOWS);
        int sent = 1 + random.nextInt(400);
        int received = 0;
        for (int packet = 0; packet < sent; packet++) {
            boolean lost = random.nextDouble() < loss;
            String delay = lost ? "" : "" + (1 + random.nextInt(2000));
            delays.add(delay);
            received += lost ? 0 : 1;
            linux.append(lost ? "" : reply(packet + 1, delay));
            mac.append(lost ? "Request timeout for icmp_seq " + packet + "\n" : reply(packet, delay));
            windows.append(
                    lost ? "Request timed out.\n" : "Reply from 192.0.2.7: bytes=32 time=" + delay + "ms TTL=63\n");
        }
        for (String text : List.of(
                linux + summary(sent, received),
                mac + summary(sent, received),
                windows + windowsSummary(sent, received))) {
            assertThat(Cells.rows(text).columns().get(1)).isEqualTo(delays);
            assertThat(Cells.doubts(text)).isEmpty();
        }
    }
}
