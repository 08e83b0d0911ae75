package org.relibook.models.wirelesshart.mesh.site;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.relibook.solver.Decimals;
import org.relibook.solver.ProblemException;
import org.relibook.solver.Warning;

/** This class finds positions that are not metres on one grid, in a site whose links come from them. */
final class CoordinateChecks {
    /** This much of a degree is some five kilometres, and five centimetres hold no two transmitters. */
    private static final double PLANT_IN_DEGREES = 0.05;

    /** Nobody measures a test bench to more than four decimals, so a wider plant is told by its decimals. */
    private static final double LARGE_PLANT_IN_DEGREES = 0.5;

    private static final double FAR_M = 10_000;
    private static final double LEAST_GAP_M = 500;

    /** Hardly a stack or a column is taller. */
    private static final double TALLEST_M = 300;

    private final Site site;
    private final List<Warning> warnings;
    private final List<Place> devices;
    private final List<Place> all;

    /** Beyond this distance most attempts fail. */
    private final double reach;

    private CoordinateChecks(Site site, List<Warning> warnings) {
        this.site = site;
        this.warnings = warnings;
        devices = places(site.devices());
        all = places(IntStream.range(0, site.size()));
        reach = site.radio().reach(0.5);
    }

    /** Refuses what cannot be meant, and adds to {@code warnings} what can be. */
    static void check(Site site, List<Warning> warnings) {
        if (site.radio().hasRange()) {
            CoordinateChecks checks = new CoordinateChecks(site, warnings);
            if (!checks.devices.isEmpty()) {
                checks.refuseDegrees();
                checks.refuseMillimetres();
                checks.checkHeights();
                checks.checkAccessPoints();
                checks.noteOneSpot();
                checks.noteFarBarriers();
            }
        } else if (!site.barriers().isEmpty()) {
            warnings.add(new Warning(
                    site.barriers().get(0).isWall() ? MeshFields.WALLS : MeshFields.OBSTACLES,
                    "walls and obstacles weaken only the links that come from positions, and there are none without"
                            + " the radio's `range_m`; listed and surveyed links count as they are"));
        }
    }

