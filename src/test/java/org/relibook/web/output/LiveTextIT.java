package org.relibook.web.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.web.browser.BrowserTestBase;

/** This test watches live text in a browser while a slider moves and a cell is renamed. */
class LiveTextIT extends BrowserTestBase {
    @Test
    void liveTextFollowsASliderAndARename() throws IOException {
        GatedModel.Handle gate = GatedModel.create();
        importNotebook("""
                # Twice {{ a }} is {{ r.answer.doubled }}

                | Figure | Value |
                |---|---|
                | Share | {{ r.answer.doubled / 100 | percent }} |
                | Time | {{ r.answer.doubled | duration h }} |

                Code keeps `{{ a }}`, and so does {{ nothing }}.

                """
                + cell("yaml params", "a: {value: 2, min: 1, max: 20, step: 1}")
                + cell("yaml question q", """
                        prompt: What is {{ r.answer.doubled }} halved?
                        answer: $a
                        explanation: Since {{ a }} + {{ a }} = {{ r.answer.doubled }}.""")
                + cell("yaml scenario s", gate.scenario("$a"))
                + cell("yaml solve r", "scenario: s")
                + cell(
                        "yaml chart",
                        "data: r\ntype: bar\nx: doubled\ny: doubled\ntitle: Up to {{ r.answer.doubled }}"));
        Locator values = first("text").locator(".live");
        Locator question = first("question").locator("rb-question");
        expect(values).hasText(new String[] {"2", "4", "4%", "4 h"});
        expect(first("text").locator("rb-messages")).containsText("stays as typed");
        field(question, "Your answer").fill("15");

        gate.shutFrom(15);
        try {
            // The slider counts its steps from 0.
            page.locator("input[type=range]").fill("14");
            expect(values).hasText(new String[] {"15", "4", "4%", "4 h"});
            expect(values.nth(1)).hasCSS("text-decoration-style", "dotted");
            expect(button(question, "Check")).isDisabled();
            shoot(page, "staleLiveText");
        } finally {
            gate.open();
        }
        expect(values).hasText(new String[] {"15", "30", "30%", "1.25 days"});
        expect(values.nth(1)).hasCSS("text-decoration-style", "solid");
        expect(page.locator("rb-outline")).containsText("Twice 15 is 30");
        expect(first("chart")).containsText("Up to 30");
        expect(question).containsText("What is 30 halved?");
        button(question, "Check").click();
        expect(question).containsText("Since 15 + 15 = 30.");

        Locator name = field(first("solve"), "Cell name");
        name.fill("twice");
        name.press("Enter");
        expect(page.locator("rb-outline")).containsText("twice");
        expect(values).hasText(new String[] {"15", "30", "30%", "1.25 days"});
        expect(question).containsText("Right.");
        expect(question).containsText("Since 15 + 15 = 30.");
        assertThat(export()).contains("is {{ twice.answer.doubled }}\n").doesNotContain(" r.answer");
    }
}
