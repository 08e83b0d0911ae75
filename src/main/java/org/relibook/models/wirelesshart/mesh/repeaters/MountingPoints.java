package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.relibook.models.wirelesshart.mesh.site.Heights;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** This ground is the points that the user lists. They are taken as they are, and all of them are tried. */
final class MountingPoints implements Ground {
    private static final int MOVES = 24;

    private final List<Place> points;

    MountingPoints(Site site, List<Place> listed) {
        Heights heights = new Heights(site);
        points = listed.stream()
                .map(point -> Double.isNaN(point.z()) ? heights.at(point.x(), point.y()) : point)
                .distinct()
                .toList();
    }

    /** A point that has a repeater is taken, be it one of this search or one that the scenario already has. */
    private Stream<Place> free(Site site) {
        List<Place> taken = site.devices()
                .mapToObj(site::node)
                .filter(node -> !node.reports())
                .flatMap(node -> Stream.ofNullable(node.place()))
                .toList();
        return points.stream().filter(point -> !taken.contains(point));
    }

    @Override
    public Sample sample(Site site, List<Place> wanted, double reach, int count) {
        return new Sample(free(site).toList(), 0);
    }

    @Override
    public List<Place> around(Site site, Place place, double step) {
        return free(site)
                .sorted(Comparator.comparingDouble(place::distanceTo))
                .limit(MOVES)
                .toList();
    }

    @Override
    public Optional<Place> nearest(Site site, Place place) {
        return free(site).min(Comparator.comparingDouble(place::distanceTo));
    }
}
