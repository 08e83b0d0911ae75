package org.relibook.workspace.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.relibook.notebook.Notebook;
import org.relibook.notebook.NotebookFile;
import org.relibook.notebook.data.TextFiles;
import org.relibook.solver.Models;
import org.relibook.testing.Solved;
import org.relibook.testing.Workbooks;

/** These tests check the notebook that a device list with positions becomes. In their tables, `~` ends a line. */
class PlantImportTest {
    private static Notebook imported(String rows) {
        return new FileImport(Models.installed())
                .read(List.of(new TextFiles.File("unit.csv", rows.replace('~', '\n'))))
                .notebook();
    }

    private static String text(String rows) {
        return new NotebookFile(imported(rows)).text();
    }

    /** Solves the plan alone, which spares the search for repeaters. */
    private static Solved planned(String rows) {
        return Solved.of(new NotebookFile(new Notebook(imported(rows).cells().stream()
                        .filter(cell -> !cell.name().equals("repeaters"))
                        .toList()))
                .text());
    }

    @Test
    void aListWithoutAnAccessPointGetsOneInItsMiddleAndAsksForRepeaters() {
        String rows = "Tag,Service,Easting,Northing,Elevation,Burst rate~PT-1,Feed,598200,5751000,412,4 s"
                + "~PT-2,Top,598230,5751020,420,~PT-3,Drain,598260,5751040,413,1 min";

        assertThat(text(rows))
                .contains("{name: GW, x_m: 598234, y_m: 5751020, z_m: 413}", "radio: {range_m: 76}", "devices: data")
                .contains("`Easting` as the places to the east in metres (a guess)", "**Drag it**")
                .contains("**Columns not used:** `Service`", "scenario: model\nanalysis: improve\nrepeaters: 3");
        assertThat(planned(rows).numbers("result.devices", "update_s")).containsExactly(4, 8, 32);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tag,Role,X,Y~Hut,Gateway,0,0~007,,30,0     | - {name: Hut}                    | Hut
            Tag,X,Y~GW-1,0,0~007,30,0                  | - {name: GW-1}                   | GW-1
            Tag,X,Y,Scan rate~GW-1,0,0,8~007,30,0,8    | - {name: GW-1}                   | GW-1
            Tag,X,Y~GW-1,,~007,30,0                    | - {name: GW-1, x_m: 34, y_m: 0}  | GW-1
            Tag,Parent,X,Y~007,Hut,30,0                | - {name: Hut, x_m: 34, y_m: 0}   | Hut
            """)
    void theAccessPointComesFromTheList(String rows, String written, String parent) {
        Solved solved = planned(rows);

        assertThat(text(rows)).contains(written);
        assertThat(solved.column("result.devices", "device")).containsExactly("007");
        assertThat(solved.column("result.devices", "parent")).containsExactly(parent);
        assertThat(solved.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Device,Name,X,Y~a,b,1,2~c,d,30,4                | `columns: {name: Device}`
            Messstelle,X (m),Y (m)~PT-101,1,2~PT-102,30,4   | `columns: {name: …}`
            Tag,X,Y~a,1,2~b,tbd,4                           | `X` is `tbd` in this row
            Tag,X,Y~a,1,2~b,9,4~a,30,4                      | is repeated
            Tag,Lat,Lon~a,51.9,4.3~b,51.901,4.301           | degrees
            Tag,X,Y~a,0,0~b,40000,9000~c,90000,30000        | millimetres
            """)
    void aDoubtfulListStillBecomesAPlantThatShowsItsProblem(String rows, String problem) {
        assertThat(planned(rows).problems()).anyMatch(said -> said.contains(problem));
    }

    @Test
    void aWorkbookWithATitleAndAColumnOfUnitsBecomesAPlant() throws IOException {
        byte[] workbook = new Workbooks()
                .sheet(
                        "Index",
                        Workbooks.row("Instrument index, all coordinates in feet"),
                        Workbooks.row("Tag", "Type", "X", "Y", "Update rate", "Rate unit"),
                        Workbooks.row("Hut", "Gateway", "0", "0"),
                        Workbooks.row("PT-101", "Pressure", "100", "0", "4", "s"),
                        Workbooks.row("TT-102", "Temperature", "0", "200", "2", "min"))
                .bytes();
        String rows = TextFiles.read(new ByteArrayInputStream(workbook));

        assertThat(text(rows))
                .contains("`X` as the places to the east in feet;", "in the units under `Rate unit`")
                .doesNotContain("Columns not used");
        Solved solved = planned(rows);
        assertThat(solved.numbers("result.devices", "update_s")).containsExactly(4, 64);
        // Both are within the range of 76 m of each other and of the hut only in feet.
        assertThat(solved.numbers("result.devices", "neighbours")).containsExactly(2, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            From,To,RSSI~a,GW,-93.6                  | 0.75   | estimated from the signals under `RSSI`
            From,To,Path stability (%)~a,Hut,55      | 0.7975 | **Delivery ratios:** `Path stability (%)`.
            Device,Neighbor,Stability~a,GW,90        | 0.99   | **Delivery ratios:** `Stability`.
            From,To,RSSI,Sent,Received~a,GW,-60,10,9 | 0.99   | `Received` over `Sent`
            """)
    void aSurveyWithoutDeliveryRatiosBecomesAMesh(String rows, double delivery, String note) {
        assertThat(text(rows)).contains("kind: wirelesshart-mesh", "measured: data", note);
        assertThat(planned(rows).number("result.devices", "delivery")).isCloseTo(delivery, within(1e-12));
    }

    @Test
    void aSurveyOfOnlyTheWayDownSaysThatLinksHaveADirection() {
        assertThat(planned("From,To,RSSI~GW,a,-60~a,b,-60~c,GW,-60~GW,d,-60~d,GW,-110")
                        .warnings())
                .satisfiesExactlyInAnyOrder(
                        said -> assertThat(said).contains("no route from `a` and `b`: links have a direction"),
                        said -> assertThat(said).contains("no route from `d`: no way of at most"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y~1,2~3,4
            label,x,y~first,1,2~second,3,4
            node,time,x,y~a,1,0,0~a,2,1,1~a,3,2,2
            sensor,X (g),Y (g)~a,0.1,0.2~b,0.3,0.1
            name,lat,lon~Delft,52.0,4.4~Gouda,52.0,4.7
            src,dst,pdr,device,x,y~a,G,0.9,a,1,2
            tag,parent~a,G
            from,to,signal~idle,busy,start
            from,to,sent,received~a,b,1700001,1700009
            seq,src,dst,rssi,delay_ms~1,a,G,-70,12~2,a,G,-71,9
            """)
    void otherTablesAreNoPlants(String rows) {
        assertThat(text(rows)).doesNotContain("wirelesshart-mesh");
    }
}
