package org.relibook.models.wirelesshart.mesh.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.solver.Measurements;

/** These tests check that a device list is read as plants keep it. In their tables, `~` ends a line. */
class DeviceListTest {
    private static final String RADIO = "radio: {range_m: 76}\n";
    private static final String PLANT = RADIO + "access_points: [{name: GW, x_m: 0, y_m: 0}]\n";

    private static ReadSite list(String rows) {
        return list(PLANT, rows);
    }

    private static ReadSite list(String fields, String rows) {
        return ReadSite.of(fields, "devices", rows.replace('~', '\n'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = """
            name,x_m,y_m,z_m~007,10,20,3                                   | 10     | 20    | 3
            Service,Tag No.,Y (m),X (m),Height~Feed,007,20,10,3            | 10     | 20    | 3
            Device No.,Device,Easting,Northing,Elevation~1,007,10,20,3     | 10     | 20    | 3
            Name,Tag,E,N,Z~Feed pump,007,10,20,3                           | 10     | 20    | 3
            N,Tag,X,Y~1,007,10,20                                          | 10     | 20    | 0
            Tag,X (northing),Y (easting)~007,20,10                         | 10     | 20    | 0
            Tag,X [ft],Y in feet,Height (')~007,100,200,10                 | 30.48  | 60.96 | 3.048
            Tag,x_mm,y_cm,z_km~007,10000,2000,0.003                        | 10     | 20    | 3
            Tag,Plant East (m),Y-coordinate,Mounting height~007,10,20,3    | 10     | 20    | 3
            Tag,X,Y,Z~,m,m,ft~007,10,20,10                                 | 10     | 20    | 3.048
            Tag,X,Y,Z~,-,-,m~007,10,20,3                                   | 10     | 20    | 3
            Tag,X,Y,Z~,ft,ft,m~007,100,200,3                               | 30.48  | 60.96 | 3
            Tag,X (m),Y (m),Z~007,100 ft,20m,10'                           | 30.48  | 20    | 3.048
            Tag,X,Y,Z~007,W 10,N20,EL +3                                   | -10    | 20    | 3
            Tag,X,Y~007,10 ft 6 in,−20                                     | 3.2004 | -20   | 0
            Tag;X (m);Y (m)~007;10,5;20,25 m                               | 10.5   | 20.25 | 0
            """)
    void positionsAreFoundAndTurnedIntoMetres(String rows, double x, double y, double z) {
        ReadSite read = list(rows);

        assertThat(read.names()).containsExactly("GW", "007");
        assertThat(read.place("007")).isEqualTo(new Place(x, y, z));
        assertThat(read.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Update rate (s)      | 4                    | 4
            Burst rate           | 16 s                 | 16
            Burst rate           | 1 min                | 32
            Update rate          | 00:01:04             | 64
            Update rate (mm:ss)  | 01:04                | 64
            Update rate          | 9.25925925925926e-5  | 8
            Scan period (min)    | 5                    | 256
            Scan period (min)    | 2 sec                | 2
            update_ms            | 4000                 | 4
            Update rate (m sec)  | 2000                 | 2
            Update rate (Hz)     | 4                    | 0.25
            Update rate          | 0.5 Hz               | 2
            Updates per minute   | 15                   | 4
            Update rate (1/min)  | 30                   | 2
            Update rate          | Never                | 0
            Update rate          | n/a                  | 8
            Rate (m3/h)          | 2                    | 8
            """)
    void ratesAreTurnedIntoPeriods(String heading, String value, double seconds) {
        ReadSite read = list("Tag,X,Y," + heading + "~a,10,0," + value + "~b,20,0,");

        assertThat(read.node("a").period()).isEqualTo((int) (100 * seconds));
        assertThat(read.node("b").period()).isEqualTo(800);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Device,Name,X,Y~a,b,1,2                     | scenario 1 | say which, as in `columns: {name: Device}`
            Messstelle,X,Y~a,1,2                        | scenario 1 | `columns: {name: …}`
            Tag,X,Easting,Y~a,1,2,3                     | scenario 1 | `X` or `Easting` could hold
            Tag,X,Hoch~a,1,2                            | scenario 1 | `columns: {y_m: …}`
            Tag,Rechts,Hoch~a,1,2                       | scenario 1 | `columns: {x_m: …}`
            Tag,X,Y,Height,Elevation~a,1,2,3,103        | scenario 1 | `columns: {z_m: Height}`
            Tag,X (px),Y (px)~a,1,2                     | scenario 1 | the unit of `X (px)` is not known
            Tag,X,Y,Update rate (10 ms)~a,1,2,800       | scenario 1 | is not known
            Tag,Latitude,Longitude~a,51.9,4.3           | scenario 1 | degrees under `Latitude` and `Longitude`
            Tag,X (°),Y (°)~a,4.3,51.9                  | scenario 1 | is in degrees
            Tag,X,Y~a,1,2~b,tbd,3                       | data 3     | `X` is `tbd` in this row; give a length
            Tag,X,Y~a,1,2~b,N 5,3                       | data 3     | give a length
            Tag,X,Y~a,1,2~b,5%,3                        | data 3     | give a length
            Tag,X,Y~a,1,2~b,1e999,3                     | data 3     | further than any map grid
            Tag,X,Y~a,1,2~,5,3                          | data 3     | give the device's tag
            Tag,X,Y~a,1,2~b,,3                          | data 3     | half a position
            Tag,X,Y~a,1,2~b,,                           | data 3     | `b` has no position and no link
            Tag,X,Y~a,1,2~b,3,4~a,5,6                   | data 4     | another device, in line 2 of the device list
            Tag,X,Y~PT 1,1,2~pt1,3,4                    | data 3     | but for case or spaces it is `PT 1`
            Tag,X,Y~GW,1,2~a,3,4~GW,5,6                 | data 4     | an access point, in entry 1 of `access_points`
            Tag,X,Y,Update rate~a,1,2,fast              | data 2     | or `never` for a repeater
            Tag,X,Y,Update rate~a,1,2,0                 | data 2     | give a time above 0
            Tag,X,Y,Update rate~a,1,2,0.1               | data 2     | at least 0.25 s
            Tag,X,Y,Update rate~a,1,2,01:00             | data 2     | could be minutes or hours
            Tag,X,Y,Update frequency~a,1,2,4            | data 2     | could be seconds or hertz
            Tag,X,Y,Battery~a,1,2,19                    | data 2     | add `(Ah)` or `(mAh)`
            Tag,X,Y,Battery (Ah)~a,1,2,2400             | data 2     | check whether the unit is `mAh`
            Tag,X,Y                                     | scenario 1 | no devices under its header
            Tag,X,Y,Powered~a,1,2,maybe                 | data 2     | give `yes`, `no`, `line` or `battery`
            Tag,X,Y,Parent~a,1,2,GW~b,3,4,GV            | data 3     | did you mean `GW`?
            Tag,X,Y,Parent~a,1,2,b~b,3,4,a              | data 3     | cycle: `a` → `b` → `a`
            """)
    void whatCannotBeToldIsRefusedWhereItStands(String rows, String place, String words) {
        list(rows).assertRefused(place, words);
    }

    @Test
    void columnsSettleWhatCannotBeToldAndEachScenarioHasItsOwnReading() {
        Measurements data = ReadSite.data("Device,Name,Ost (ft),Nord (ft),Z,Takt (min)\na,b,100,0,high,0.5");
        String columns = PLANT + "columns: {x_m: Ost (ft), y_m: Nord (ft), z_m: none, ";

        ReadSite first = ReadSite.of(columns + "name: Device}", "devices", data);
        ReadSite second = ReadSite.of(columns + "name: Name, update_s: Takt (min)}", "devices", data);

        assertThat(first.place("a")).isEqualTo(new Place(30.48, 0));
        assertThat(first.warnings()).singleElement().asString().contains("`Takt (min)` is not read");
        assertThat(second.node("b").period()).isEqualTo(1600);
        ReadSite.of(columns + "name: Devise}", "devices", data).assertRefused("scenario 4", "did you mean `Device`?");
    }

    @Test
    void rolesParentsBatteriesAndPowerAreReadAndOtherRowsAreNoDevices() {
        ReadSite read = list(RADIO, """
                Tag,Type,X,Y,Update rate,Primary parent,Parent 2,Battery (Ah),Power source,P&ID
                Crude unit,,,,,,,,,
                Mast,Wireless gateway,0,0,,,,,24 VDC,1
                PT 1,Pressure,10,0,4,Mast,,19,Battery,1
                ,,,,,,,,,
                R1,Repeater,20,0,,Mast,PT 1,,line,2
                Tag,Type,X,Y,Update rate,Primary parent,Parent 2,Battery (Ah),Power source,P&ID
                TT2,Sensor (via gateway),30,0,,"R1, PT 1",,1200 mAh,,2
                Total: 4,,60,0,,,,20.2,,""");

        assertThat(read.names()).containsExactly("Mast", "PT 1", "R1", "TT2");
        assertThat(read.site().accessPoints()).isEqualTo(1);
        assertThat(read.site().nodes()).extracting(Node::period).containsExactly(0, 400, 0, 800);
        assertThat(read.site().nodes()).extracting(Node::powered).containsExactly(true, false, true, false);
        assertThat(read.site().nodes()).extracting(Node::batteryMah).endsWith(19_000.0, 2400.0, 1200.0);
        assertThat(read.node("R1").parents()).containsExactly(0, 1);
        assertThat(read.node("TT2").parents()).containsExactly(2, 1);
        assertThat(read.warnings()).singleElement().asString().contains("`Crude unit`", "caption");
    }

    @Test
    void headingsAndValuesThatOnlyLookAlikeAreNotMisread() {
        ReadSite read = list("Tag,Type,X,Y,Battery powered,Battery (V),Power (dBm)~a,AP,9,0,yes,7.2,1~b,DP,20,0,no,,0");

        assertThat(read.site().accessPoints()).isEqualTo(1);
        assertThat(read.site().nodes()).extracting(Node::powered).containsExactly(true, false, true);
        assertThat(read.node("a").batteryMah()).isEqualTo(2400);
        assertThat(read.warnings()).singleElement().asString().contains("`Battery (V)` is not read");
        assertThat(list("Tag,X,Y,Battery M Ah~a,9,0,400").node("a").batteryMah())
                .isEqualTo(400);
        assertThat(list(PLANT, "Tag,X,Y,Update rate~GW-1,9,0,64~GW-2,0,9,64")
                        .site()
                        .sources())
                .hasSize(2);
        assertThat(list("Tag,X (ft),Y (ft),Height~a,9,0,10").warnings())
                .singleElement()
                .asString()
                .contains("`Height` has no unit, and is read in feet");
    }

    @Test
    void aRowThatTheScenarioNamesIsThatAccessPoint() {
        String rows = "Tag,X,Y,Z~Hut,5,6,7~a,20,0,1";

        assertThat(list(RADIO + "access_points: [{name: Hut}]", rows).place("Hut"))
                .isEqualTo(new Place(5, 6, 7));
        ReadSite moved = list(RADIO + "access_points: [{name: Hut, x_m: 1, y_m: 2}]", rows);
        assertThat(moved.place("Hut")).isEqualTo(new Place(1, 2, 7));
        assertThat(moved.node("Hut").field()).isEqualTo("access_points.0");
        assertThat(moved.warnings()).isEmpty();
    }

    @Test
    void aRoleThatOnlyTheTagTellsIsSaidAndCanBeTurnedOff() {
        String rows = "Tag,X,Y~GW-2,5,6~RPT-1,9,9~AP-101,20,0";

        ReadSite guessed = list(rows);
        assertThat(guessed.site().nodes()).extracting(Node::period).containsExactly(0, 0, 0, 800);
        assertThat(guessed.warnings())
                .singleElement()
                .asString()
                .contains("`GW-2` for an access point, `RPT-1` for a repeater;");
        assertThat(list(PLANT + "columns: {role: none}", rows).site().sources()).hasSize(3);
    }

    @Test
    void aNodeWithoutAHeightStandsAtTheLowestElevation() {
        ReadSite read = list("Tag,X,Y,Elevation~a,30,0,412~b,0,40,442~c,-20,0,415~d,0,-20,");

        assertThat(read.place("a").distanceTo(read.place("GW"))).isEqualTo(30);
        assertThat(read.place("b").distanceTo(read.place("GW"))).isCloseTo(50, within(1e-12));
        assertThat(read.place("d").distanceTo(read.place("GW"))).isEqualTo(20);
        assertThat(read.warnings()).singleElement().asString().contains("412 m, is taken for `GW` and `d`");
    }

    @Test
    void heightsFromTheGroundStayAndDoubtfulOnesAreSaid() {
        ReadSite stack = list("Tag,X,Y,Z~a,80,0,60~b,0,40,2~c,-20,0,");
        assertThat(stack.place("a").distanceTo(stack.place("GW"))).isEqualTo(100);
        assertThat(stack.warnings()).isEmpty();
        assertThat(list("Tag,X,Y,Z~a,30,0,31~b,0,40,33").warnings())
                .singleElement()
                .asString()
                .contains("the height is 0 for `GW`");
        assertThat(list("Tag,X,Y,Z~GW,0,0,6~a,30,0,412~b,0,40,442~c,-20,0,415").warnings())
                .singleElement()
                .asString()
                .contains("puts `GW` far from the others");
    }
}
