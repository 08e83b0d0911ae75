package org.relibook.models.wirelesshart.mesh.repeaters;

import java.util.List;
import java.util.Optional;
import org.relibook.models.wirelesshart.mesh.site.Place;
import org.relibook.models.wirelesshart.mesh.site.Site;

/** The ground says where a repeater may stand. Each method is given the site with the repeaters placed so far. */
public interface Ground {
    /** This record holds the places that are tried first, and how many metres lie between them. */
    record Sample(List<Place> places, double spacing) {}

    /** Lists up to about {@code count} places, of those within {@code reach} metres of any that is {@code wanted}. */
    Sample sample(Site site, List<Place> wanted, double reach, int count);

    /** Lists the places to which a repeater might move, by about {@code step} metres. */
    List<Place> around(Site site, Place place, double step);

    Optional<Place> nearest(Site site, Place place);

    /** Admits any place of whole metres that is outside the obstacles. */
    static Ground open(Site site) {
        return new OpenGround(site);
    }

    /** Admits only these points, each for one repeater. A point whose height is NaN gets the usual one. */
    static Ground listed(Site site, List<Place> points) {
        return new MountingPoints(site, points);
    }
}
