package org.relibook.models.wirelesshart.mesh.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.solver.Measurements;

/** These tests check how a mesh takes its links from a survey. In their tables, `~` ends a line. */
class MeshSurveyTest {
    private static final String GATEWAY = "access_points: [{name: G}]\n";

    private static ReadSite survey(String fields, String rows) {
        return ReadSite.of(fields, "measured", rows.replace('~', '\n'));
    }

    /** At −93.6 dBm half of the attempts succeed, and one standard deviation higher 84.13% do. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src,dst,rssi_dbm~a,G,-93.6                                        | 0.5      | -93.6
            From,To,RSSI (dBm)~a,G,-93.6 dBm~a,G,−85.6                        | 0.670672 | -89.6
            src,dst,channel,mean_rssi~a,G,11-12,-93.6~a,G,12,-85.6~G,a,13,-60 | 0.390224 | -89.6
            src,dst,pdr,rssi~a,G,,-93.6                                       | 0.5      | -93.6
            src,dst,pdr,rssi~a,G,0.9,-70~a,G,0.7,-80~a,G,0.2,0~a,G,0.2,lost   | 0.5      | -75
            src,dst,pdr,rssi,mean_rssi~a,G,0.9,-70,-71                        | 0.9      | NaN
            src,dst,pdr~a,G,0.9                                               | 0.9      | NaN
            """)
    void aLinkHasItsDeliveryRatioOrElseThatOfItsSignals(String rows, double pdr, double signal) {
        Link link = survey(GATEWAY, rows).link("a", "G");

        assertThat(link.pdr()).isCloseTo(pdr, within(1e-6));
        assertThat(link.rssiDbm()).isCloseTo(signal, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Path Stability (%)               | 55          |
            Stability                        | 55          |
            Path stability                   | 0.55        |
            Reliability (%),Path stability   | 100,55%     |
            pdr,Path stability               | ,55         |
            pdr,Path stability               | 0.55,90     |
            Sent,Received                    | 100,55      |
            Tx packets,Rx packets            | 20,11       |
            Packets sent,Packets lost        | 200,90      |
            Transmitted,Failed,Received      | 100,45,7    |
            Packet loss (%)                  | 45          |
            Loss                             | 45%         |
            PER                              | 0.45        |
            Packet error rate,Path loss (dB) | 0.45,70     |
            Loss (%),Stability               | 45,90       | Loss (%)
            Stability,Sent,Received          | 90,100,55   | Received
            Quote                            | 0.55        | Quote
            """)
    void aMeasuredQualityCountsBeforeTheSignal(String headings, String values, String chosen) {
        ReadSite read = survey(
                GATEWAY + (chosen == null ? "" : "columns: {pdr: " + chosen + "}"),
                "From,To,RSSI," + headings + "~a,G,-60," + values);

        assertThat(read.link("a", "G").pdr()).isCloseTo(0.55, within(1e-12));
        assertThat(read.link("a", "G").rssiDbm()).isEqualTo(-60);
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Link quality (%)                         | 55                 | `Link quality (%)` is not read
            Packet loss                              | 45                 | `Packet loss` is not read
            Gesendet,Empfangen                       | 100,55             | `Gesendet` and `Empfangen` are not read
            Sent,Received                            | 1700001,1700009    | `Sent` and `Received` are not read
            Sent,Received                            | 17,1               | `Sent` and `Received` are not read
            Stability 1,Stability 2                  | 55,60              | `Stability 1` and `Stability 2` are not read
            Distance (m),SNR,Loss (dB),Time,Tx power | 30,12,70,5,10      |
            Stability,Remark                         | good,dry           |
            """)
    void aColumnThatMightBeAQualityIsNamedWhenSignalsAreUsed(String headings, String values, String warning) {
        String rows = "From,To,RSSI," + headings + "~a,G,-93.6," + values;

        ReadSite read = survey(GATEWAY, rows);
        assertThat(read.link("a", "G").pdr()).isEqualTo(0.5);
        assertThat(read.warnings())
                .hasSize(warning == null ? 0 : 1)
                .allSatisfy(said -> assertThat(said).contains(warning, "`columns: {pdr: …}`"));
        assertThat(survey(GATEWAY + "columns: {pdr: none}", rows).warnings()).isEmpty();
    }

    @Test
    void smallLossesArePerCentAsHeadedAndNothingSentIsNoMeasurement() {
        ReadSite small = survey(GATEWAY, "From,To,Loss (%)~a,G,0.5");
        assertThat(small.link("a", "G").pdr()).isEqualTo(0.995);
        assertThat(small.warnings()).singleElement().asString().contains("is read as per cent");

        ReadSite idle = survey(GATEWAY, "From,To,Sent,Received~a,G,10,9~a,G,0,0");
        assertThat(idle.link("a", "G").pdr()).isEqualTo(0.9);
        assertThat(idle.warnings()).singleElement().asString().contains("1 row of the survey has no packets counted");
    }

    @Test
    void eachScenarioReadsTheSignalsWithItsOwnRadioAndColumns() {
        Measurements data = ReadSite.data("src,dst,pdr,Pegel\na,G,0.1,-85.6");
        String signals = GATEWAY + "columns: {pdr: none, rssi_dbm: Pegel}\n";

        assertThat(ReadSite.of(GATEWAY, "measured", data).link("a", "G").pdr()).isEqualTo(0.1);
        assertThat(ReadSite.of(signals, "measured", data).link("a", "G").pdr()).isCloseTo(0.841345, within(1e-6));
        assertThat(ReadSite.of(signals + "radio: {sensitivity_dbm: -85.6}", "measured", data)
                        .link("a", "G")
                        .pdr())
                .isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src,dst,rssi~a,G,-70~b,G,0         | data 3     | below 0
            src,dst,rssi~a,G,-70~b,G,weak      | data 3     | give a signal in dBm
            src,dst,stability~a,G,90~b,G,140   | data 3     | from 0 to 100%
            src,dst,loss %~a,G,9~b,G,high      | data 3     | give a loss
            src,dst,sent,rx~a,G,9,5~b,G,9,10   | data 3     | from 0 to that under `sent`
            src,dst,lqi~a,G,200                | scenario 1 | needs a column `pdr` or `rssi_dbm`
            src,dst,rssi,mean_rssi~a,G,-7,-8   | scenario 1 | `columns: {rssi_dbm: rssi}`
            src,dst,pdr~a,g,0.9                | scenario 2 | the survey has no node `G`; did you mean `g`?
            """)
    void aSurveyThatCannotBeUsedIsRefused(String rows, String place, String words) {
        survey(GATEWAY, rows).assertRefused(place, words);
    }

    @Test
    void numberedNodesMatchTheScenariosNames() {
        ReadSite read = survey(
                "access_points: [{name: 0}]\nchanged_devices: [{name: 2, parents: [1]}]",
                "src,dst,pdr~1.0,0.0,0.9~2.0,1.0,0.8");

        assertThat(read.names()).containsExactly("0", "1", "2");
        assertThat(read.link("2", "1").pdr()).isEqualTo(0.8);
    }

    @Test
    void surveyedNodesThatTheDevicesLackAreLeftOut() {
        String rows = "src,dst,pdr~PT-1,G,0.9~PT-2,G,0.8";

        ReadSite read = survey(GATEWAY + "devices: [{name: PT-1}]", rows);
        assertThat(read.names()).containsExactly("G", "PT-1");
        assertThat(read.warnings()).singleElement().asString().contains("has `PT-2`, which `devices` lacks");
        survey(GATEWAY + "devices: [{name: PT-1}, {name: PT2}]", rows)
                .assertRefused("scenario 3", "did you mean `PT-2`?");
    }

    @Test
    void aPairThatTheSurveyIsSilentAboutFallsThroughToPositions() {
        String plant = """
                radio: {range_m: 76}
                access_points: [{name: G, x_m: 0, y_m: 0}]
                devices: [{name: a, x_m: 30, y_m: 0}, {name: b, x_m: 76, y_m: 0}]""";
        String rows = "src,dst,pdr~a,G,0.7~a,b,0.9~b,a,0.9";

        ReadSite silent = survey(plant, rows);
        assertThat(silent.link("a", "G").pdr()).isEqualTo(0.7);
        assertThat(silent.link("b", "G").rssiDbm()).isCloseTo(-75, within(1e-9));
        assertThat(silent.warnings()).singleElement().asString().contains("as from `b` to `G`");
        assertThat(survey(plant, rows + "~b,G,0").warnings()).isEmpty();
    }
}
