package org.relibook.web.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Media;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** These tests edit and read a network in its picture. */
class PictureIT extends BrowserTestBase {
    private static final String HEAD = "kind: wirelesshart\nreporting_interval: 1\nlink: {availability: 0.9}\n";
    private static final String PLANT = HEAD + """
            target: 0.85
            paths:
              - route: [a, G]  # by the door
              - route: [b, a, G]  # far""";
    private static final String MARKUP = "<img src=x>";

    private Locator picture() {
        return first("scenario").locator("rb-graph");
    }

    private Locator node(String name) {
        return picture().locator("[data-node='" + name + "']");
    }

    private Locator link(String from, String to) {
        return picture().locator("[data-from='" + from + "'][data-to='" + to + "'] text");
    }

    private void expectRoute(String words) {
        expect(picture().locator(".trace")).hasText(words);
    }

    private void keys(String... keys) {
        List.of(keys).forEach(page.keyboard()::press);
    }

    private void drag(Locator from, Locator to, double down) {
        from.hover();
        page.mouse().down();
        BoundingBox end = to.boundingBox();
        page.mouse().move(end.x + end.width / 2, end.y + end.height / 2 + down);
        page.mouse().up();
    }

    private void undo(String words) {
        Locator undo = button(page.locator(".bar"), "Undo");
        expect(undo).hasAttribute("title", "Undo " + words + " in s");
        undo.click();
    }

    private String source() {
        return String.join("\n", text(first("scenario")).locator(".cm-line").allTextContents());
    }

    @Test
    void aNetworkIsEditedByMouseAndEachGestureIsUndoneAlone() {
        importNotebook(cell("yaml scenario s", PLANT) + cell("yaml solve r", "scenario: s"));
        expectRoute("Weakest: b, at 81.0%, by b → a → G");
        expect(node("b").locator(".mark")).isVisible();
        expect(node("a").locator(".mark")).hasCount(0);

        node("b").click();
        expect(first("scenario").locator("[data-opened] input").first()).hasValue("b, a, G");
        button(picture(), "Add node").click();
        expectRoute("Weakest: n1, at 72.9%, by n1 → b → a → G");
        expect(first("scenario").locator(".slots li")).hasCount(6);
        node("n1").hover();
        drag(node("n1").locator(".handle"), node("G"), 0);
        expectRoute("n1, at 90.0%, by n1 → G");
        node("n1").click();
        button(picture(), "Rename").click();
        field(picture(), "Name of the node").fill(MARKUP);
        keys("Enter");
        expect(node(MARKUP).locator(".name")).hasText(MARKUP);
        drag(node("a"), node("a"), 120);
        expect(button(picture(), "Arrange")).isEnabled();
        link("a", "G").click();
        button(picture(), "Give this link its own values").click();
        expect(first("scenario").locator("[data-opened] input").first()).isFocused();
        shoot(page, "edited-network");
        node("b").click();
        button(picture(), "Remove").click();
        expect(node("b")).hasCount(0);
        expect(text(first("scenario"))).containsText("# far");

        undo("deleting b");
        undo("giving a to G its own values");
        undo("moving a");
        undo("renaming n1 to " + MARKUP);
        undo("connecting n1 to G");
        undo("adding a node");
        expect(picture().locator(".node")).hasCount(3);
        assertThat(source()).isEqualTo(PLANT);
    }

    @Test
    void aNetworkIsEditedByKeysAndARefusalChangesNothing() {
        importNotebook(cell("yaml scenario s", PLANT));
        picture().getByRole(AriaRole.LISTBOX).focus();
        keys("PageDown", "c", "ArrowLeft", "Enter");
        expect(page.locator(".toast")).containsText("would make a loop");
        keys("c", "ArrowRight", "ArrowRight", "Enter");
        expect(link("b", "G")).isVisible();
        keys("a");
        expect(node("n1")).hasAttribute("aria-selected", "true");
        keys("F2");
        expect(field(picture(), "Name of the node")).isFocused();
        page.keyboard().type("pump");
        keys("Enter");
        expect(node("pump")).hasAttribute("aria-selected", "true");
        keys("Shift+ArrowDown");
        expect(button(picture(), "Arrange")).isEnabled();
        keys("Delete");
        expect(node("pump")).hasCount(0);
        keys("ControlOrMeta+z");
        expect(node("pump")).hasAttribute("aria-selected", "true");
        button(picture(), "Arrange").click();
        expect(button(picture(), "Arrange")).isDisabled();
        keys("Enter");
        expect(first("scenario").locator("input:focus")).hasValue("pump, b, G");

        expect(text(first("scenario"))).containsText("pump");
        assertThat(source()).isEqualTo(PLANT.replace("b, a, G", "b, G") + "\n  - route: [pump, b, G]");
    }

    @Test
    void aPictureAndItsSlotsFitTheirCellOnAPhoneAndOnPaper() {
        String paths = IntStream.rangeClosed(1, 8)
                .mapToObj(path -> "\n  - route: [PT-10" + path + ", Tank farm repeater, FT-2040, Gateway-North]")
                .collect(Collectors.joining());
        importNotebook(
                cell("yaml scenario s", HEAD + "positions: {Gateway-North: [900, 0], PT-101: [0, 0]}\npaths:" + paths));
        expect(picture().locator(".node")).hasCount(11);
        node("FT-2040").dblclick();
        expect(field(picture(), "Name of the node")).hasValue("FT-2040");
        keys("Escape");
        assertThat(cutParts()).isEmpty();

        page.setViewportSize(400, 800);
        button(picture(), "Zoom in").click();
        expect(picture().locator(".zoomed")).isVisible();
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        assertThat(cutParts()).isEmpty();
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
        button(picture(), "Fit the picture").click();
        expect(picture().locator(".zoomed")).hasCount(0);
        assertThat(cutParts()).isEmpty();
    }

    private List<?> cutParts() {
        return (List<?>) first("scenario").evaluate("""
                cell => [...cell.querySelectorAll('.node, .slots li')].filter(part => {
                  const [inner, outer] = [part, cell].map(each => each.getBoundingClientRect());
                  const overflows = part.matches('li') && part.scrollWidth > part.clientWidth;
                  return overflows || inner.left < outer.left || inner.right > Math.min(outer.right, innerWidth);
                }).map(part => part.textContent)""");
    }
}
