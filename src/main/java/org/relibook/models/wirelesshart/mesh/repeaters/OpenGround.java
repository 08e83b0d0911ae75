package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.mesh.site.Barrier;
import org.relibook.models.wirelesshart.mesh.site.Heights;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** This ground is every place of whole metres in and just around the plant, outside its obstacles. */
final class OpenGround implements Ground {
    /** A node that is exactly on a wall would be heard on both its sides, which no real mounting gives. */
    private static final double CLEARANCE_M = 0.5;

    /** The plant is taken to reach this share of its size beyond its outermost node or corner. */
    private static final double BORDER = 0.15;

    private static final int FINEST_GRID = 48;

    private final Heights heights;
    private final List<Place> corners;
    private final double west;
    private final double east;
    private final double south;
    private final double north;

    OpenGround(Site site) {
        heights = new Heights(site);
        corners = site.barriers().stream()
                .flatMap(barrier -> barrier.corners().stream())
                .toList();
        List<Place> all =
                Stream.concat(Heights.placesOf(site).stream(), corners.stream()).toList();
        DoubleSummaryStatistics xs = all.stream().mapToDouble(Place::x).summaryStatistics();
        DoubleSummaryStatistics ys = all.stream().mapToDouble(Place::y).summaryStatistics();
        double border = 2 + BORDER * Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
        west = xs.getMin() - border;
        east = xs.getMax() + border;
        south = ys.getMin() - border;
        north = ys.getMax() + border;
    }

    /** A grid can miss the few places that see round a corner, so those beside corners are added to it. */
    @Override
    public Sample sample(Site site, List<Place> wanted, double reach, int count) {
        double spacing = Math.ceil(Math.min(2 * reach, Math.max(east - west, north - south)) / FINEST_GRID);
        Set<Place> grid = grid(wanted, reach, spacing, count);
        while (grid.size() > count) {
            spacing = Math.ceil(spacing * 1.15);
            grid = grid(wanted, reach, spacing, count);
        }
        List<Place> places = new ArrayList<>();
        grid.forEach(point -> allowed(site, point.x(), point.y()).ifPresent(places::add));
        corners.stream()
                .filter(corner -> wanted.stream().anyMatch(place -> flat(place).distanceTo(corner) <= reach))
                .limit(count / 16)
                .forEach(corner -> places.addAll(around(site, corner, 2)));
        return new Sample(places.stream().distinct().toList(), spacing);
    }

    /** Gives up once it has more than {@code count} points. It starts at the plant's edge, so the map's origin does not matter. */
    private Set<Place> grid(List<Place> wanted, double reach, double spacing, int count) {
        Set<Place> points = new LinkedHashSet<>();
        for (int index = 0; index < wanted.size() && points.size() <= count; index++) {
            Place centre = flat(wanted.get(index));
            for (double x = firstLine(west, centre.x() - reach, spacing);
                    x <= Math.min(east, centre.x() + reach);
                    x += spacing) {
                for (double y = firstLine(south, centre.y() - reach, spacing);
                        y <= Math.min(north, centre.y() + reach);
                        y += spacing) {
                    Place point = new Place(x, y);
                    if (point.distanceTo(centre) <= reach) {
                        points.add(point);
                    }
                }
            }
        }
        return points;
    }

    private static double firstLine(double edge, double from, double spacing) {
        return Math.ceil(edge) + spacing * Math.max(0, Math.ceil((from - Math.ceil(edge)) / spacing));
    }

    private static Place flat(Place place) {
        return new Place(place.x(), place.y());
    }

    @Override
    public List<Place> around(Site site, Place place, double step) {
        List<Place> places = new ArrayList<>();
        for (int across = -1; across <= 1; across++) {
            for (int up = -1; up <= 1; up++) {
                if (across != 0 || up != 0) {
                    allowed(site, place.x() + across * step, place.y() + up * step)
                            .ifPresent(places::add);
                }
            }
        }
        return places;
    }

    @Override
    public Optional<Place> nearest(Site site, Place place) {
        Optional<Place> found = allowed(site, place.x(), place.y());
        for (double step = 1; found.isEmpty() && step < east - west + north - south; step = Math.ceil(step * 1.3)) {
            found = around(site, place, step).stream().findFirst();
        }
        return found;
    }

    private Optional<Place> allowed(Site site, double x, double y) {
        // Adding 0 turns −0 into 0.
        Place point = new Place(Math.floor(x + 0.5) + 0.0, Math.floor(y + 0.5) + 0.0);
        if (point.x() < west || point.x() > east || point.y() < south || point.y() > north) {
            return Optional.empty();
        }
        for (Barrier barrier : site.barriers()) {
            if (touches(barrier, point) || (!barrier.isWall() && barrier.encloses(point))) {
                return Optional.empty();
            }
        }
        for (int node = 0; node < site.size(); node++) {
            Place other = site.node(node).place();
            if (other != null && flat(other).distanceTo(point) < 1) {
                return Optional.empty();
            }
        }
        return Optional.of(heights.at(point.x(), point.y()));
    }

    private static boolean touches(Barrier barrier, Place point) {
        Place previous = barrier.corners().get(barrier.corners().size() - 1);
        for (Place corner : barrier.corners()) {
            double east = corner.x() - previous.x();
            double north = corner.y() - previous.y();
            double along = ((point.x() - previous.x()) * east + (point.y() - previous.y()) * north)
                    / Math.max(Double.MIN_NORMAL, east * east + north * north);
            double share = Math.max(0, Math.min(1, along));
            if (point.distanceTo(new Place(previous.x() + share * east, previous.y() + share * north)) < CLEARANCE_M) {
                return true;
            }
            previous = corner;
        }
        return false;
    }
}
