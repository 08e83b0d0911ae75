package org.relibook.models.wirelesshart.mesh.site;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A barrier is a wall, which has two corners, or an obstacle, which has more. Either is taken to be of any height. */
public final class Barrier {
    private final List<Place> corners;
    private final double lossDb;
    private final double west;
    private final double east;
    private final double south;
    private final double north;

    public Barrier(List<Place> corners, double lossDb) {
        this.corners = List.copyOf(corners);
        this.lossDb = lossDb;
        west = corners.stream().mapToDouble(Place::x).min().orElseThrow();
        east = corners.stream().mapToDouble(Place::x).max().orElseThrow();
        south = corners.stream().mapToDouble(Place::y).min().orElseThrow();
        north = corners.stream().mapToDouble(Place::y).max().orElseThrow();
    }

    public List<Place> corners() {
        return corners;
    }

    public double lossDb() {
        return lossDb;
    }

    public boolean isWall() {
        return corners.size() == 2;
    }

    /** Tells whether the straight line between two places goes through it. A node that is mounted on it is not behind it. */
    public boolean blocks(Place one, Place other) {
        if (Math.max(one.x(), other.x()) < west
                || Math.min(one.x(), other.x()) > east
                || Math.max(one.y(), other.y()) < south
                || Math.min(one.y(), other.y()) > north) {
            return false;
        }
        // One order of the ends gives both directions of a link the same answer, however the products round.
        boolean ordered = one.x() < other.x() || (one.x() == other.x() && one.y() <= other.y());
        Place from = ordered ? one : other;
        Place to = ordered ? other : one;
        return isWall() ? crossesWall(from, to) : entersArea(from, to);
    }

    /** An end that lies on the line counts for one side, so that a line through the joint of two walls crosses one. */
    private boolean crossesWall(Place from, Place to) {
        Place start = corners.get(0);
        Place end = corners.get(1);
        return side(start, end, from) * side(start, end, to) < 0
                && (side(from, to, start) > 0) != (side(from, to, end) > 0);
    }

    private boolean entersArea(Place from, Place to) {
        List<Double> touches = new ArrayList<>(List.of(0.0, 1.0));
        Place previous = corners.get(corners.size() - 1);
        for (Place corner : corners) {
            double side = side(from, to, corner);
            if (side * side(from, to, previous) < 0 && side(previous, corner, from) * side(previous, corner, to) < 0) {
                return true;
            }
            double share = side == 0 ? shareAlong(from, to, corner) : 0;
            if (share > 0 && share < 1) {
                touches.add(share);
            }
            previous = corner;
        }
        // It crosses no edge, so each stretch between the corners that it touches is all inside or all outside.
        Collections.sort(touches);
        for (int index = 1; index < touches.size(); index++) {
            double middle = (touches.get(index - 1) + touches.get(index)) / 2;
            if (encloses(new Place(from.x() + middle * (to.x() - from.x()), from.y() + middle * (to.y() - from.y())))) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether a place is inside an obstacle. Its outline is not. */
    public boolean encloses(Place place) {
        boolean inside = false;
        Place previous = corners.get(corners.size() - 1);
        for (Place corner : corners) {
            double side = side(previous, corner, place);
            double share = side == 0 ? shareAlong(previous, corner, place) : -1;
            if (share >= 0 && share <= 1) {
                return false;
            }
            if ((previous.y() > place.y()) != (corner.y() > place.y()) && (side > 0) == (corner.y() > previous.y())) {
                inside = !inside;
            }
            previous = corner;
        }
        return inside;
    }

    /** Is positive if the place is left of the line from {@code start} to {@code end}, and 0 if it is on that line. */
    private static double side(Place start, Place end, Place place) {
        return (end.x() - start.x()) * (place.y() - start.y()) - (end.y() - start.y()) * (place.x() - start.x());
    }

    /** Is NaN for a line of no length. */
    private static double shareAlong(Place start, Place end, Place place) {
        double east = end.x() - start.x();
        double north = end.y() - start.y();
        return ((place.x() - start.x()) * east + (place.y() - start.y()) * north) / (east * east + north * north);
    }
}
