package org.relibook.models.wirelesshart.mesh.site;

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
                checks.checkAccessPoints();
                checks.noteOneSpot();
            }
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
        String message = "the access point `" + node.name() + "` at " + written(place) + " is "
                + (distance < 1000 ? Decimals.rounded(distance, 3) + " m" : kilometres(distance))
                + " from the nearest device, and the first of those is at " + written(devices.get(0)) + "; "
                + (nearest(new Place(place.y(), place.x())) <= reach
                        ? "its `x_m` and `y_m` seem to be swapped, or else theirs are"
                        : "give its position in metres on the same grid as theirs");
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

    private static String kilometres(double metres) {
        return (metres < FAR_M ? Decimals.rounded(metres / 1000, 2) : Decimals.grouped(metres / 1000)) + " km";
    }

    private static String written(Place place) {
        return Decimals.rounded(place.x(), 9) + ", " + Decimals.rounded(place.y(), 9);
    }
}
