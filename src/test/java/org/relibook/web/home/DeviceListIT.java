package org.relibook.web.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.options.FilePayload;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

class DeviceListIT extends BrowserTestBase {
    @Test
    void aDoubtfulListIsSettledByPickingItsColumnAndIsThenPlanned() {
        String list = """
                Messstelle,Service,Easting (ft),Northing (ft),Burst rate
                PT-101,Feed,100,0,4 s
                TT-102,Top,0,120,00:00:16
                FT-103,Drain,-90,-40,
                """;
        page.locator("input[type=file]").setInputFiles(new FilePayload("unit.csv", "text/csv", list.getBytes(UTF_8)));
        expect(first("scenario")).containsText("say which holds the tags");
        shoot(page, "device-list-in-doubt");

        field(first("scenario"), "Columns: Tag").selectOption("Messstelle");
        expect(first("solve")).containsText("All 3 devices meet 99%");
        expect(page.locator(".result-answer").nth(1)).hasText("All 3 devices meet 99%. No repeater is needed.");
        shoot(page, "device-list-planned");
    }
}
