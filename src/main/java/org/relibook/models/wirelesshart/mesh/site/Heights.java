package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * This class gives a new node the median height of the nodes nearest to it. That follows sloping ground and decks, and is
 * not drawn up by one device on a stack.
 */
public final class Heights {
    private static final int NEAREST = 5;

    private final List<Place> places;
    private final boolean level;

    public Heights(Site site) {
        places = placesOf(site);
        level = places.stream().mapToDouble(Place::z).distinct().count() == 1;
    }

    public static List<Place> placesOf(Site site) {
        return site.nodes().stream().map(Node::place).filter(Objects::nonNull).toList();
    }

    public Place at(double x, double y) {
        if (level) {
            return new Place(x, y, places.get(0).z());
        }
        Comparator<Place> nearFirst = Comparator.comparingDouble(place -> place.distanceTo(new Place(x, y, place.z())));
        List<Place> nearest = new ArrayList<>();
        for (Place place : places) {
            if (nearest.size() < NEAREST || nearFirst.compare(place, nearest.get(NEAREST - 1)) < 0) {
                nearest.add(place);
                nearest.sort(nearFirst);
                nearest.subList(Math.min(NEAREST, nearest.size()), nearest.size())
                        .clear();
            }
        }
        nearest.sort(Comparator.comparingDouble(Place::z));
        return new Place(
                x,
                y,
                nearest.isEmpty() ? 0 : nearest.get((nearest.size() - 1) / 2).z());
    }
}
