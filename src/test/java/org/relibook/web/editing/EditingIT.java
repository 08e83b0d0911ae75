package org.relibook.web.editing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Solved.cell;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.relibook.web.browser.BrowserTestBase;

class EditingIT extends BrowserTestBase {
    private static final String HOP =
            "kind: wirelesshart\nuplink_slots: 2\nreporting_interval: 2\nlink: {availability: 0.9}\npaths: [{route: [a, G]}]";

    @Test
    void aNotebookIsBuiltFromNothingThroughToAChart() throws IOException {
        button("New notebook").click();
        button("Text").click();
        expect(first("text").locator(".cm-content")).isFocused();
        page.keyboard().type("# My study of $R^2$");
        page.keyboard().press("Shift+Enter");
        expect(first("text").locator("h1 .katex")).isVisible();
        button("Scenario").click();
        button("WirelessHART network").click();
        expect(first("scenario").locator(".node")).hasCount(4);
        button("Solve").click();
        expect(first("solve").locator("tbody tr")).hasCount(3);

        field(first("solve"), "Add to sweep").selectOption("reporting_interval");
        field(first("solve"), "sweep reporting_interval spacing").selectOption("as a list");
        field(first("solve"), "sweep reporting_interval").fill("1, 2, 4");
        page.keyboard().press("Enter");
        expect(first("solve").locator("tbody tr")).hasCount(9);
        button("Chart this").click();
        expect(first("chart").locator(".legend button")).hasText(new String[] {"n1", "n2", "n3"});
        field(first("chart"), "type").selectOption("bar");

        expect(first("chart").locator(".apexcharts-bar-area")).hasCount(9);
        expect(page.locator("rb-saved")).hasText("Saved");
        assertThat(export())
                .startsWith("# My study of $R^2$\n\n```yaml scenario model\nkind: wirelesshart")
                .endsWith("""
                ```yaml solve result
                scenario: model
                sweep:
                  reporting_interval: [1, 2, 4]
                ```

                ```yaml chart
                data: result.paths
                type: bar
                x: reporting_interval
                y: loss
                log: [y]
                ```
                """);
    }

    @Test
    void aMistakeIsUnderlinedAndMendedWithCompletion() {
        importNotebook(cell("yaml scenario s", HOP) + cell("yaml solve r", "scenario: s"));
        expect(first("solve").locator(".figure").first()).hasText("99%");

        write(first("scenario"), HOP + "\nslot_mss: 5");
        expect(first("scenario").locator(".cm-lintRange-error")).hasText("slot_mss");
        expect(first("scenario").locator(".problem"))
                .containsText("line 6:1unknown field slot_mss; did you mean slot_ms?");
        expect(first("solve").locator(".badge")).hasText("Problem · Stale");
        expect(first("solve").locator(".figure").first()).hasText("99%");

        page.reload();
        first("solve").locator(".place").click();
        expect(field(first("scenario"), "slot_mss")).isFocused();
        expect(text(first("scenario"))).isVisible();
        first("solve").locator(".place").click();
        expect(first("scenario").locator(".cm-content")).isFocused();
        page.keyboard().press("Shift+End");
        page.keyboard().type("downl");
        page.locator(".cm-tooltip-autocomplete").getByText("downlink_slots").click();
        page.keyboard().type("0");

        expect(page.locator(".cm-lintRange-error, .problem")).hasCount(0);
        expect(first("solve").locator(".figure").nth(1)).containsText("11.82");
        first("scenario").getByText("uplink_slots").hover();
        expect(page.locator(".cm-tooltip .help")).containsText("Slots of a superframe");
    }

    @Test
    void twoTabsSeeEachOthersEditsAndNeitherOverwritesTheOther() throws IOException {
        importNotebook(cell("yaml scenario s", HOP));
        Page other = tab(page.url());
        write(first(other, "scenario"), HOP + " # one");
        expect(text(first("scenario"))).containsText("# one");

        // With its timers held, this tab's next edit is still unsent when the other's arrives.
        page.evaluate(
                "() => { window.resume = window.setTimeout; window.setTimeout = (task, ms) => ms === 250 ? 0 : window.resume(task, ms); }");
        write(first("scenario"), HOP + " # mine");
        write(first(other, "scenario"), HOP + " # theirs");
        page.waitForFunction("document.querySelector('[data-role=scenario] rb-editor').saved.includes('theirs')");
        page.keyboard().press("Escape");

        expect(page.locator(".conflict pre")).containsText("# theirs");
        expect(first("scenario").locator(".cm-content")).containsText("# mine");
        expect(page.locator("rb-saved")).hasText("Not saved");
        assertThat(export()).contains("# theirs");
        shoot(page, "conflict");
        button("Keep mine").click();
        expect(first(other, "scenario").locator(".cm-content")).containsText("# mine");
        expect(page.locator("rb-saved")).hasText("Saved");
    }

    @Test
    void textThatWasNotSavedYetOutlivesAReload() throws IOException {
        importNotebook(cell("yaml scenario s", HOP));
        // As when the server is away: a save is never answered, and the page is left without asking.
        page.evaluate(
                "() => { document.querySelector('[data-role=scenario] rb-editor').save = () => new Promise(() => {}); Event.prototype.preventDefault = new Proxy(Event.prototype.preventDefault, { apply: (prevent, event) => event.type === 'beforeunload' || prevent.call(event) }); }");
        write(first("scenario"), HOP + " # unsent");
        expect(page.locator("rb-saved")).hasText("Saving…");

        page.reload();

        expect(text(first("scenario"))).containsText("# unsent");
        expect(page.locator("rb-saved")).hasText("Saved");
        assertThat(export()).contains("# unsent");
    }

