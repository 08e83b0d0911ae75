package org.relibook.web.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

/** One click takes what a result proposes into its scenario. */
class SuggestionIT extends BrowserTestBase {
    private static final String PLANT = """
            kind: wirelesshart-mesh
            radio: {range_m: 30}
            backup_tries: 0
            access_points: [{name: GW, x_m: 0, y_m: 0}]
            devices:
              - {name: A, x_m: 0, y_m: 20}
              - {name: B, x_m: -70, y_m: 0}
              - {name: F, x_m: 80, y_m: 0}   # the flare""";
    private static final String SOLVE = "scenario: plant\nanalysis: improve\nrepeaters: 1";

    @Test
    void aProposedRepeaterIsAddedOnceAndCanBeUndone() throws IOException {
        importNotebook(cell("yaml scenario plant", PLANT)
                + cell("yaml solve mend", SOLVE)
                + cell("yaml solve swept", SOLVE + "\nsweep: {target: [0.99, 0.995]}"));
        Locator answer = first("solve").locator(".result-answer");
        Locator offered = page.locator(".suggestion button");
        expect(answer)
                .hasText(
                        "1 of 3 devices meets 99%. One repeater at 40, 0 mends 1 of the other 2. More repeaters may mend B.");
        expect(page.locator(".result-answer")).hasCount(2);
        expect(offered).hasText(new String[] {"Add the repeater to the scenario"});
        offered.scrollIntoViewIfNeeded();
        shoot(page, "suggestion");

        offered.dblclick();
        expect(answer).hasText("2 of 3 devices meet 99%. One repeater at -35, 0 mends the rest.");
        assertThat(export())
                .contains("# the flare\n  - {name: R1, x_m: 40, y_m: 0, update_s: never}\n```")
                .doesNotContain("R2");

        offered.click();
        expect(answer).hasText("All 3 devices meet 99%. The plan has 2 repeaters, and needs no more.");
        expect(offered).hasCount(0);

        page.locator("[data-command=undo]").click();
        expect(answer).containsText("2 of 3 devices meet 99%.");
        page.setViewportSize(400, 800);
        offered.scrollIntoViewIfNeeded();
        requireNoSidewaysScroll(page);
        shoot(page, "suggestion-narrow");
    }
}
