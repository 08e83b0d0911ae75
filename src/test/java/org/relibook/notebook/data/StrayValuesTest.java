package org.relibook.notebook.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relibook.testing.Solved;

/** When a word among a column's numbers is warned of. */
class StrayValuesTest {
    private static final String ROWS = "\n1,GW,11,0.9\n2,1,11-12,0.9\n3,2,12,0.8";
    private static final String NETWORK = cell(
            "yaml scenario s",
            "kind: wirelesshart\nmeasured: d\ngateway: GW\nreporting_interval: 2\n"
                    + "columns: {src: Von, dst: Nach, pdr: Anteil, channel: none}");

    @ParameterizedTest
    @ValueSource(
            strings = {"src,dst,channel,pdr", "Source,Destination,Channel number,Delivery ratio", "tx,Rx node ID,ch,x"})
    void namesAndChannelsMayMixNumbersAndWords(String header) {
        assertThat(Solved.of(cell("csv data d", header + ROWS)).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"pdr", "tx_power", "link quality", "number"})
    void measurementsMayNot(String heading) {
        assertThat(Solved.of(cell("csv data d", heading + ",b\n1,1\n2 dB,1\n3,1"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("`" + heading + "` is read as text, because of `2 dB`");
    }

    @Test
    void aModelJudgesItsOwnData() {
        String survey = "Von,Nach,Kanal,Anteil" + ROWS;

        Solved sound = Solved.of(cell("csv data d", survey) + NETWORK);
        assertThat(sound.problems()).isEmpty();
        assertThat(sound.warnings()).isEmpty();
        assertThat(Solved.of(cell("csv data d", survey.replace("0.8", "good")) + NETWORK)
                        .problems())
                .anyMatch(problem -> problem.contains("`Anteil` is `good`"));
    }

    @Test
    void aChartOfTheSameDataKeepsTheWarning() {
        Solved solved = Solved.of(cell("csv data d", "Von,Nach,Kanal,Anteil" + ROWS)
                + NETWORK
                + cell("yaml chart", "{data: d, x: Kanal, y: Anteil}"));

        assertThat(solved.warnings()).anyMatch(warning -> warning.contains("`Kanal` is read as text"));
    }
}
