package org.relibook.models.wirelesshart.mesh.map;

import static org.relibook.models.wirelesshart.mesh.site.MeshFields.OBSTACLES;
import static org.relibook.models.wirelesshart.mesh.site.MeshFields.WALLS;

import java.util.ArrayList;
import java.util.List;
import org.relibook.models.wirelesshart.mesh.site.Barrier;
import org.relibook.models.wirelesshart.mesh.site.Site;
import org.relibook.solver.Decimals;
import org.relibook.solver.Diagram;
import org.relibook.solver.Diagram.Position;
import org.relibook.solver.Gesture;

/** This class draws a site's walls and obstacles, and adds, moves and deletes them. */
final class Barriers {
    private static final int NEW_WALL_DB = 10;
    private static final int NEW_OBSTACLE_DB = 15;

    private final Site site;
    private final WrittenLists lists;

    Barriers(Site site, WrittenLists lists) {
        this.site = site;
        this.lists = lists;
    }

    static List<Diagram.Outline> outlines(Site site) {
        List<Diagram.Outline> outlines = new ArrayList<>();
        for (boolean wall : List.of(false, true)) {
            List<Barrier> barriers = ofSort(site, wall);
            for (int index = 0; index < barriers.size(); index++) {
                Barrier barrier = barriers.get(index);
                outlines.add(new Diagram.Outline(
                        id(wall, index, barriers.size()),
                        Decimals.rounded(barrier.lossDb(), 3) + " dB",
                        barrier.corners().stream()
                                .map(corner -> new Position(corner.x(), corner.y()))
                                .toList(),
                        List.of(wall ? WALLS : OBSTACLES, String.valueOf(index))));
            }
        }
        return outlines;
    }

    private static List<Barrier> ofSort(Site site, boolean wall) {
        return site.barriers().stream().filter(each -> each.isWall() == wall).toList();
    }

    /** Has the count in it, so that a gesture cannot land on the next wall after somebody else has deleted one. */
    private static String id(boolean wall, int index, int count) {
        return (wall ? "wall " : "obstacle ") + (index + 1) + " of " + count;
    }

    Gesture.Outcome add(boolean wall, List<Position> corners) {
        requireShape(wall, corners);
        int loss = wall ? NEW_WALL_DB : NEW_OBSTACLE_DB;
        if (wall) {
            lists.append(WALLS, List.of("from", corners.get(0), "to", corners.get(1), "loss_db", loss));
        } else {
            lists.append(OBSTACLES, List.of("corners", corners, "loss_db", loss));
        }
        int count = ofSort(site, wall).size();
        return lists.finish(
                "Added " + (wall ? "a wall" : "an obstacle") + " that takes " + loss
                        + " dB. That is a guess, so set its own loss in its fields.",
                id(wall, count, count + 1));
    }

    Gesture.Outcome move(Diagram.Outline outline, List<Position> corners) {
        boolean wall = outline.corners().size() == 2;
        requireShape(wall, corners);
        WrittenLists.Item item = item(outline);
        if (corners.size() != outline.corners().size()) {
            lists.set(item.path("corners"), corners);
            return lists.finish("", "");
        }
        for (int index = 0; index < corners.size(); index++) {
            Position before = outline.corners().get(index);
            String end = index == 0 ? "from" : "to";
            Position after = corners.get(index);
            lists.setCoordinate(wall ? item.path(end, 0) : item.path("corners", index, 0), before.x(), after.x());
            lists.setCoordinate(wall ? item.path(end, 1) : item.path("corners", index, 1), before.y(), after.y());
        }
        return lists.finish("", "");
    }

    Gesture.Outcome delete(Diagram.Outline outline) {
        lists.remove(item(outline));
        return lists.finish("Deleted " + outline.id() + ".", "");
    }

    private WrittenLists.Item item(Diagram.Outline outline) {
        String list = outline.path().get(0);
        if (!lists.isList(list)) {
            throw new Gesture.Refusal("Not changed: `" + list
                    + "` takes its value from another cell. Change it there, or write it out in this cell.");
        }
        return lists.items(list).get(Integer.parseInt(outline.path().get(1)));
    }

    private static void requireShape(boolean wall, List<Position> corners) {
        long different = corners.stream().distinct().count();
        if (wall ? corners.size() != 2 || different < 2 : different < 3) {
            throw new Gesture.Refusal(
                    wall
                            ? "Not changed: a wall has two ends, in different places."
                            : "Not changed: an obstacle has at least three corners, in different places.");
        }
    }
}
