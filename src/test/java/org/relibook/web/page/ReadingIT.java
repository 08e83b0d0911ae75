package org.relibook.web.page;

import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.relibook.testing.GatedModel;
import org.relibook.web.browser.NarrowDialogs;
import org.relibook.web.browser.TeamServerTestBase;

/** Somebody with a link uses the reading page's own controls, on a phone. */
class ReadingIT extends TeamServerTestBase {
    private final GatedModel.Handle gate = GatedModel.create();

    @AfterEach
    void openGate() {
        gate.open();
    }

    private Page read(String notebook) {
        importNotebook(notebook);
        press(page, "Share");
        press(page, "Make a link");
        Page reader = anotherPerson(field(page, "Link").inputValue());
        reader.setViewportSize(NarrowDialogs.NARROW, 800);
        page.close();
        return reader;
    }

    @Test
    void aReaderRunsWhatIsStaleAndIsLedToAProblemsLine() {
        gate.shutFrom(2);
        Page reader = read(cell("yaml params", "a: {value: 1, min: 1, max: 9, step: 1}")
                + cell("yaml scenario s", gate.scenario("$a"))
                + cell("yaml solve r", "scenario: s")
                + cell("yaml solve wrong", "scenario: s\nsweeep: {a: [1]}"));
        expect(first(reader, "solve").locator(".figure")).hasText("2");
        field(reader, "a, exact value").fill("2");
        reader.keyboard().press("Enter");
        press(reader, "Stop");
        expect(first(reader, "solve")).containsText("r was stopped");
        shoot(reader, "reading-waiting-400");
        gate.open();

        press(reader, "Run stale");

        expect(first(reader, "solve").locator(".figure")).hasText("4");
        reader.locator(".place").click();
        expect(reader.locator("pre").getByText("sweeep")).isVisible();
    }
}