    private List<Place> places(IntStream nodes) {
        return nodes.mapToObj(node -> site.node(node).place())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private void refuseDegrees() {
        List<Place> places = devices.size() > 1 ? devices : all;
        double extent = extent(places);
        Place first = places.get(0);
        double larger = Math.max(Math.abs(first.x()), Math.abs(first.y()));
        boolean onTheGlobe = larger > 1 && larger <= 180 && Math.min(Math.abs(first.x()), Math.abs(first.y())) <= 90;
        boolean fine = places.stream().anyMatch(place -> isFine(place.x()) || isFine(place.y()));
        if (onTheGlobe && extent > 0 && extent < (fine ? LARGE_PLANT_IN_DEGREES : PLANT_IN_DEGREES - 1e-9)) {
            throw new ProblemException(
                    site.span(),
                    "these positions look like degrees: they all lie within " + Decimals.rounded(extent, 2) + " of "
                            + written(first) + "; `x_m` and `y_m` are metres, so convert longitude and latitude to a"
                            + " map grid such as UTM, or to the plant's own grid");
        }
    }

    private static boolean isFine(double coordinate) {
        return Math.abs(1e4 * coordinate - Math.rint(1e4 * coordinate)) > 1e-6;
    }

    /** One far-off device only lacks a route, so most devices must be out of everybody's reach. */
    private void refuseMillimetres() {
        double extent = Math.max(extent(devices), devices.size() > 2 ? 0 : extent(all));
        if (devices.size() < 2 || extent < FAR_M) {
            return;
        }
        double gap = Math.max(reach, LEAST_GAP_M);
        long alone = site.devices()
                .filter(device -> site.knownLinks().get(device).isEmpty())
                .mapToObj(device -> site.node(device).place())
                .filter(place -> place != null
                        && all.stream().noneMatch(other -> !other.equals(place) && flat(place, other) <= gap))
                .count();
        if (2 * alone > site.devices().count()) {
            throw new ProblemException(
                    site.span(),
                    "these positions look like millimetres: as metres, the plant is " + kilometres(extent)
                            + " across, and most devices are out of every other's reach; divide them by 1,000, or in a"
                            + " device list put the unit in the headings, as in `X (mm)` or `X (cm)`");
        }
    }

    /** One odd height only costs its node a route, so it is refused only if half of them are far from the middle one. */
    private void checkHeights() {
        double[] heights = all.stream().mapToDouble(Place::z).sorted().toArray();
        double spread = width(all, Place::z);
        if (spread <= Math.max(TALLEST_M, extent(all))) {
            return;
        }
        String message = "the heights run from " + Decimals.rounded(heights[0], 9) + " to "
                + Decimals.rounded(heights[heights.length - 1], 9) + " m, in a plant that is "
                + length(extent(all)) + " across; if they are millimetres, divide them by 1,000, or in a device list"
                + " put the unit in the heading, as in `Elevation (mm)`; " + GroundLevel.ONE_LEVEL;
        double middle = heights[heights.length / 2];
        long far = Arrays.stream(heights)
                .filter(height -> Math.abs(height - middle) > TALLEST_M)
                .count();
        if (2 * far >= heights.length && spread > Math.max(1000, 10 * extent(all))) {
            throw new ProblemException(site.span(), message);
        }
        if (warnings.stream().noneMatch(said -> said.message().endsWith(GroundLevel.ONE_LEVEL))) {
            warnings.add(new Warning(MeshFields.DEVICES, message));
        }
    }

    private void checkAccessPoints() {
        List<Node> far = IntStream.range(0, site.accessPoints())
                .filter(node -> site.knownLinks().stream().noneMatch(links -> links.containsKey(node)))
                .mapToObj(site::node)
                .filter(node -> node.place() != null && nearest(node.place()) > reach)
                .toList();
        if (far.isEmpty()) {
            return;
        }
        Node node = far.get(0);
        Place place = Objects.requireNonNull(node.place());
        double distance = nearest(place);
        boolean swapped = nearest(new Place(place.y(), place.x())) <= reach;
        String advice;
        if (distance <= Math.max(LEAST_GAP_M, 2 * reach)) {
            advice = "and at a `range_m` of " + Decimals.rounded(site.radio().rangeM(), 4)
                    + " most attempts fail beyond " + length(reach)
                    + "; move it closer, add a repeater, or check the range"
                    + (swapped ? " and whether its `x_m` and `y_m` are swapped" : "");
        } else {
            advice = "and the first of those is at " + written(devices.get(0)) + "; "
                    + (swapped
                            ? "its `x_m` and `y_m` seem to be swapped, or else theirs are"
                            : "give its position in metres on the same grid as theirs");
        }
        String message = "the access point `" + node.name() + "` at " + written(place) + " is " + length(distance)
                + " from the nearest device, " + advice;
        if (far.size() == site.accessPoints() && distance > (devices.size() > 1 ? FAR_M : 10 * FAR_M)) {
            throw new ProblemException(node.span(), message);
        }
        warnings.add(new Warning(node.field(), message));
    }

    private void noteOneSpot() {
        long placed = site.devices()
                .filter(device -> site.node(device).place() != null)
                .count();
        boolean level = devices.stream().allMatch(place -> place.distanceTo(devices.get(0)) < 1);
        if (placed > 2 && level) {
            warnings.add(new Warning(
                    MeshFields.DEVICES,
                    (devices.size() == 1
                                    ? "every device is at " + written(devices.get(0))
                                    : "all the devices are within a metre of each other")
                            + ", so the links between them are as good as can be; unless this is a test bench,"
                            + " give their real positions, in metres"));
        }
    }

    private void noteFarBarriers() {
        double margin = Math.max(LEAST_GAP_M, extent(all));
        List<Barrier> far = site.barriers().stream()
                .filter(barrier -> gap(barrier) > margin)
                .toList();
        if (far.isEmpty()) {
            return;
        }
        Barrier first = far.get(0);
        int index = site.barriers().stream()
                .filter(barrier -> barrier.isWall() == first.isWall())
                .toList()
                .indexOf(first);
        warnings.add(new Warning(
                (first.isWall() ? MeshFields.WALLS : MeshFields.OBSTACLES) + "." + index,
                "the " + (first.isWall() ? "wall" : "obstacle") + " at "
                        + written(first.corners().get(0)) + " is "
                        + length(gap(first)) + " outside the plant, so it weakens no link"
                        + (far.size() == 1 ? "" : " (and " + (far.size() - 1) + " more like it)")
                        + "; give its corners in metres on the same grid as the devices, the first of which is at "
                        + written(devices.get(0))));
    }

    /** Gives the distance between the box round a barrier and that round the nodes. */
    private double gap(Barrier barrier) {
        return Math.hypot(gap(barrier, Place::x), gap(barrier, Place::y));
    }

    private double gap(Barrier barrier, ToDoubleFunction<Place> coordinate) {
        DoubleSummaryStatistics own =
                barrier.corners().stream().mapToDouble(coordinate).summaryStatistics();
        DoubleSummaryStatistics plant = all.stream().mapToDouble(coordinate).summaryStatistics();
        return Math.max(0, Math.max(own.getMin() - plant.getMax(), plant.getMin() - own.getMax()));
    }

    private double nearest(Place place) {
        return devices.stream().mapToDouble(device -> flat(place, device)).min().orElseThrow();
    }

    private static double flat(Place one, Place other) {
        double east = one.x() - other.x();
        double north = one.y() - other.y();
        return Math.sqrt(east * east + north * north);
    }

    private static double extent(List<Place> places) {
        return Math.max(width(places, Place::x), width(places, Place::y));
    }

    private static double width(List<Place> places, ToDoubleFunction<Place> coordinate) {
        DoubleSummaryStatistics range = places.stream().mapToDouble(coordinate).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    private static String length(double metres) {
        return metres < 1000 ? Decimals.rounded(metres, 3) + " m" : kilometres(metres);
    }

    private static String kilometres(double metres) {
        return (metres < FAR_M ? Decimals.rounded(metres / 1000, 2) : Decimals.grouped(metres / 1000)) + " km";
    }

    private static String written(Place place) {
        return Decimals.rounded(place.x(), 9) + ", " + Decimals.rounded(place.y(), 9);
    }
}
