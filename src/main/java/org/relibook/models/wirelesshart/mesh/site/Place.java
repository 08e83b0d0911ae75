package org.relibook.models.wirelesshart.mesh.site;

import java.util.List;
import org.relibook.solver.Input;

/** A place is a point of the plant, in metres to the east, to the north and up. */
public record Place(double x, double y, double z) {
    public Place(double x, double y) {
        this(x, y, 0);
    }

    /** Reads a field of the shape {@link MeshFields#POINT}. */
    public static Place of(Input point) {
        List<Input> numbers = point.items();
        if (numbers.size() != 2) {
            throw point.refuse("this point has " + numbers.size() + " numbers; write it as `[x, y]`");
        }
        return new Place(numbers.get(0).number(), numbers.get(1).number());
    }

    public double distanceTo(Place other) {
        double east = x - other.x;
        double north = y - other.y;
        double up = z - other.z;
        return Math.sqrt(east * east + north * north + up * up);
    }
}
