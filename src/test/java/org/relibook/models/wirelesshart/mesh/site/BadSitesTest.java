package org.relibook.models.wirelesshart.mesh.site;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests check what is said of written devices that cannot be right, and that honest ones pass. */
class BadSitesTest {
    /** Takes places as "x y", parted by commas. The first is that of the access point. */
    private static ReadSite placed(String places) {
        String[] all = places.split(", ");
        return ReadSite.of("radio: {range_m: 76}\naccess_points: [" + node("GW", all[0]) + "]\ndevices:"
                + IntStream.range(1, all.length)
                        .mapToObj(index -> "\n- " + node("d" + index, all[index]))
                        .collect(Collectors.joining()));
    }

    private static String node(String name, String place) {
        return "{name: " + name + ", x_m: " + place.replace(" ", ", y_m: ") + "}";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4.3501 51.9001, 4.3512 51.9007, 4.3520 51.8995        | 4 | look like degrees
            0 0, -95.101 29.702, -95.103 29.704                   | 4 | look like degrees
            4.3501 51.9001, 4.3512 51.9007                        | 4 | look like degrees
            0 0, 40000 10000, 95000 30000, 60000 -20000           | 4 | look like millimetres
            0 0, 12000 3000, 15000 9000                           | 4 | look like millimetres
            0 0, 598210 5751020, 598240 5751060                   | 2 | `GW` at 0, 0 is 5,782 km from the nearest device
            5751000 598200, 598210 5751020, 598240 5751060        | 2 | seem to be swapped
            """)
    void positionsThatAreNotMetresOnOneGridAreRefused(String places, int line, String words) {
        placed(places).assertRefused("scenario " + line, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            598200 5751000, 598210 5751020, 598240 5751060        |
            0 0, 30 0, 60 0, 50000 0                              |
            0 0, 30 0, 50000 0                                    |
            0 0, 1 0, 2 1, 3 0                                    |
            0 0, 30.48 0, 30.7848 0                               |
            5 3, 5.2 3, 5.4 3.1                                   |
            0 0, 0.2 0, 0.4 0.1, 0.1 0.3                          | within a metre of each other
            0 0, 10 10, 10 10, 10 10                              | every device is at 10, 10
            0 0, 5000 0                                           | is 5 km from the nearest device
            """)
    void honestPlantsPass(String places, String warning) {
        assertThat(placed(places).warnings()).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: a}                       | {name: a}                     | 5 | in entry 1 of `devices`
            {name: a}                       | {name: A}                     | 5 | but for case or spaces it is `a`
            {name: a}                       | {name: GW}                    | 5 | an access point
            {name: a}                       | {name: b}                     | 5 | `b` has no position and no link
            {name: a, parents: [b]}         | {name: b, parents: [GW, a]}   | 5 | cycle: `a` → `b` → `a`
            {name: a, parents: [a]}         | {name: b}                     | 4 | cycle: `a` → `a`
            {name: a, parents: [gw]}        | {name: b}                     | 4 | did you mean `GW`?
            {name: a, parents: [GW, GW]}    | {name: b}                     | 4 | two different ones
            {name: a}                       | {name: b, x_m: 1, y_m: 1}     | 5 | radio: {range_m: 76}
            """)
    void tagsParentsAndLinksMustFitTogether(String first, String second, int line, String words) {
        ReadSite.of("access_points: [{name: GW}]\nlinks: [{between: [a, GW], pdr: 0.9}]\ndevices:\n- " + first + "\n- "
                        + second)
                .assertRefused("scenario " + line, words);
    }

    @Test
    void anAccessPointJustOutOfReachIsNotSaidToBeOnAnotherGrid() {
        assertThat(ReadSite.of("""
                        radio: {range_m: 10}
                        access_points: [{name: GW, x_m: 0, y_m: 0}]
                        devices: [{name: a, x_m: 35, y_m: 0}]""").warnings())
                .singleElement()
                .asString()
                .contains("is 35 m from the nearest device", "`range_m` of 10", "beyond 26 m", "move it closer")
                .doesNotContain("grid");
    }

    private static ReadSite atHeights(String heights) {
        return ReadSite.of(
                "radio: {range_m: 30}\naccess_points: [{name: d0}]",
                "devices",
                "Tag,X (m),Y (m),Elevation\nd0,0,0,%s\nd1,30,5,%s\nd2,60,8,%s\nd3,45,28,%s"
                        .formatted((Object[]) heights.split(" ")));
    }

    @Test
    void heightsInMillimetresAreToldFromTallPlantsAndHighGround() {
        atHeights("103000 101500 101500 106500").assertRefused("scenario 1", "101500 to 106500 m", "`Elevation (mm)`");
        assertThat(atHeights("6000 1500 1500 1500").warnings())
                .singleElement()
                .asString()
                .contains("millimetres");
        assertThat(atHeights("2000 1500 1800 2000").warnings())
                .singleElement()
                .asString()
                .contains("millimetres");
        assertThat(atHeights("6 2 12 240").warnings()).isEmpty();
        assertThat(atHeights("4103 4101 4101 4160").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            30 | walls: [{from: [20, -10], to: [20, 10], loss_db: 30}]             | the wall at 20, -10 is 5,722 km outside
            30 | obstacles: [{corners: [[0, 0], [9, 0], [9, 9]], loss_db: 9}]      | the obstacle at 0, 0 is
            30 | walls: [{from: [500200, 5700100], to: [500200, 5700150], loss_db: 9}] |
            30 | walls: [{from: [500020, 0], to: [500020, 9000000], loss_db: 9}]   |
               | walls: [{from: [500020, 0], to: [500020, 9000000], loss_db: 9}]   | without the radio's `range_m`
            """)
    void aBarrierThatCanHaveNoEffectIsNamed(String range, String barriers, String warning) {
        ReadSite read = ReadSite.of((range == null ? "" : "radio: {range_m: " + range + "}\n") + """
                access_points: [{name: GW, x_m: 500000, y_m: 5700000}]
                devices: [{name: a, x_m: 500040, y_m: 5700000}]
                links: [{between: [a, GW], pdr: 0.9}]
                """ + barriers);

        assertThat(read.warnings()).hasSize(warning == null ? 0 : 1).allMatch(said -> said.contains(warning));
    }

    @Test
    void aLinkFromTheParentIsNoLinkToIt() {
        ReadSite.of("""
                        access_points: [{name: GW}]
                        devices: [{name: a, parents: [GW]}]
                        links: [{from: GW, to: a, pdr: 0.9}]""").assertRefused("scenario 2", "only one the other way");
    }

    @Test
    void positionsThatGiveNoLinksMayBeInAnyUnit() {
        assertThat(ReadSite.of("""
                        access_points: [{name: GW, x_m: 4.3501, y_m: 51.9001}]
                        devices: [{name: a, x_m: 4.3512, y_m: 51.9007}]
                        links: [{between: [a, GW], pdr: 0.9}]""").warnings()).isEmpty();
    }
}
