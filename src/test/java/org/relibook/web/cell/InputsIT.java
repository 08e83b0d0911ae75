package org.relibook.web.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.Media;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** Sliders, sweeps, cases and goals are made with no YAML typed. */
class InputsIT extends BrowserTestBase {
    private static final String RADIO = cell("yaml scenario s", """
            kind: wirelesshart
            uplink_slots: 3
            reporting_interval: 2  # frames
            link: {ber: 1e-4}
            paths: [{name: far, route: [b, a, G]}]""");

    private void explore(String path, String entry) {
        select(first("scenario")).locator("[data-input='" + path + "']").click();
        page.getByRole(AriaRole.MENUITEM, new Page.GetByRoleOptions().setName(entry))
                .click();
    }

    private void type(Locator within, String label, String text) {
        field(within, label).fill(text);
        page.keyboard().press("Enter");
    }

    @Test
    void aNumberBecomesASweepAGoalAndASlider() throws IOException {
        importNotebook(RADIO);
        button(first("scenario"), "Explore Reporting interval").click();
        expect(page.getByRole(AriaRole.MENUITEM))
                .hasText(new String[] {"Make this a slider", "What value do I need?", "Sweep this"});
        shoot(page, "input-menu");
        page.keyboard().press("Escape");
        explore("[\"reporting_interval\"]", "Sweep this");
        expect(first("solve").locator("tbody tr")).hasCount(6);
        expect(first("chart").locator(".apexcharts-series").first()).isAttached();
        button("Undo").click();
        expect(page.locator(".cell:is([data-role=solve], [data-role=chart])")).hasCount(0);

        explore("[\"link\",\"ber\"]", "What value do I need?");
        expect(first("study").locator("figcaption").first()).containsText("holds up to");

        explore("[\"link\",\"ber\"]", "Make this a slider");
        Locator exact = first("params").locator(".parameter input[type=text]");
        exact.fill("2");
        page.keyboard().press("Enter");
        expect(first("params").locator(".problem")).containsText("from 0 to 1");
        exact.fill("1e-8");
        page.keyboard().press("Enter");
        expect(page.locator("rb-saved")).hasText("Saved");
        expect(first("params").locator(".problem")).hasCount(0);

        BoundingBox track = first("params").locator("[type=range]").boundingBox();
        page.mouse().move(track.x + 5, track.y + track.height / 2);
        page.mouse().down();
        page.mouse().move(track.x + track.width, track.y + track.height / 2, new Mouse.MoveOptions().setSteps(6));
        page.mouse().up();
        expect(exact).hasValue("0.001");
        page.keyboard().press("ControlOrMeta+z");
        expect(exact).hasValue("1e-8");
        assertThat(export())
                .contains("ber: {value: 1e-8, min: 1e-8, max: 0.001, scale: log", "{ber: $ber}", "# frames");
    }

    @Test
    void aSolveCellsControlsShowWhileItIsSelectedAndNeedNoYaml() throws IOException {
        importNotebook(cell("yaml params", "idle: 3") + RADIO + cell("yaml solve r", "scenario: s"));
        Locator solve = first("solve");
        expect(solve.locator(".figure").first()).isVisible();
        expect(field(solve, "analysis")).isHidden();

        field(select(solve), "Add to sweep").selectOption("reporting_interval");
        expect(field(solve, "Add to sweep").locator("[value=idle]")).hasCount(0);
        type(solve, "sweep reporting_interval to", "2.5");
        expect(solve.locator("rb-overrides .problem")).hasText("Not changed: to takes a whole number from 1.");
        type(solve, "sweep reporting_interval to", "3");
        expect(solve.locator("tbody tr")).hasCount(3);
        expect(solve.locator(".problem")).hasCount(0);

        field(solve, "Add to set").selectOption("uplink_slots");
        type(solve, "set uplink_slots", "4");
        button(solve, "Add a case").click();
        type(solve, "Name of case variant", "wet");
        field(solve, "Add to cases wet").selectOption("link.ber");
        type(solve, "cases wet link.ber", "3e-4");
        expect(page.locator("rb-saved")).hasText("Saved");
        shoot(page, "overrides");
        page.setViewportSize(400, 1400);
        shoot(page, "overrides-400");
        requireNoSidewaysScroll(page);

        field(solve, "sweep reporting_interval spacing").selectOption("as a list");
        expect(field(solve, "sweep reporting_interval")).hasValue("1, 2, 3");
        button(solve, "Remove uplink_slots from set").click();
        expect(field(solve, "set uplink_slots")).hasCount(0);
        select(first("params"));
        expect(field(solve, "Add to sweep")).isHidden();
        assertThat(export()).endsWith("""
                sweep:
                  reporting_interval: [1, 2, 3]
                cases:
                  baseline: {}
                  wet: {link.ber: 3e-4}
                ```
                """);
    }

    @Test
    void aCellWithPropertiesHasTheControlsBesideItsText() {
        importNotebook(
                cell("prism scenario s", """
                        ctmc
                        const int k = 2;
                        module m n : [0..9]; [] n<9 -> k : (n'=n+1); endmodule""") + cell("yaml solve r", "scenario: s\nproperties: |\n  P=? [ F<=1 n=2 ]"));
        Locator solve = first("solve");
        expect(solve.locator(".figure").first()).isVisible();
        field(select(solve), "Add to sweep").selectOption("k");
        expect(solve.locator("tbody tr")).hasCount(6);
        expect(solve.locator(".cm-content")).containsText("k: {from: 1, to: 6, step: 1}");
        expect(button(solve, "Add a case")).isVisible();
        shoot(page, "overrides-with-text");
        button(page.locator(".bar"), "Undo").click();
        expect(solve.locator(".cm-content")).not().containsText("sweep");
    }

    @Test
    void aParamsCellHasAFormAndSaysWhatMovesNothing() throws IOException {
        importNotebook(cell("yaml params", "a: 2  # pumps")
                + cell("yaml scenario s", "kind: formula\nformulas: {tenfold: 10 * a}")
                + cell("yaml solve r", "scenario: s\nsweep: {a: [1, 2]}"));
        Locator params = first("params");
        expect(params.locator(".note")).hasText("r sweeps this, so the value here does not change its result.");

        button(select(params), "Edit a").click();
        field(params, "Name").fill("pumps");
        field(params, "Label").fill("Pumps <b>");
        field(params, "Control").selectOption("slider");
        field(params, "From").fill("1");
        field(params, "Step").fill("1");
        type(params, "To", "0");
        expect(field(params, "To")).hasAttribute("aria-invalid", "true");
        page.setViewportSize(400, 900);
        shoot(page, "parameter-form-400");
        field(params, "To").fill("9");
        button(params, "Save").click();
        expect(field(params, "Pumps <b>, exact value")).hasValue("2");

        button(params, "Add a parameter").click();
        field(params, "Control").selectOption("list of options");
        type(params, "Options", "1, 2, 4");
        expect(params.locator(".note").last()).containsText("Nothing uses this yet");
        button(params, "Edit x").click();
        button(params, "Cancel").click();
        button(params, "Edit x").click();
        button(params, "Remove").click();
        expect(params.locator(".parameter")).hasCount(1);
        assertThat(export())
                .contains(
                        "pumps: {value: 2, min: 1, max: 9, step: 1, label: ",
                        "# pumps",
                        "10 * pumps",
                        "{pumps: [1, 2]}");

        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.PRINT));
        expect(params.locator("[type=range]")).isHidden();
        page.emulateMedia(new Page.EmulateMediaOptions().setMedia(Media.SCREEN));
    }
}
