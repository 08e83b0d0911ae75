package org.relibook.web.browser;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.options.BoundingBox;

/** This class works the map in a cell or a report with the mouse. Its lengths are pixels, to the right and down. */
public final class MapOnPage {
    private final Locator map;
    private final Mouse mouse;

    public MapOnPage(Locator within) {
        map = within.locator("rb-map");
        mouse = within.page().mouse();
    }

    /** Finds the map together with its buttons and its words. */
    public Locator whole() {
        return map;
    }

    public Locator picture() {
        return map.locator(".map");
    }

    /** Finds a node by its tag, or an outline by an id such as `wall 1 of 2`. A node has its marks in `data-marks`. */
    public Locator part(String id) {
        return map.locator("[data-part='" + id + "']");
    }

    /** Finds the words under the map, which tell of the selected node. */
    public Locator story() {
        return map.locator(".story");
    }

    /** Drags a node or a whole outline, and waits until the edit has been made. */
    public void drag(String id, double right, double down) {
        hold(part(id), right, down);
        drop();
    }

    /** Drags whatever is at the middle of {@code target}, and does not let go. */
    public void hold(Locator target, double right, double down) {
        picture().scrollIntoViewIfNeeded();
        BoundingBox box = target.boundingBox();
        hold(box.x + box.width / 2, box.y + box.height / 2, right, down);
    }

    /** Drags from a pixel of the picture, counted from its top left corner, and lets go. */
    public void dragFrom(double x, double y, double right, double down) {
        picture().scrollIntoViewIfNeeded();
        BoundingBox box = picture().boundingBox();
        hold(box.x + x, box.y + y, right, down);
        drop();
    }

    private void hold(double x, double y, double right, double down) {
        mouse.move(x, y);
        mouse.down();
        mouse.move(x + right, y + down, new Mouse.MoveOptions().setSteps(3));
    }

    public void drop() {
        mouse.up();
        awaitEdit();
    }

    public void awaitEdit() {
        BrowserTestBase.expect(map.locator("[data-busy]")).hasCount(0);
    }
}
