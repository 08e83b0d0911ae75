package org.relibook.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.web.browser.MapOnPage;
import org.relibook.web.browser.Printed;

/** An engineer goes from a plant's device list to the report of its plan. */
class PlantIT extends BrowserTestBase {
    private static final String LIST = """
            Tag,Type,Service,Easting (m),Northing (m),Update rate (s)
            GW-1,Gateway,Control room,0,0,
            PT-101,Pressure,Feed,20,15,4
            TT-102,Temperature,Top,25,-20,16
            FT-103,Flow,Drain,-20,10,8
            LT-104,Level,Far tank,75,0,32
            TT-105,Temperature,Flare,10,110,32
            """;

    @Test
    void aDroppedListIsEditedOnItsMapMendedAndExported() throws IOException {
        page.locator("input[type=file]").setInputFiles(new FilePayload("unit.csv", "text/csv", LIST.getBytes(UTF_8)));
        Locator plan = first("solve").locator(".result-answer");
        Locator repeaters = page.locator(".result-answer").nth(1);
        expect(plan).containsText("All 5 devices meet 99%.");

        button(first("scenario"), "Radio: Range: heavy").click();
        expect(repeaters).containsText("4 of 5 devices meet 99%. One repeater at");
        MapOnPage map = new MapOnPage(first("scenario"));
        map.drag("TT-105", 0, 200);
        expect(repeaters).hasText("All 5 devices meet 99%. No repeater is needed.");
        map.drag("LT-104", 150, 0);
        expect(plan).containsText("4 of 5 devices meet 99%. Weakest: LT-104");
        expect(repeaters).containsText("mends the rest.");
        first("solve")
                .locator("rb-tables button[aria-expanded]:has-text('Rules')")
                .click();
        Locator rules = first("solve").locator(".result-table:has([aria-label=Rules])");
        expect(rules.locator("td:has(.missed)").first()).hasText("✗no");
        shoot(page, "plant-before-repeater");
        assertThat(rules.evaluate("box => { box.style.width = '560px'; return box.scrollWidth; }"))
                .as("long text wraps")
                .isEqualTo(560);

        page.locator(".suggestion button").click();
        expect(plan).containsText("All 5 devices meet 99%.");
        expect(map.part("R1")).isVisible();
        assertThat(export()).contains(LIST, "range_m: heavy", "changed_devices:", "{name: R1, x_m: ");

        Page report = tab("about:blank");
        report.setContent(new String(download(exportEntry(page, "HTML")), UTF_8));
        expect(report.locator(".result-answer").first()).containsText("All 5 devices meet 99%.");
        expect(new MapOnPage(report.locator("body")).part("R1")).isVisible();
        shoot(report, "plant-report");
    }

    @Test
    void theExampleEndsInAReportOfTwoPages() throws IOException {
        openExample("Signing off a wireless plant");
        expect(page.getByText("more often than every 16 s")).isVisible();
        expect(page.locator(".suggestion button")).isVisible();
        page.locator("rb-export[data-can-print]").waitFor();

        Printed printed = Printed.of(page, "plant-example");

        assertThat(printed.text())
                .containsSubsequence(
                        "29 of the 30 transmitters", "FT-404", "mends the rest", "every 16 s", "three neighbours");
        assertThat(printed.pages()).isEqualTo(2);
    }
}
