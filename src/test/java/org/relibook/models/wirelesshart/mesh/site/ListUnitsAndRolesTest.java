package org.relibook.models.wirelesshart.mesh.site;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests check that no unit, period or job in a device list is passed over. In their tables, `~` ends a line. */
class ListUnitsAndRolesTest {
    private static ReadSite list(String rows) {
        return ReadSite.of(
                "radio: {range_m: 76}\naccess_points: [{name: GW, x_m: 0, y_m: 0}]",
                "devices",
                rows.replace('~', '\n'));
    }

    private static void assertWarns(ReadSite read, @Nullable String warning) {
        assertThat(read.warnings()).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            Tag,X,Y,Units~a,100,0,ft                                           | 30.48 | 0     |
            Tag,X,Y,Z,UoM~b,9,9,1,m~a,100,0,10,Feet                            | 30.48 | 3.048 |
            Tag,X,Y,Unit,Height,Unit 2~a,100,0,ft,3,m                          | 30.48 | 3     |
            Coordinate units,Tag,X,Y,Z~ft,b,9,9,1~,a,100,0,10                  | 30.48 | 3.048 |
            Tag,Height unit,X (m),Y (m),Height~a,mm,100,0,1500                 | 100   | 1.5   |
            Tag,X,Y,Unit~a,100,0,Crude                                         | 100   | 0     |
            Tag,X,Y,Units~a,100,0,ft~b,9,9,bar                                 | 100   | 0     |
            Tag,X,Y,Range,Units~a,100,0,0-20,ft                                | 100   | 0     |
            Tag,X (m),Y (m),Units~a,100,0,ft                                   | 100   | 0     |
            Tag,X,Y,Position unit~a,100,0,%                                    | 100   | 0     |
            Tag,X,Y,Units~a,100,0,ft~b,9,9,                                    | 100   | 0     | `Units` speaks of feet
            Tag,Units,X,Y~a,ft,100,0                                           | 100   | 0     | `Units` speaks of feet
            Index - all coordinates in feet~Tag,X,Y,Z~a,100,0,10~b,9,9,1       | 30.48 | 3.048 |
            Site 4~Positions (ft) and elevations in mm~Tag,X,Y,Z~a,100,0,1500  | 30.48 | 1.5   |
            Units: ft~Tag,X,Y~a,100,0~b,9,9                                    | 30.48 | 0     |
            Locations of flow meters in feet~Tag,X,Y~a,100,0~b,9,9             | 30.48 | 0     |
            Coordinates in feet~Tag,X (m),Y (m)~a,100,0~b,9,9                  | 100   | 0     |
            Positions of FT-101 within 5 ft~Tag,X,Y~a,100,0~b,9,9              | 100   | 0     |
            Cable lengths in feet~Tag,X,Y~a,100,0~b,9,9                        | 100   | 0     | speaks of feet
            Service,Tag,X,Y~Feed,a,100,0~All in feet,,,                        | 100   | 0     | speaks of feet
            Tag,X,Y,Elevation (ft)~a,100,0,10                                  | 30.48 | 3.048 | `X` and `Y` have no unit
            """)
    void aUnitOfLengthCountsWhereverItIsStated(String rows, double x, double z, String warning) {
        ReadSite read = list(rows);

        assertThat(read.place("a")).isEqualTo(new Place(x, 0, z));
        assertWarns(read, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tx interval                      | 1 s           | 1  |
            Tx interval                      | 2             | 2  |
            Refresh                          | 1 s           | 1  |
            Polling (ms)                     | 500           | 0.5 |
            Update rate,Rate unit            | 4000,ms       | 4  |
            Update frequency,Unit            | 2,Hz          | 0.5 |
            Update rate,Unit                 | 4,H           | 4  |
            Update rate,Units                | 4,m           | 4  |
            Update rate,Flow,Rate unit       | 4,20,m3/h     | 4  |
            Takt                             | 1 s           | 8  | `Takt` is not read
            Takt                             | 00:00:04      | 8  | `Takt` is not read
            Refresh                          | 4             | 8  | `Refresh` is not read
            Refresh,Polling                  | 1 s,4 s       | 8  | `Refresh` is not read
            Damping,Last seen,Cable,Supply   | 2 s,5 min,9 m,50 Hz | 8 |
            Calibration interval,Checked at  | 12,14:30:00   | 8  |
            """)
    void aPeriodIsReadOrItsColumnIsNamed(String headings, String values, double seconds, String warning) {
        ReadSite read = list("Tag,X,Y," + headings + "~a,10,0," + values);

        assertThat(read.node("a").period()).isEqualTo((int) (100 * seconds));
        assertWarns(read, warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tag,X,Y,Update rate,Rate unit~b,9,9,4,s~a,10,0,1,min          | 3200
            Update rates in minutes~Tag,X,Y,Update rate~a,10,0,1~b,9,9,   | 3200
            Test intervals in days~Tag,X,Y,Update rate~a,10,0,1~b,9,9,    | 100
            """)
    void aPeriodHasTheUnitOfItsRowOrOfTheTitle(String rows, int slots) {
        assertThat(list(rows).node("a").period()).isEqualTo(slots);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tag,X,Y,Coordinate unit~a,1,2,ft~b,3,4,px                     | 3 | give `m`, `ft`
            Tag,X,Y,Coordinate unit~a,1,2,ft~b,3,4,m~c,5,6,               | 4 | is empty in this row
            Tag,X,Y,Rate,Rate unit~a,1,2,4,m3/h                           | 2 | `columns: {update_s: none}`
            """)
    void aUnitThatCannotBeToldIsRefusedOnce(String rows, int line, String words) {
        assertThat(list(rows).problems())
                .singleElement()
                .asString()
                .startsWith("data " + line)
                .contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            PT-1 | Router/Sensor                 | true  |
            PT-1 | Pressure transmitter + router | true  |
            PT-1 | Repeater (temperature)        | true  |
            PT-1 | Device/Router                 | true  |
            R-1  | Router                        | false |
            R-1  | Repeater/Router (temporary)   | false |
            PT-1 | Repeater                      | false |
            PT-1 | Router                        | false | the tag is an instrument's for `PT-1`
            """)
    void aTransmitterThatAlsoRoutesIsStillJudged(String tag, String role, boolean reports, String warning) {
        ReadSite read = list("Tag,Type,X,Y~" + tag + "," + role + ",10,0~b,Sensor,20,0");

        assertThat(read.node(tag).reports()).isEqualTo(reports);
        assertWarns(read, warning);
    }
}
