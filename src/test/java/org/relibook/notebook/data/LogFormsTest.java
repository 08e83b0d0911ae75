package org.relibook.notebook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs with no header, with spaces between their columns, or with doubled line ends. In the tables, ¶ ends a line. */
class LogFormsTest {
    private static String lines(String text) {
        return text.replace('¶', '\n').replace('→', '\t').replace('␍', '\r').replace('·', ' ');
    }

    private static void assertRead(String text, String expected) {
        assertThat(Cells.columns(lines(text))).isEqualTo(expected);
        assertThat(Cells.doubts(lines(text))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            20¶24¶¶29                                @ column_1=20|24||29
            20,5¶24¶19,25                            @ column_1=20,5|24|19,25
            1 200¶950¶1 100                          @ column_1=1 200|950|1 100
            20¶timeout¶24¶Request timed out¶25       @ column_1=20|timeout|24|Request timed out|25
            timeout¶20¶timeout¶24                    @ column_1=timeout|20|timeout|24
            n/a¶20¶24                                @ column_1=n/a|20|24
            20;¶24;¶29;                              @ column_1=20|24|29
            '# hall 3, north¶20¶24'                  @ column_1=20|24
            1,20¶2,24¶4,29                           @ column_1=1|2|4 / column_2=20|24|29
            0,500¶1,24¶2,29                          @ column_1=0|1|2 / column_2=500|24|29
            1,¶2,24¶3,29                             @ column_1=1|2|3 / column_2=|24|29
            1,lost¶2,24¶3,29                         @ column_1=1|2|3 / column_2=lost|24|29
            1,#DIV/0!¶2,24¶3,29                      @ column_1=1|2|3 / column_2=#DIV/0!|24|29
            ```csv¶1,20¶2,24¶```                     @ column_1=1|2 / column_2=20|24
            sep=;¶1;20¶2;24                          @ column_1=1|2 / column_2=20|24
            Packet log,¶,¶1,20.5¶2,24.5              @ column_1=1|2 / column_2=20.5|24.5
            1, 20.5¶2, 24                            @ column_1=1|2 / column_2=20.5|24
            1→20,5¶2→24,1                            @ column_1=1|2 / column_2=20,5|24,1
            20,5;3,2¶24,1;3,3                        @ column_1=20,5|24,1 / column_2=3,2|3,3
            ,1,20¶,2,24                              @ column_1=1|2 / column_2=20|24
            '# logger 7¶1,20¶# paused¶2,24'          @ column_1=1|2 / column_2=20|24
            Packet log¶¶1;20¶2;24                    @ column_1=1|2 / column_2=20|24
            a,G,0.9¶b,a,0.5                          @ column_1=a|b / column_2=G|a / column_3=0.9|0.5
            n1,20¶n2,24                              @ column_1=n1|n2 / column_2=20|24
            10:00:01,¶10:00:02,24                    @ column_1=10:00:01|10:00:02 / column_2=|24
            2030-01-01 10:00:00,20¶2030-01-01 10:00:01,24 @ column_1=2030-01-01 10:00:00|2030-01-01 10:00:01 / column_2=20|24
            1 20¶2 24                                @ column_1=1|2 / column_2=20|24
            1 120¶2¶3 130                            @ column_1=1|2|3 / column_2=120||130
            1¶2 120¶3 130                            @ column_1=1|2|3 / column_2=|120|130
            1 120,5¶2 124,1                          @ column_1=1|2 / column_2=120,5|124,1
            n1 0.9¶n2 lost¶n3 0.5                    @ column_1=n1|n2|n3 / column_2=0.9|lost|0.5
            20 ms¶24 ms                              @ column_1=20|24 / column_2=ms|ms
            a G 0.9¶b a 0.5                          @ column_1=a|b / column_2=G|a / column_3=0.9|0.5
            2030-01-01 10:00:00 20¶2030-01-01 10:00:01 24 @ column_1=2030-01-01 10:00:00|2030-01-01 10:00:01 / column_2=20|24
            """)
    void aLogWithNoHeaderKeepsItsFirstRow(String text, String expected) {
        assertRead(text, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '\'', textBlock = """
            seq delay¶1 20¶2 24                               @ seq=1|2 / delay=20|24
            seq delay¶1 120¶2¶3 130                           @ seq=1|2|3 / delay=120||130
            seq delay¶1¶2 20¶3·¶4 -                           @ seq=1|2|3|4 / delay=|20||-
            seq delay¶1 lost¶2 20,5                           @ seq=1|2 / delay=lost|20,5
            ··seq   delay¶-----  ------¶····1    20.5¶¶···10     4.0 @ seq=1|10 / delay=20.5|4.0
            seq delay¶1→20¶2→24                               @ seq=1|2 / delay=20|24
            '# made by hand¶# seq delay¶1 20¶# paused¶2 24'   @ seq=1|2 / delay=20|24
            '#seq delay¶1 20¶2 24'                            @ seq=1|2 / delay=20|24
            Hall 3¶seq delay¶1 20¶2 24                        @ seq=1|2 / delay=20|24
            2030-01-01¶seq delay¶1 20¶2 24                    @ seq=1|2 / delay=20|24
            Hall 3, north¶¶seq delay¶1 20¶2 24                @ seq=1|2 / delay=20|24
            seq delay (ms)¶1 20¶2 24                          @ seq=1|2 / delay (ms)=20|24
            Packet no  Round trip¶1          20¶2          24 @ Packet no=1|2 / Round trip=20|24
            src     dst  pdr¶pump 1  G    0.9¶b       G    0.5 @ src=pump 1|b / dst=G|G / pdr=0.9|0.5
            src dst pdr¶"pump 1" G 0.9¶b G 0.5                @ src=pump 1|b / dst=G|G / pdr=0.9|0.5
            "seq" "delay"¶"1" 7 20¶"2" 8 24                   @ row=1|2 / seq=7|8 / delay=20|24
            t seq delay¶0.1 1 20¶0.2 2¶0.3 3 24               @ t=0.1|0.2|0.3 / seq=1|2|3 / delay=20||24
            when delay¶2030-01-01 10:00 20¶2030-01-01 10:01 24 @ when=2030-01-01 10:00|2030-01-01 10:01 / delay=20|24
            day at delay¶2030-01-01 10:00 20¶2030-01-01 10:01 24 @ day=2030-01-01|2030-01-01 / at=10:00|10:01 / delay=20|24
            node 11 12¶a 0.9 0.8¶b 0.7 0.6                    @ node=a|b / 11=0.9|0.7 / 12=0.8|0.6
            """)
    void spacesSetColumnsApart(String text, String expected) {
        assertRead(text, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            Delay ms¶20¶24                          @ Delay ms=20|24
            Delay ms¶1 200¶1 300                    @ Delay ms=1 200|1 300
            Mean delay¶1 200¶950¶1 100              @ Mean delay=1 200|950|1 100
            delay¶1 200¶2 300                       @ delay=1 200|2 300
            delay¶1,5¶2,5¶3,5                       @ delay=1,5|2,5|3,5
            Packet delay¶20 ms¶24 ms                @ Packet delay=20 ms|24 ms
            Packet delay¶20¶Request timed out¶24    @ Packet delay=20|Request timed out|24
            '# delay_ms¶20¶24'                      @ '# delay_ms=20|24'
            ```csv¶delay¶20¶24¶```                  @ delay=20|24
            lost¶0¶1                                @ lost=0|1
            seq,lost¶1,0¶2,1                        @ seq=1|2 / lost=0|1
            note¶pump 1¶pump 2                      @ note=pump 1|pump 2
            node,11,12¶a,90,80¶b,70,60              @ node=a|b / 11=90|70 / 12=80|60
            site,2030¶a,5¶b,7                       @ site=a|b / 2030=5|7
            load,0.1,0.2¶1,0.1,0.3                  @ load=1 / 0.1=0.1 / 0.2=0.3
            ,0¶0,20¶1,24                            @ row=0|1 / 0=20|24
            name,note¶a,first of 2¶b,second of 2    @ name=a|b / note=first of 2|second of 2
            x,y                                     @ x= / y=
            """)
    void aHeaderStaysAHeader(String text, String expected) {
        assertRead(text, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            20,5¶24,1¶19,8                 @ column_1=20,5|24,1|19,8           @ 1: the data has no header, and its commas
            11,12,13¶90,80,85              @ 11=90 / 12=80 / 13=85             @ 1: these numbers are read as the columns' names
            no of packet delay¶1 20¶2 24   @ column_1=1|2 / column_2=20|24     @ 2: the line above does not have 2 names
            delay¶¶20¶¶¶¶24¶¶25            @ delay=20||24|25                   @ 2: every second line is empty
            20¶¶21¶¶24¶¶25                 @ column_1=20|21|24|25              @ 2: every second line is empty
            """)
    void aGuessIsSaid(String text, String expected, String doubt) {
        assertThat(Cells.columns(lines(text))).isEqualTo(expected);
        assertThat(Cells.doubts(lines(text))).startsWith(doubt).hasLineCount(1);
    }

    @Test
    void doubledCarriageReturnsAreNoLosses() {
        assertRead("delay␍␍¶20␍␍¶␍␍¶24␍␍¶", "delay=20||24");
        assertRead("20␍␍␍¶24␍␍␍¶", "column_1=20|24");
        assertRead("delay␍20␍␍24␍", "delay=20||24");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            a,b¶1,2,3¶4,5,6                          @ 3 values and the header has 2
            1,20,7¶2,24,7¶3,25¶4,26,7                @ 2 values and the others have 3
            seq  rssi  delay¶1    -70   20¶2          24¶3    -71   22 @ write `-` for a missing value
            seq delay¶1 20¶2 24¶3 no reply¶4 25      @ 3 values and the header has 2
            """)
    void aRowThatDoesNotFitIsRefused(String text, String message) {
        assertThatThrownBy(() -> Cells.rows(lines(text))).hasMessageContaining(message);
    }

    @Property(tries = 150, seed = "13", shrinking = ShrinkingMode.OFF)
    void anyLogReadsAsItWasWritten(@ForAll long seed) {
        Random random = new Random(seed);
        String separator = List.of(",", ";", "\t", " ", "   ", ", ").get(random.nextInt(6));
        String end = List.of("\n", "\r\n", "\r\r\n").get(random.nextInt(3));
        String format = List.of("%.0f", "%.1f", "%.3f", "%.2e").get(random.nextInt(4));
        Locale locale = separator.contains(",") || random.nextBoolean() ? Locale.ROOT : Locale.GERMANY;
        boolean headed = random.nextBoolean();
        double scale = Math.pow(10, random.nextInt(4));
        StringBuilder text = new StringBuilder(headed ? "seq" + separator + "delay_ms" + end : "");
        List<String> numbers = new ArrayList<>();
        List<String> delays = new ArrayList<>();
        for (int seq = random.nextInt(1200), rows = 20 + random.nextInt(300); rows > 0; rows--) {
            seq += 1 + random.nextInt(9) / 8;
            String delay =
                    random.nextInt(8) == 0 ? "" : String.format(locale, format, scale * (1 + 5 * random.nextDouble()));
            numbers.add("" + seq);
            delays.add(delay);
            text.append(seq).append(separator).append(delay).append(end);
        }
        DataRows rows = Cells.rows(text.toString());
        assertThat(rows.names()).isEqualTo(headed ? List.of("seq", "delay_ms") : List.of("column_1", "column_2"));
        assertThat(rows.columns()).containsExactly(numbers, delays);
        assertThat(rows.warnings()).isEmpty();
    }
}
