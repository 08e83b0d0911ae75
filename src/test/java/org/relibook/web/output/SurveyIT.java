package org.relibook.web.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.relibook.testing.Workbooks.formula;
import static org.relibook.testing.Workbooks.hidden;
import static org.relibook.testing.Workbooks.row;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.relibook.testing.Packed;
import org.relibook.testing.Solved;
import org.relibook.testing.Workbooks;
import org.relibook.web.browser.BrowserTestBase;
import org.relibook.workspace.DataFolder;

class SurveyIT extends BrowserTestBase {
    @Test
    void theExampleShowsItsWeakNodes() {
        openExample("site survey");
        expect(first("scenario").locator(".node[data-grade=BAD]").first()).isVisible();
        first("chart").scrollIntoViewIfNeeded();
        expect(first("chart").locator(".apexcharts-bar-area").first()).isVisible();
    }

    @Test
    void aWholeTraceIsUploadedCompressedOrPasted() throws IOException {
        importNotebook(Solved.cell(
                        "yaml scenario s",
                        "kind: wirelesshart\nmeasured: d\ngateway: 0\nmax_hops: 9\nreporting_interval: 3")
                + Solved.cell("csv data d", "src,dst,pdr\n1,0,0.5")
                + Solved.cell("yaml solve r", "scenario: s"));
        first("data")
                .locator("input[type=file]")
                .setInputFiles(new FilePayload(
                        "hall.k7.gz",
                        "application/gzip",
                        Packed.gzip(Packed.survey(110_000).getBytes(UTF_8))));
        expect(first("data")).containsText("110,000");
        expect(first("scenario").locator(".node")).hasCount(50);
        expect(first("solve")).containsText("49");
        page.reload();
        expect(first("data")).containsText("110,000");
        assertThat((String) first("data").locator("rb-editor").evaluate("editor => editor.saved"))
                .as("not sent until it is shown")
                .isEmpty();

        first("data").hover();
        first("data").locator("rb-head [data-icon=code]").click();
        first("data").locator(".cm-content").click();
        page.keyboard().press("ControlOrMeta+A");
        first("data").locator(".cm-content").evaluate("""
                (editor, text) => {
                  const clipboardData = new DataTransfer();
                  clipboardData.setData('text/plain', text);
                  editor.dispatchEvent(new ClipboardEvent('paste', {clipboardData, bubbles: true, cancelable: true}));
                }""", Packed.survey(109_000));
        expect(first("data")).containsText("109,000");
        expect(page.locator("rb-saved")).hasText("Saved");
    }

    private void upload(String name, byte[] bytes) {
        first("data")
                .locator("input[type=file]")
                .setInputFiles(new FilePayload(name, "application/octet-stream", bytes));
    }

    private void expectValues(String... values) {
        expect(first("data").locator("td")).hasText(values);
    }

    @Test
    void aWorkbooksSheetIsChosenAndItsFaultsAreSaid() throws IOException {
        importNotebook(Solved.cell("csv data d", "x\n1"));
        upload(
                "site.xlsx",
                new Workbooks()
                        .sheet("March", row("pdr"), row("0.75"))
                        .sheet("Süd &amp; &lt;b>", row("pdr"), row("0.9"), hidden(row("0.1")))
                        .sheet("Script", row("pdr"), row(formula("9/10", "0")))
                        .sheet("Blank")
                        .bytes());
        expectValues("0.75");
        expect(first("data")).containsText("March was read");

        upload("none.csv", new byte[0]);
        expect(page.locator(".toast")).containsText("none.csv is empty");
        upload("picture.png", new byte[] {1, 2, 0, 3});
        expect(page.locator(".toast")).containsText("picture.png was not read");

        Locator sheet = field(first("data"), "Sheet");
        sheet.selectOption("Süd & <b>");
        expectValues("0.9", "0.1");
        expect(first("data")).containsText("hidden rows, which were read with the others (row 3)");

        sheet.selectOption("Script");
        expect(page.locator(".toast")).containsText("A2 of the sheet Script was never calculated");
        expect(sheet).hasValue("Süd & <b>");
        shoot(page, "workbookSheets");
        sheet.selectOption("Blank");
        expect(page.locator(".toast")).containsText("Blank is empty");
        expectValues("0.9", "0.1");

        upload("ping.log", "64 bytes from 192.0.2.7: icmp_seq=4 ttl=63 time=7.5 ms".getBytes(UTF_8));
        expectValues("4", "7.5");
        expect(sheet).hasCount(0);

        upload(
                "script.xlsx",
                new Workbooks()
                        .sheet("Sums", row("pdr"), row(formula("9/10", "0")))
                        .sheet("Raw", row("pdr"), row("0.6"))
                        .bytes());
        expect(page.locator(".toast")).containsText("script.xlsx was not read");
        expectValues("4", "7.5");
        sheet.selectOption("Raw");
        expectValues("0.6");
    }

    @Test
    void namesAreShownAsWrittenAndAnEmptyUploadChangesNothing() throws IOException {
        importNotebook(Solved.cell("csv data d", "src,pdr\n2.0,90%\n1e3,0.5\n007,1"));
        upload("none.csv", new byte[0]);
        expect(page.locator(".toast")).containsText("none.csv is empty");
        upload("blank.csv", "\uFEFF\r\n;;\r\n".getBytes(UTF_8));
        expect(page.locator(".toast")).containsText("blank.csv is empty");

        expectValues("2.0", "0.9", "1e3", "0.5", "007", "1");
        assertThat(download(first("data").getByText("CSV")))
                .asString(UTF_8)
                .isEqualTo("src,pdr\n2.0,0.9\n1e3,0.5\n007,1\n");
    }

    @Test
    void theHomePageGivesABackupAndTheNotices() throws IOException {
        Path zip = Files.write(folder.resolve("b.zip"), download(page.getByText("Back up everything")));
        assertThat(new DataFolder(folder.resolve("restored")).restore(zip)).isEmpty();
        assertThat(page.request()
                        .get(home() + "/"
                                + page.getByText("Third-party notices").getAttribute("href"))
                        .text())
                .contains("com.h2database:h2", "==== apexcharts 4.7.0 (MIT)", "Permission is hereby granted");
    }

    @Test
    void anInjectedScriptWouldNotRun() {
        Page tab = context.newPage();
        tab.navigate(home());
        assertThat(tab.evaluate("""
                () => new Promise(done => {
                  document.addEventListener('securitypolicyviolation', event => done(event.violatedDirective));
                  window.ran = () => done('it ran');
                  document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="ran()">');
                })""")).isEqualTo("script-src-attr");
    }
}
