package org.relibook.models.wirelesshart.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.relibook.testing.NumberAssertions.assertRelative;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.relibook.models.wirelesshart.mesh.site.Barrier;
import org.relibook.models.wirelesshart.mesh.site.Link;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Radio;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** These tests hold the links of a mesh against the formulas for them, and its geometry against that of the JDK. */
class LinksTest {
    private static Site site(String device, String more) {
        return Sites.of("access_points: [{name: G, x_m: 0, y_m: 0}]\ndevices: [{name: a, " + device + "}]\n" + more);
    }

    private static double rssi(String barriers) {
        return site("x_m: 76, y_m: 0", "radio: {range_m: medium}\n" + barriers)
                .link(1, 0)
                .rssiDbm();
    }

    @Test
    void theSignalIsMinus75AtTheRangeWhere99PerCentArrive() {
        Link link = site("x_m: 18, y_m: 0, z_m: 24", "radio: {range_m: 30}").link(1, 0);

        assertThat(link.rssiDbm()).isCloseTo(-75, within(1e-12));
        // This is the normal distribution at 2.325.
        assertRelative(link.pdr(), 0.9899640, 1e-6);
        assertThat(site("x_m: 0.2, y_m: 0", "radio: {range_m: 30}").link(0, 1).rssiDbm())
                .isCloseTo(-30.2, within(1e-12));
        // The exponent is 4.48 / 2 for a range of 100 m.
        assertThat(site("x_m: 1000, y_m: 0", "radio: {range_m: 100}").link(0, 1).rssiDbm())
                .isCloseTo(-30.2 - 22.4 * 3, within(1e-12));
    }

    @Test
    void aListedLinkCountsBeforePositionsAndOnlyInItsDirection() {
        Site site = site(
                "x_m: 30, y_m: 0",
                "radio: {range_m: 30, sensitivity_dbm: -90, fade_db: 5}\nlinks: [{from: a, to: G, rssi_dbm: -95}]");

        assertRelative(site.link(1, 0).pdr(), 0.158655253931457, 1e-12);
        assertRelative(site.link(0, 1).pdr(), 0.998650101968370, 1e-12);
        assertThat(site.isNeighbour(1, 0)).isFalse();
        assertThat(site.isNeighbour(0, 1)).isTrue();
    }

    @Test
    void noUsableLinkLiesBeyondTheReach() {
        Radio radio = new Radio(76, -93.6, 8);
        for (double pdr : new double[] {1e-9, 0.1, 0.5, 0.9, 0.999}) {
            assertThat(radio.pdrAt(radio.rssiAt(radio.reach(pdr)))).isBetween(0.98 * pdr, pdr);
        }
        assertThat(radio.reach(0)).isInfinite();
    }

    @Test
    void eachBarrierTakesItsLossOnce() {
        String wall = "{from: [%d, %d], to: [%d, %d], loss_db: 5}";
        String box = "obstacles: [{corners: %s, loss_db: 7}]";

        assertThat(new double[] {
                    rssi("walls: [" + wall.formatted(9, -5, 9, 5) + ", " + wall.formatted(20, 5, 30, -5) + "]"),
                    rssi("walls: [" + wall.formatted(9, -5, 9, 0) + ", " + wall.formatted(9, 0, 9, 5) + "]"),
                    rssi("walls: [" + wall.formatted(76, -5, 76, 5) + ", " + wall.formatted(9, 0, 20, 0) + "]"),
                    rssi(box.formatted("[[9, -5], [20, -5], [20, 5], [9, 5]]")),
                    rssi(box.formatted("[[9, 0], [20, -5], [30, 0], [20, 5]]")),
                    rssi(box.formatted("[[-9, -5], [90, -5], [90, 5], [-9, 5]]")),
                    rssi(box.formatted("[[9, 0], [20, 0], [20, 5], [9, 5]]")),
                    rssi(box.formatted("[[76, -5], [90, -5], [90, 5], [76, 5], [76, -5]]"))
                })
                .as("two walls; their joint; mounted on one and along one; an obstacle; through its corners;"
                        + " within it; along its edge; mounted on it")
                .containsExactly(new double[] {-85, -80, -75, -82, -82, -82, -75, -75}, within(1e-9));
    }

    @Test
    void barriersBlockWhatTheJdkSaysTheyCross() {
        Random random = new Random(3);
        for (int trial = 0; trial < 5000; trial++) {
            List<Place> corners = new ArrayList<>();
            Path2D outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            Place from = new Place(random.nextDouble(), random.nextDouble());
            Place to = new Place(random.nextDouble(), random.nextDouble());
            for (int corner = 0; corner < 2 + trial % 5; corner++) {
                corners.add(new Place(random.nextDouble(), random.nextDouble()));
            }
            Place previous = corners.get(corners.size() - 1);
            outline.moveTo(previous.x(), previous.y());
            boolean crosses = false;
            for (Place corner : corners) {
                outline.lineTo(corner.x(), corner.y());
                crosses |= Line2D.linesIntersect(
                        from.x(), from.y(), to.x(), to.y(), previous.x(), previous.y(), corner.x(), corner.y());
                previous = corner;
            }
            Barrier barrier = new Barrier(corners, 1);

            assertThat(barrier.blocks(from, to))
                    .isEqualTo(barrier.blocks(to, from))
                    .isEqualTo(crosses || outline.contains(from.x(), from.y()));
            assertThat(barrier.encloses(from)).isEqualTo(outline.contains(from.x(), from.y()));
        }
    }
}
