package org.relibook.web.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Media;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.MapOnPage;

/** These tests edit and read a mesh on its map. */
class MapIT extends BrowserTestBase {
    private static final String PLANT = """
            kind: wirelesshart-mesh
            radio: {range_m: 30}  # dense
            access_points:
              - {name: GW, x_m: 512300, y_m: 5412000}
            devices: list""";
    private static final String LIST = cell("csv data list", """
            name,x_m,y_m
            A,512350,5412020
            B,512410,5412000
            C,512480,5412060""");
    private static final String MARKUP = "<img src=x>";

    private MapOnPage open() {
        importNotebook(cell("yaml scenario s", PLANT) + LIST);
        MapOnPage map = new MapOnPage(first("scenario"));
        expect(map.whole().locator(".pin")).hasCount(4);
        return map;
    }

    private void keys(String... keys) {
        List.of(keys).forEach(page.keyboard()::press);
    }

    private Locator undo() {
        return button(page.locator(".bar"), "Undo");
    }

    private void undo(String... steps) {
        for (String step : steps) {
            expect(undo()).hasAttribute("title", "Undo " + step + " in s");
            undo().click();
        }
    }

    @Test
    void aPlantIsEditedByMouseAndItsRoutesFollowTheDrag() throws IOException {
        MapOnPage map = open();
        map.part("B").click();
        expect(map.story()).containsText("Its death would cut off C");
        expect(map.part("C")).hasAttribute("data-fate", "LOST");
        BoundingBox gateway = map.part("GW").boundingBox();

        expect(map.part("C")).hasAttribute("data-marks", "CROSS");
        map.hold(map.part("C"), -600, 60);
        expect(map.whole().locator(".caption")).hasText("All 3 devices meet 99%.");
        expect(map.part("C")).hasAttribute("data-marks", "");
        expect(undo()).isDisabled();
        keys("Escape");
        map.drop();
        expect(map.part("C")).hasAttribute("data-marks", "CROSS");
        map.drag("C", -600, 60);
        expect(map.part("C")).hasAttribute("data-marks", "");

        button(map.whole(), "Add repeater").click();
        map.picture().click(new Locator.ClickOptions().setPosition(700, 100));
        map.part("R1").dblclick();
        field(map.whole(), "Name of the node").fill(MARKUP);
        keys("Enter");
        expect(map.story()).containsText(MARKUP + " is a repeater");
        button(map.whole(), "Add wall").click();
        map.dragFrom(150, 60, 0, 150);
        map.hold(map.whole().locator("[data-corner='1']"), 40, 0);
        map.drop();
        button(map.whole(), "Add obstacle").click();
        map.dragFrom(760, 180, 100, 80);
        map.hold(map.whole().locator("[data-edge='0']"), 0, -30);
        map.drop();
        expect(map.whole().locator("[data-corner]")).hasCount(5);
        map.drag("obstacle 1 of 1", 20, 20);
        map.part("A").click();
        button(map.whole(), "Remove").click();
        expect(map.part("A")).hasCount(0);
        assertThat(map.part("GW").boundingBox()).usingRecursiveComparison().isEqualTo(gateway);
        map.part("C").click();
        shoot(page, "edited-map");
        button(map.whole(), "Fields").click();
        expect(first("scenario").locator("input:focus")).hasValue("C");
        assertThat(export())
                .contains(LIST.strip(), "# dense")
                .containsPattern("name: C, x_m: 5123\\d\\d, y_m: 54120\\d\\d}");

        map.part("B").click();
        button(map.whole(), "Fields").click();
        expect(first("scenario").locator("input:focus")).hasValue("B");
        field(first("scenario"), "Update period in row 3 of Changed devices").fill("32");
        keys("Tab");
        expect(field(first("scenario"), "Powered in row 3 of Changed devices")).isVisible();
        shoot(page, "own-row");
        assertThat(export()).contains("{name: B, update_s: 32}");
        undo().click();

        undo("giving B its own values");
        undo("deleting A", "moving obstacle 1 of 1", "moving obstacle 1 of 1", "adding obstacle 1 of 1");
        undo("moving wall 1 of 1", "adding wall 1 of 1", "renaming R1 to " + MARKUP, "adding R1", "moving C");
        expect(undo()).isDisabled();
        assertThat(export()).contains(PLANT + "\n```");
    }

    @Test
    void aPlantIsEditedByKeysAndByTouchAndReadOnAPhoneAndInAnExport() throws IOException {
        MapOnPage map = open();
        map.picture().focus();
        keys("PageDown", "Shift+ArrowUp");
        map.awaitEdit();
        button(map.whole(), "Rename").click();
        page.keyboard().type("North\n");
        expect(map.part("North")).hasAttribute("aria-selected", "true");
        keys("ArrowRight", "r", "Z", "Enter");
        expect(page.locator(".toasts")).containsText("the tag A comes from another cell");
        button(map.whole(), "Add wall").press("Enter");
        keys("Enter", "ArrowUp", "ArrowUp", "Enter");
        expect(map.part("wall 1 of 1")).hasAttribute("aria-selected", "true");
        keys("c", "Shift+ArrowLeft");
        map.awaitEdit();
        assertThat(export())
                .contains(
                        "{name: North, x_m: 512300, y_m: 5412002}", "{from: [512388, 5412030], to: [512390, 5412034]");

        page.setViewportSize(400, 800);
        Locator scaleBar = map.whole().locator(".scale-bar");
        expect(scaleBar).hasText("50 m");
        map.picture().press("Delete");
        expect(map.part("wall 1 of 1")).hasCount(0);
        dragByFinger(map.part("B"), -40);
        expect(undo()).hasAttribute("title", "Undo moving B in s");
        button(map.whole(), "Zoom in").click();
        expect(scaleBar).hasText("20 m");
        button(map.whole(), "Zoom out").click();
        map.dragFrom(200, 20, -150, 0);
        expect(map.part("North")).hasCount(0);
        button(map.whole(), "Fit the map").click();
        expect(map.whole().locator(".label")).hasCount(4);
        requireNoSidewaysScroll(page);

        Page report = tab("about:blank");
        report.setContent(new String(download(exportEntry(page, "HTML")), StandardCharsets.UTF_8));
        MapOnPage read = new MapOnPage(report.locator("body"));
        read.part("North").click();
        expect(read.story()).containsText("Its death would cut off A, B and C.");
        expect(read.whole().locator(".map-tools")).hasCount(0);
        report.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(read.picture().boundingBox().height).isLessThan(385);
    }

    private void dragByFinger(Locator part, double up) {
        part.scrollIntoViewIfNeeded();
        BoundingBox box = part.boundingBox();
        CDPSession screen = context.newCDPSession(page);
        for (int step = 0; step < 4; step++) {
            String type = step == 0 ? "touchStart" : step < 3 ? "touchMove" : "touchEnd";
            String point = "{x: " + (box.x + box.width / 2) + ", y: " + (box.y + box.height / 2 + up * step / 2) + "}";
            String event = "{type: " + type + ", touchPoints: [" + (step < 3 ? point : "") + "]}";
            screen.send(
                    "Input.dispatchTouchEvent", JsonParser.parseString(event).getAsJsonObject());
        }
    }
}