    @Test
    void importThenExportGivesBackTheSameText() throws IOException {
        String text =
                "\uFEFF---\r\ntitle: Zürich\r\n---\r\n\r\n\r\nText  \r\n~~~yaml   scenario s\r\nkind: [broken\r\n~~~\r\n  ```yaml params\r\n  a: 1\r\n  ```";
        importNotebook(text);

        expect(page.getByLabel("Notebook title")).hasValue("Zürich");
        assertThat(export()).isEqualTo(text);
    }

    @Test
    void markupInANameStaysText() throws IOException {
        String markup = "<img src=x onerror=alert(1)>";
        importNotebook("---\ntitle: " + markup + "\n---\n# " + markup + "\n\n"
                + cell("yaml params", "p: {value: 1, min: 0, max: 2, label: " + markup + "}")
                + cell("yaml chart", "{data: r.paths, x: path, y: loss, series: case, title: " + markup + "}")
                + cell("yaml solve r", "scenario: s\ncases: {" + markup + ": {}}")
                + cell("yaml scenario s", HOP.replace("[a,", "[" + markup + ","))
                + cell("yaml solve bad", "scenario: " + markup));

        first("chart").locator(".apexcharts-bar-area").hover();
        expect(page.locator(".tip")).containsText(markup + markup);
        for (String part : List.of(
                "h1", "rb-outline", ".parameter", "figcaption", ".legend", "rb-table td", ".slots", ".problem")) {
            page.locator(part).first().scrollIntoViewIfNeeded();
            expect(page.locator(part).first()).containsText(markup);
        }
        expect(page.locator("img")).hasCount(0);
        assertThat(new String(download(button("SVG")), UTF_8))
                .contains("&lt;img")
                .doesNotContain("<img");
        page.locator(".brand").click();
        expect(page.locator(".listing .title").first()).hasText(markup);
        expect(page.locator("img")).hasCount(0);
    }

    @Test
    void cellsAreMovedCopiedCollapsedDeletedAndBroughtBackFromTheKeyboard() throws IOException {
        importNotebook(cell("yaml scenario s", HOP) + cell("yaml solve r", "scenario: s"));
        Locator roles = page.locator(".cell:not([hidden]) .role");
        field(first("scenario"), "Cell name").fill("plant");
        page.keyboard().press("Escape");
        expect(field(first("solve"), "scenario")).hasValue("plant");

        page.keyboard().press("Alt+ArrowDown");
        expect(roles).hasText(new String[] {"solve", "scenario"});
        expect(first("scenario")).isFocused();
        expect(first("scenario").locator("rb-fields td input")).hasValue("a, G");
        page.keyboard().press("c");
        expect(first("scenario").locator(".body")).isHidden();
        page.keyboard().press("Delete");
        expect(first("solve").locator(".problem")).containsText("no scenario cell is called plant");
        page.keyboard().press("ControlOrMeta+z");
        expect(roles).hasText(new String[] {"solve", "scenario"});
        page.keyboard().press("d");
        expect(page.getByLabel("Cell name").nth(1)).hasValue("r_2");
        page.keyboard().press("Escape");
        page.keyboard().press("?");

        expect(page.locator("rb-shortcuts dialog")).isVisible();
        shoot(page, "shortcuts");
        page.keyboard().press("Escape");
        assertThat(export())
                .isEqualTo((cell("yaml solve r", "scenario: plant")
                                        + cell("yaml solve r_2", "scenario: plant")
                                        + cell("yaml scenario plant", HOP))
                                .strip()
                        + "\n");
    }

    @Test
    void dataIsUploadedPreviewedSortedAndDownloaded() throws IOException {
        importNotebook(cell("csv data d", "a\n1"));
        String rows = IntStream.rangeClosed(1, 12)
                .mapToObj(node -> "n" + node + "," + 1.0 / node + "\n")
                .collect(Collectors.joining("", "nœud,pdr\n", ""));

        first("data")
                .locator("input[type=file]")
                .setInputFiles(new FilePayload("survey.csv", "text/csv", rows.getBytes("windows-1252")));

        expect(page.locator("th")).hasText(new String[] {"nœudtext", "pdrnumber"});
        page.locator("th button").first().click();
        expect(page.locator("th").first()).hasAttribute("aria-sort", "ascending");
        page.locator("th button").first().click();
        expect(page.locator("td").first()).hasText("n12");
        expect(page.locator("td").nth(1)).hasAttribute("title", "0.08333333333333333");
        button("Next page").click();
        expect(page.locator("td")).hasText(new String[] {"n2", "0.5", "n1", "1.0"});
        assertThat(new String(download(page.locator("rb-table a")), UTF_8)).isEqualTo(rows);
    }

    @Test
    void theHomePageSearchesRenamesDuplicatesTrashesAndRestores() {
        importNotebook("# Pumps\n\nabout cavitation");
        page.locator(".brand").click();
        Locator titles = page.locator(".listing .title");
        page.getByLabel("Search notebooks").fill("cavitation");
        expect(titles).hasText(new String[] {"Pumps"});

        button("Rename").click();
        page.getByLabel("New title").fill("Valves");
        page.keyboard().press("Enter");
        expect(titles).hasText(new String[] {"Valves"});
        button("Duplicate").click();
        expect(titles).hasText(new String[] {"Valves (copy)", "Valves"});
        button("Move to trash").first().click();
        expect(titles).hasText(new String[] {"Valves"});
        button("Trash").click();
        button("Restore").click();
        button("Trash").click();

        expect(titles).hasCount(2);
        page.locator("input[type=file]")
                .setInputFiles(new FilePayload("picture.md", "text/markdown", new byte[] {0, 0, 1}));
        expect(page.locator(".toast")).containsText("not a text file");
    }
}
